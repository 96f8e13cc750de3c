"""Commands whose certificate goes to `outercheck`, which is asked for more and more of it."""

import json
from dataclasses import replace
from random import Random

from .case import Network, network
from .commands import first_fit, outerpaths
from .files import lines

RESTRICTIONS = [
    "",
    "--directed",
    "--node-disjoint",
    "--unsplittable",
    "--directed --node-disjoint --unsplittable",
]
CHECKS = ["", "--instance network.json", "--instance other.json"]
OF_A_SOLUTION = ["--require solution", "--require optimal", "--max-ratio 1", "--max-ratio 3/2"]
OF_A_ROUTING = ["--require all-routed", "--require not-routable"]
OF_A_TREE = ["--require tree", "--require theorem-1.3", "--require obstruction"]

# The two requests cross on a square, so it takes a proof to show that only one of them fits.
SQUARE = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("d", "a", 1)]
CROSSING = Network(list("abcd"), SQUARE, [("a", "c", 3, 1), ("b", "d", 2, 1)])
OTHER = Network(list("ab"), SQUARE[:1], [])


def pipeline(words, restrictions, demands, net, traits, answer=None):
    """The checker runs without the command's restrictions, and then with them."""
    files = {"network.json": net.json(), "other.json": OTHER.json()}
    if answer is not None:
        files["answer"] = answer
    case = outerpaths(f"{words} {restrictions} -o out.json", traits, files)
    checks = [*CHECKS, *demands]
    if restrictions:
        checks += [f"{check} {restrictions}".strip() for check in checks]
    return replace(case, checks=checks)


def answer_to(net, restrictions):
    """Return paths that fit, which under most restrictions is only the first one."""
    paths = first_fit(net, directed="--directed" in restrictions)
    named = [{"request": i, "nodes": path} for i, path in paths.items()]
    return json.dumps({"paths": named[:1] if "--node-disjoint" in restrictions else named})


def of_paths(net, shape):
    for restrictions in RESTRICTIONS:
        for words in "solve network.json", "solve network.json --prove":
            yield pipeline(words, restrictions, OF_A_SOLUTION, net, [shape])
        yield pipeline("route network.json --prove", restrictions, OF_A_ROUTING, net, [shape])
        answer = answer_to(net, restrictions)
        for claim in "", "--prove", "--claim-ratio 1 --prove", "--claim-ratio 3/2 --prove":
            words = f"certify network.json answer {claim}"
            yield pipeline(words, restrictions, OF_A_SOLUTION, net, [shape], answer)


def of_the_paper(net, shape):
    yield pipeline("solve network.json --method paper", "", ["--max-ratio 224"], net, [shape])
    yield pipeline("route network.json", "", OF_A_ROUTING, net, [shape])
    yield pipeline("tree network.json", "", OF_A_TREE, net, [shape])
    yield pipeline("partition network.json", "", ["--require partition"], net, [shape])
    tree = "source,target,capacity\n" + lines("{},{},{}", net.edges[: len(net.nodes) - 1])
    yield pipeline(
        "congestion network.json answer", "", ["--require congestion"], net, [shape], tree
    )
    yield pipeline("certify network.json answer", "", ["--require tree"], net, [shape], tree)


def cases():
    networks = [(CROSSING, "crossing")]
    for seed, shape in enumerate(["outerplanar"] * 4 + ["path", "wheel"]):
        net = network(Random(f"pipelines {seed}"), "letters", shape=shape, most=1 + seed % 2)
        networks.append((net, shape))
    for net, shape in networks:
        yield from of_paths(net, shape)
        yield from of_the_paper(net, shape)
    for restrictions in RESTRICTIONS:
        for claim in "--claim-optimum 3", "--claim-bound 4", "--claim-value 5":
            words = f"certify network.json {claim}"
            yield pipeline(words, restrictions, ["--require solution"], CROSSING, ["crossing"])
