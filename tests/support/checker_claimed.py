"""Small instances, with the optimum of every problem by brute force, and true sections for each."""

import json
import random
from fractions import Fraction
from functools import cache
from itertools import product
from math import inf
from typing import NamedTuple

from support import checker_oracle as oracle
from support import checker_samples as samples
from support.checker_least import QUESTIONS, Least
from support.checker_restricted import COMBINATIONS, prove, steps_for


class Question(NamedTuple):
    minimize: str | None
    problem: str
    restrictions: tuple
    all_or_none: bool = False

    def keywords(self):
        named = {name.replace("-", "_"): True for name in self.restrictions}
        return named | {key: getattr(self, key) for key in ("minimize", "problem", "all_or_none")}

    def flags(self):
        words = [f"--{name}" for name in self.restrictions] + [f"--problem={self.problem}"]
        words += ["--all-or-none"] * self.all_or_none
        return words + [f"--minimize={self.minimize}"] * (self.minimize is not None)


MAXIMIZING = list(product([None], ["edp", "anf"], COMBINATIONS, [False, True]))
EVERY_QUESTION = [Question(*fields) for fields in MAXIMIZING + QUESTIONS]


def _instance(edges, requests):
    return {
        "nodes": [{"id": node} for node in sorted({node for ends, *_ in edges for node in ends})],
        "edges": [{"source": a, "target": b, "capacity": u, "length": x} for (a, b), u, x in edges],
        "requests": [
            {"source": a, "target": b, "weight": w, "count": n} for (a, b), w, n in requests
        ],
    }


INSTANCES = {
    # Only split units serve both requests.
    "square": _instance(
        [(ends, 1, 1) for ends in ("ab", "bc", "cd", "da")], [("ac", 2, 1), ("bd", 3, 1)]
    ),
    # Each restriction lowers the optimum.
    "triangle": _instance([("ab", 2, 1), ("bc", 2, 1), ("ca", 1, 3)], [("ac", "3/2", 3)]),
    # All the weight can be earned, but not every request served.
    "path": _instance([("ab", 1, 2), ("bc", 1, "1/2")], [("ac", 2, 1), ("ab", 0, 1)]),
}


@cache
def _best_routing(name, problem, restrictions):
    """Return the most that can be earned, whether all can be served, and paths for both."""
    instance, found = INSTANCES[name], []
    requests = instance["requests"]
    whole = "unsplittable" in restrictions
    choices = [(0, r["count"]) if whole else range(r["count"] + 1) for r in requests]
    for units in product(*choices):
        fewer = [r | {"count": n} for r, n in zip(requests, units, strict=True)]
        _, paths = Least(instance | {"requests": fewer}, "length", problem, restrictions).optimum()
        if paths is not None:
            earned = sum(Fraction(r["weight"]) * r["count"] for r in fewer)
            found.append((earned, fewer == requests, paths))
    return max(found, key=lambda one: one[:2])


@cache
def _least(name, objective, problem, restrictions):
    return Least(INSTANCES[name], objective, problem, restrictions).optimum()


def optimum(name, question):
    """A least value is infinite if the requests cannot all be served."""
    if question.minimize is not None:
        return _least(name, *question[:3])[0]
    earned, all_served, _ = _best_routing(name, question.problem, question.restrictions)
    return 0 if question.all_or_none and not all_served else earned


def is_true(kind, number, best, question):
    value, bound = (
        (best <= number, best >= number) if question.minimize else (best >= number, best <= number)
    )
    return {"value": value, "bound": bound, "optimum": value and bound}[kind]


@cache
def sections(name, question):
    """Return the best routing for the question, and a bound on it where we have a prover."""
    rng = random.Random(1)
    least = Least(INSTANCES[name], question.minimize or "length", *question[1:3])
    if question.minimize is not None:
        return _least_sections(rng, least, *_least(name, *question[:3]))
    earned, all_served, paths = _best_routing(name, question.problem, question.restrictions)
    routing = least.routing(paths, earned)
    found = {"routing": {key: routing[key] for key in ("problem", "value", "paths")}}
    if least.whole and question.all_or_none and not all_served:
        steps = steps_for(rng, least, dict.fromkeys(range(least.k), 1), sum(least.asked))
        found["proof"] = least.proof(99, steps, problem=question.problem) | {"objective": "units"}
    elif least.whole:
        found["proof"] = least.proof(earned, prove(rng, least, earned), problem=question.problem)
    return found


def _least_sections(rng, least, value, paths):
    found = {} if paths is None else {"full_routing": least.routing(paths, value)}
    nodes = [node["id"] for node in least.instance["nodes"]]
    if value == inf:
        for r, size in product(range(least.k), range(1, len(nodes))):
            for side in (nodes[:size], nodes[size:]):
                if least.verdict(lower_bound=least.cut_off(r, side)):
                    return {"lower_bound": least.cut_off(r, side)}
        return found
    if least.objective == "rounds":
        return found | {"lower_bound": least.prove_rounds(rng, dict.fromkeys(range(least.k), 1))}
    return found | {"lower_bound": least.prove(rng, value)}


def mixed(rng, name, question):
    """Return sections for this question, for questions that differ a little, and for none."""
    instance, found = INSTANCES[name], {}
    near = [
        other
        for other in EVERY_QUESTION
        if sum(a != b for a, b in zip(question, other, strict=True)) <= 1
    ]
    others = [rng.choice([*near, question._replace(minimize=None)]) for _ in range(2)]
    for other in others:
        found |= {key: one for key, one in sections(name, other).items() if rng.random() < 0.7}
    graph, requests = oracle.graph_of(instance), oracle.requests_of(instance)
    cut = samples.violated_cut(rng, list(graph), graph, requests)
    if rng.random() < 0.3 and oracle.violated_cut_holds(graph, requests, cut):
        found["violated_cut"] = cut
    if rng.random() < 0.3 or not found:
        found["bound"] = samples.bound(rng, list(graph), graph, requests)
    return found


def text_of(name, found):
    return json.dumps({"format": "outerpaths-certificate/4", "instance": INSTANCES[name], **found})


def numbers_near(best, found):
    """Return the numbers at which a decision may change, and numbers just beside them."""
    stated = {Fraction(one["value"]) for one in found.values() if "value" in one}
    ends = sorted(stated | {0} | ({best} - {inf}))
    return [end + step for end in ends for step in (Fraction(-1, 1000), 0, Fraction(1, 1000))]
