"""Command lines, on networks so small that every search finds the optimum."""

import json
import shlex
from itertools import pairwise
from random import Random

import networkx as nx

from .case import NAMES, Case, network
from .files import lines

COMMANDS = "solve tree route partition congestion certify audit fuzz convert generate draw"
JOBS = [
    "solve",
    "solve --problem anf --seed 3",
    "solve --prove",
    "solve --prove --problem anf --time-limit inf",
    "solve --method paper",
    "tree",
    "tree --method paper",
    "tree --method rational",
    "route",
    "route --method paper",
    "route --prove",
    "partition",
]
CLAIMS = [
    "",
    "--claim-ratio 1",
    "--claim-ratio 3/2 --prove",
    "--claim-ratio 1 --problem anf",
    "--rejected rejected.json",
    "--directed",
    "--directed --claim-ratio 2",
    "--node-disjoint --claim-ratio 1",
    "--unsplittable --whole-counts --claim-ratio 1 --prove",
]
FAMILIES = ["ring", "chords", "ladder", "fan", "blocks", "tree", "lower-bound"]


def outerpaths(words, traits, files):
    command = ["outerpaths", *shlex.split(words)]
    flags = [word for word in command if word.startswith("--")]
    return Case([command[1], *flags, *traits], command, files=files)


def first_fit(net, *, directed=False):
    """Return a shortest path for one unit of each request that still fits."""
    graph, paths = nx.DiGraph() if directed else nx.Graph(), {}
    graph.add_weighted_edges_from(net.edges)
    for i, (source, target, *_) in enumerate(net.requests):
        room = nx.subgraph_view(graph, filter_edge=lambda a, b: graph[a][b]["weight"] > 0)
        if nx.has_path(room, source, target):
            paths[i] = nx.shortest_path(room, source, target)
            for a, b in pairwise(paths[i]):
                graph[a][b]["weight"] -= 1
    return paths


def printed(paths, net):
    """Return the paths in each form that an answer may have."""
    hops = [(i, a, b) for i, path in paths.items() for a, b in pairwise(path)]
    named = [{"request": i, "nodes": path} for i, path in paths.items()]
    value = sum(net.requests[i][2] for i in paths)

    def joined(mark):
        return [(i, mark.join(map(str, path))) for i, path in paths.items()]

    return {
        "JSON paths": json.dumps({"paths": named}),
        "a stated value": json.dumps({"paths": named, "value": value}),
        "a wrong value": json.dumps({"paths": named, "value": value + 1}),
        "a stated bound": json.dumps({"paths": named, "bound": 1000}),
        "a false bound": json.dumps({"paths": named, "bound": value}),
        "stated optimality": json.dumps({"paths": named, "optimal": True}),
        "lists": json.dumps(list(paths.values())),
        "lists of edges": repr([list(pairwise(path)) for path in paths.values()]),
        "a map": json.dumps(paths),
        "lines": lines("{1}", joined(" ")),
        "lines with commas": lines("{1}", joined(",")),
        "arrows": lines("{1}", joined(" -> ")),
        "a log": "Solving...\n" + lines("Path {}: {}", joined(" ")) + "Done in 0.2 s\n",
        "hops": "request,source,target\n" + lines("{},{},{}", hops),
        "hops with amounts": "request,from,to,amount\n" + lines("{},{},{},0.9999999", hops),
        "a table of paths": "request,path\n" + lines("{},{}", joined(" ")),
        "variables": f"# Objective value = {value}\n" + lines("x[{},{},{}] 1", hops),
        "variables with underscores": lines("x_{1}_{2}_{0} = 1.0", hops),
    }


def answers(random):
    names = random.choice(["from 0", "from 1", "sparse", "letters"])
    net = network(random, names, shape=random.choice(["outerplanar", "wheel"]), most=2)
    claim, fault = (
        random.choice(CLAIMS),
        random.choice(["no fault"] * 4 + ["a shortcut", "a detour"]),
    )
    paths = first_fit(net, directed="--directed" in claim)
    first = paths[0]
    if fault == "a shortcut":
        paths[0] = [first[0], first[-1]]
    elif fault == "a detour":
        paths[0] = first[:2] * 2 + first
    form, text = random.choice(list(printed(paths, net).items()))
    return outerpaths(
        f"certify network.json answer {claim} -o out.json --json",
        [form, fault, f"nodes {names}"],
        {"network.json": net.json(), "answer": text},
    )


def trees(random):
    net = network(random, "letters", shape=random.choice(["outerplanar", "wheel"]))
    edges = net.edges[: len(net.nodes) - random.choice([1, 1, 1, 2])]
    files = {
        "network.json": net.json(),
        "tree.csv": "source,target,capacity\n" + lines("{},{},{}", edges),
    }
    for words in "congestion", "certify", "certify --claim-ratio 3", "certify --task tree":
        yield outerpaths(f"{words} network.json tree.csv -o out.json --json", ["a tree"], files)


def jobs(random):
    shape = random.choice(["outerplanar", "outerplanar", "path", "wheel"])
    net = network(random, random.choice(list(NAMES)), shape=shape)
    files = {"network.json": net.json()}
    for job in JOBS:
        yield outerpaths(f"{job} network.json -o out.json --json", [shape], files)
    yield outerpaths("draw network.json -o out.svg --json", [shape], files)
    for kind in "csv", "graphml", "medp":
        words = f"convert network.json --to {kind} -o out.txt --requests-to out.requests --json"
        yield outerpaths(words, [kind], files)


def hunts():
    """The programs are shell commands, which start at once."""
    for flags, program in [
        ("", "echo []"),
        ("--claim-ratio 1", "echo []"),
        ("--directed --claim-ratio 1", "echo []"),
        ("--input-format medp --integer-ids", "true {} {requests}"),
        ("--ok-exit 0,1", "false"),
        ("", "false"),
    ]:
        words = f"fuzz --task solve --examples 8 --max-nodes 4 {flags} --json -- {program}"
        yield outerpaths(words, [], {})


def cases():
    yield Case(["outercheck", "--help"], ["outercheck", "--help"])
    for command in COMMANDS.split():
        yield outerpaths(f"{command} --help", [], {})
    for family in FAMILIES:
        for more in "", "5 --seed 7 --capacity 3", "4 --span 2":
            size = 3 if family == "lower-bound" else 9
            yield outerpaths(f"generate {family} {size} {more} -o out.json --json", [family], {})
    for seed in range(16):
        yield from jobs(Random(f"jobs {seed}"))
        yield from trees(Random(f"trees {seed}"))
    for seed in range(400):
        yield answers(Random(f"answers {seed}"))
    yield from hunts()
