"""What a release's result promises, and which departures from it are listed."""

import tomllib
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

ACCEPTED, REFUSED, CRASHED = 0, 2, 4
MISSING = "(missing)"

# Keys that must be there, but whose values are words for people, or one of many right answers.
_ANY_VALUE = {"reason", "notes", "proved", "faults", "paths", "better", "routed", "stopped"}
_ANY_VALUE |= {"order", "nodes", "cut", "violated_cut", "capacity", "demand", "lower_cut"}
_ANY_VALUE |= {"upper_cut", "best", "at_most", "basis", "by_search", "obstruction", "kind"}
_ANY_VALUE |= {"summary"}
_OF_A_HUNT = {"edges", "requests", "example", "examples", "repeat"}
# A bound is the optimum only if it is proved to be, and a proof is there only if it is needed.
_ANY_BOUND = {"bound", "gap", "optimal"}


def differing(case, then, now):
    """Return the keys at which today's result breaks what the release's result promised."""
    if now["exit"] == CRASHED:
        return ["exit"]
    if then["exit"] in (REFUSED, CRASHED):
        return []
    if now["exit"] == REFUSED:
        return ["exit"]
    words = " ".join(case.command or [case.program])
    proving = "--prove" in words or "prove=True" in words
    closed = str(then.get("json.gap", then.get("result.gap"))) == "0"
    exact_bound = "paper" in words or (proving and "solve" in words and closed)

    def kept(key):
        if key in ("said", "stored"):
            return True
        if key.startswith("outercheck "):
            return _check_is_kept(key, then[key], now.get(key, MISSING))
        if proving and (key.startswith("json.proof.") or key.endswith("certificate.format")):
            return True
        last = key.rpartition(".")[2]
        hunt = "fuzz" in case.traits and last in _OF_A_HUNT
        if last in _ANY_VALUE or (last in _ANY_BOUND and not exact_bound) or hunt:
            return key in now or any(other.startswith(f"{key}.") for other in now)
        if isinstance(then[key], list) and last == "claims":
            return set(then[key]) <= set(now.get(key, ()))
        if "signatures" in case.traits and "_empty" in str(then[key]):  # it may gain a default
            return now.get(key, [MISSING])[0] == then[key][0]
        return now.get(key, MISSING) == then[key]

    return [key for key in then if not kept(key)]


def _check_is_kept(line, then, now):
    """A certificate may come to prove more, and a release's checker may lack a flag."""
    if then == REFUSED:
        return now != CRASHED
    asks_for_more = "--require" in line or "--max-ratio" in line
    return now == then or (asks_for_more and now == ACCEPTED)


def only_an_old_crash(case, then, latest):
    """Return whether an odd argument crashed the latest release, and failed in this one too."""
    return "odd" in case.traits and latest["exit"] == CRASHED and then["exit"] in (REFUSED, CRASHED)


@dataclass
class Difference:
    """An entry of differences.toml, which explains these fields."""

    release: str
    traits: list[str | list[str]]
    reason: str
    like: str | None = None
    today: dict = field(default_factory=dict)
    keys: list[str] = field(default_factory=list)
    used: bool = False

    def __post_init__(self):
        if not (self.traits and self.reason and (self.like or self.today or self.keys)):
            raise ValueError(
                f"a difference needs traits, a reason, and like, today or keys: {self}"
            )

    def explains(self, case, release, keys, now, results):
        """`results` has each release's result of this case."""
        wanted = ([trait] if isinstance(trait, str) else trait for trait in self.traits)
        if self.release not in (release, "all") or now["exit"] == CRASHED:
            return False
        if not all(set(choices) & set(case.traits) for choices in wanted):
            return False
        if self.like:
            other = results[self.like]
            return other["exit"] == now["exit"] and not differing(case, other, now)
        if any(now.get(key, MISSING) != value for key, value in self.today.items()):
            return False
        return not self.keys or all(any(fnmatchcase(k, p) for p in self.keys) for k in keys)


def listed():
    return tomllib.loads(Path(__file__).with_name("differences.toml").read_text(encoding="utf-8"))
