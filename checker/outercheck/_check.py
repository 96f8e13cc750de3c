"""The front door: read a certificate, check every section, then what the caller requires."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import partial
from itertools import compress
from typing import NamedTuple

from ._bound import check_bound
from ._circle import check_order
from ._claimed import PROBLEMS, ClaimedNumber, KindsAndNumbers, decide, misuse, read_claimed
from ._congestion import check_congestion
from ._digest import check_same_instance, digest_of, facts_of
from ._enclosure import Meant, enclose, least_bound, passed_over
from ._format import (
    NO_CONGESTION,
    OBJECTIVES,
    RESTRICTIONS,
    SECTIONS,
    Certificate,
    read_certificate,
    read_instance,
)
from ._full_routing import check_full_routing
from ._instance import Instance
from ._least import check_least, for_the_caller
from ._lower_bound import check_lower_bound
from ._numbers import Number, given_number
from ._partition import check_partition
from ._proof import Progress, check_proof
from ._refutations import check_obstruction, check_violated_cut
from ._restrictions import Restrictions, qualified
from ._routing import check_routing
from ._tree import check_tree
from ._verdict import DecidedClaim, Fault, Malformed, Proved, Rejected, Verdict, within
from ._words import figure, name

CLAIMS = (*SECTIONS, "theorem-1.3", "edp", "all-routed", "not-routable", "solution", "optimal")
_UNDIRECTED = 'the instance says "directed": true, but is read as undirected without --directed'


def check(
    certificate: str | bytes,
    *,
    instance: str | bytes | None = None,
    require: Iterable[str] = (),
    max_ratio: Fraction | float | str | None = None,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    minimize: str | None = None,
    proves: KindsAndNumbers = (),
    refutes: KindsAndNumbers = (),
    problem: str | None = None,
    all_or_none: bool = False,
    progress: Progress | None = None,
) -> Verdict:
    """Check every claim of a certificate in exact arithmetic.

    A certificate holds an instance (a graph, and requests for paths in it), claims about that
    instance, and a witness for each claim. It may claim very little, so say what you need with
    `instance`, and with `require`, `max_ratio`, `proves` or `refutes`.

    Args:
        certificate: The JSON text of the certificate, not the name of its file.
        instance: The JSON text of an instance. A certificate about another one is rejected.
        require: The names of claims that must be proved, such as "optimal", "all-routed" or
            "not-routable". `outercheck --help` lists them all.
        max_ratio: The certificate must prove that no solution earns more than this many times
            what its routing earns; with `minimize`, that the value of its full routing is at most
            this many times the least. A float means the decimal that it prints as.
        directed: Each edge is an arc from its source to its target, and paths must follow arcs.
        node_disjoint: Paths may share a node only if they all start or end there.
        unsplittable: Each request is served in full along one route, or not at all.
        minimize: "length", "congestion" or "rounds". The problem is then to serve every request in
            full with the least of this, and not to earn the most. "optimal" and the like are
            proved only by a full routing and a lower bound for this objective.
        proves: Claimed numbers that the certificate must prove, as a mapping or pairs from kind to
            number. A "value" says that some solution is at least that good, a "bound" that none is
            better, and an "optimum" both. The numbers are read as `max_ratio` is.
        refutes: Claimed numbers that the certificate must show to be false.
        problem: "edp", the default, or "anf": the problem that the claimed numbers are about.
        all_or_none: The claimed numbers are about solutions that serve every request in full or
            are empty. Like `problem`, it needs `proves` or `refutes` and affects nothing else.
        progress: Called as `progress(done, total)` after each step of a proof or a lower bound, and
            again with the same numbers every few tenths of a second during a long step's searches.

    The three restrictions say which problem you mean. The routing must keep to them. A proof
    counts only if it relies on no restriction, or on exactly the ones that you give. An instance
    that says `"directed": true` is still undirected without `directed`, and the verdict notes that.

    Returns:
        A `Verdict`, which is true only if the certificate is accepted. Its `claims` then name what
        is proved, and `decided` has the claimed numbers; otherwise its `reason` names one fault.

    Raises:
        Only what `progress` raises. Bad input gives the verdict "malformed".

    Example:
        >>> text = '''{"format": "outerpaths-certificate/1",
        ...     "instance": {"edges": [{"source": "a", "target": "b"}],
        ...                  "requests": [{"source": "b", "target": "a"}]},
        ...     "routing": {"problem": "edp", "value": 1,
        ...                 "paths": [{"request": 0, "nodes": ["b", "a"]}]}}'''
        >>> check(text, require=["all-routed"]).accepted
        True
        >>> check(text, directed=True).reason
        'routing: path 0: b -> a is not an arc of the graph with positive capacity'
    """
    restrictions = frozenset(compress(RESTRICTIONS, (directed, node_disjoint, unsplittable)))
    try:
        required = _read_claims(require)
        with within("the required ratio"):
            ratio = None if max_ratio is None else given_number(max_ratio)
        _check_objective(minimize, restrictions)
        claimed = read_claimed(proves, refutes)
        _check_problem(bool(claimed), problem, all_or_none, minimize)
        meant = Meant(problem or "edp", restrictions, minimize, all_or_none)
        with within("the given instance"):
            given = None if instance is None else _read_given(instance, restrictions, minimize)
        question = _Question(given, required, ratio, claimed, meant)
        return _judge(read_certificate(certificate, minimize == "length"), question, progress)
    except Fault as fault:
        return fault.verdict()


class _Given(NamedTuple):
    """What is kept of the instance that a certificate must be about."""

    facts: list[str]
    says_directed: bool


class _Question(NamedTuple):
    """What the caller asks of a certificate."""

    given: _Given | None
    claims: list[str]
    max_ratio: Number | None
    claimed: list[ClaimedNumber]
    meant: Meant


def _check_objective(minimize: str | None, restrictions: Restrictions) -> None:
    if minimize is not None and minimize not in OBJECTIVES:
        raise Malformed(f"{name(str(minimize))} is none of {', '.join(OBJECTIVES)}", "minimize")
    if minimize == "congestion" and "node-disjoint" in restrictions:
        raise Malformed(NO_CONGESTION, "minimize")


def _check_problem(
    claimed: bool, problem: str | None, all_or_none: bool, minimize: str | None
) -> None:
    if problem is not None and problem not in PROBLEMS:
        raise Malformed(f"{name(str(problem))} is none of {', '.join(PROBLEMS)}", "problem")
    if complaint := misuse(claimed, problem, all_or_none, minimize):
        raise Malformed(complaint)


def _read_given(text: str | bytes, restrictions: Restrictions, minimize: str | None) -> _Given:
    try:
        instance = read_instance(text, minimize == "length")
    except Malformed as fault:
        if fault.reason.startswith("not JSON"):
            fault.reason += "; `outerpaths convert` writes instance JSON from other formats"
        raise
    return _Given(_facts(instance, restrictions, minimize), instance.says_directed)


def _facts(instance: Instance, restrictions: Restrictions, minimize: str | None) -> list[str]:
    return facts_of(instance.read_as("directed" in restrictions), minimize == "length")


def _read_claims(require: Iterable[str]) -> list[str]:
    several = isinstance(require, Iterable) and not isinstance(require, str)
    claims = [str(claim) for claim in require] if several else [str(require)]
    for claim in claims:
        if claim not in CLAIMS:
            raise Malformed(f"{name(claim)} is none of {', '.join(CLAIMS)}", "require")
    return claims


def _judge(certificate: Certificate, question: _Question, progress: Progress | None) -> Verdict:
    restrictions, minimize = question.meant.restrictions, question.meant.minimize
    facts = _facts(certificate.instance, restrictions, minimize)
    says_directed = certificate.instance.says_directed
    if question.given is not None:
        check_same_instance(facts, question.given.facts)
        says_directed |= question.given.says_directed
    proved = _check_sections(certificate, restrictions, says_directed, progress)

    notes, proof = [], certificate.proof
    if proof is not None and proof.restrictions and set(proof.restrictions) != restrictions:
        flags = " ".join(f"--{restriction}" for restriction in sorted(proof.restrictions))
        notes = [f"the proof is valid but about another problem; it counts with exactly {flags}"]
        certificate = certificate._replace(proof=None)
        del proved["proof"]
        proved.pop("not-routable", None)
    certificate, more_notes = for_the_caller(certificate, minimize, restrictions, proved)
    notes += more_notes
    try:
        if minimize is None:
            proved |= _check_ratio(certificate, question.max_ratio, restrictions)
        else:
            proved |= check_least(certificate, question.max_ratio, restrictions)
        _check_required(question, proved)
        decided = _check_claimed(certificate, question, proved)
    except Rejected as fault:
        raise Rejected(f"{fault.reason} ({'; '.join(notes)})" if notes else fault.reason) from None
    if says_directed and "directed" not in restrictions:
        notes.append(_UNDIRECTED)

    instance = certificate.instance.read_as("directed" in restrictions)
    return Verdict(
        "accepted",
        claims=tuple(proved),
        proved=tuple(proved.values()),
        size=(len(instance.ids), len(instance.capacity), len(instance.ends)),
        digest=digest_of(facts),
        note="; ".join(notes),
        decided=decided,
    )


def _check_sections(
    certificate: Certificate,
    restrictions: Restrictions,
    says_directed: bool,
    progress: Progress | None,
) -> Proved:
    instance, bound, proved = certificate.instance, certificate.lower_bound, {}
    seems_directed = says_directed or (bound is not None and "directed" in bound.restrictions)
    if certificate.order is not None:
        with within("order"):
            circle = check_order(instance, certificate.order)
        proved["order"] = "the graph is outerplanar"
        if certificate.tree is not None:  # the format allows no tree without an order
            with within("tree"):
                proved |= check_tree(instance, circle, certificate.tree)
    checks: dict[str, Callable[..., Proved]] = {
        "routing": partial(check_routing, restrictions=restrictions),
        "bound": check_bound,
        "proof": partial(check_proof, progress=progress),
        "violated_cut": check_violated_cut,
        "obstruction": check_obstruction,
        "partition": check_partition,
        "congestion": check_congestion,
        "full_routing": partial(
            check_full_routing, restrictions=restrictions, seems_directed=seems_directed
        ),
        "lower_bound": partial(check_lower_bound, progress=progress),
    }
    for key, check_section in checks.items():
        section = getattr(certificate, key)
        if section is not None:
            with within(key):
                proved |= check_section(instance, section)
    return proved


def _check_required(question: _Question, proved: Proved) -> None:
    cut_refutes = "violated_cut" in proved and question.meant.minimize in (None, "length")
    for claim in question.claims:
        implied = claim == "not-routable" and cut_refutes
        if claim not in proved and not implied:
            only = f"only this is proved: {', '.join(proved)}" if proved else "nothing is proved"
            raise Rejected(f"{claim} is required, but {only}")


def _check_claimed(
    certificate: Certificate, question: _Question, proved: Proved
) -> tuple[DecidedClaim, ...]:
    if not question.claimed:
        return ()
    enclosure = enclose(certificate, question.meant, "all-routed" in proved)
    try:
        return tuple(decide(claim, enclosure, question.meant) for claim in question.claimed)
    except Rejected as fault:
        fault.reason = "; ".join([fault.reason, *passed_over(certificate, question.meant)])
        raise


def _check_ratio(
    certificate: Certificate, max_ratio: Number | None, restrictions: Restrictions
) -> Proved:
    """The optimum lies between a routing and a bound on it (proofs/checker.md, "Ratio")."""
    routing = certificate.routing
    bound = None if routing is None else least_bound(certificate, routing.problem)
    if routing is None or bound is None:
        if max_ratio is None:
            return {}
        if routing is not None and certificate.proof is not None:
            raise Rejected("a ratio is required, but a proof for edp says nothing of anf")
        raise Rejected("a ratio is required, and that needs both a routing and a bound")

    value = routing.value
    if max_ratio is not None and bound > max_ratio * value:
        excess = f"more than {figure(max_ratio)} times the value {figure(value)}"
        raise Rejected(f"the required ratio is not proved: the bound {figure(bound)} is {excess}")
    optimum = f"the {qualified(restrictions, routing.problem)} optimum"
    if value == bound:
        return {"solution": f"{optimum} is {figure(value)}", "optimal": "the routing is optimal"}
    ratio = f", a ratio of at most {figure(Fraction(bound, value))}" if value else ""
    return {"solution": f"{optimum} lies between {figure(value)} and {figure(bound)}{ratio}"}
