"""Seeded instances with right answers, and seeded ways in which a program may print them."""

import json
from collections import Counter
from itertools import pairwise
from random import Random
from typing import NamedTuple

import networkx as nx

from support.audit_cases import network
from support.private import Network

NAMES = [
    list(range(12)),
    list(range(1, 13)),
    list(range(1, 13)),
    list("abcdefghijlm"),
    [f"v{i}" for i in range(12)],
    [
        f"{a}{mark}{b}"
        for a in ("Port", "St.", "Oak", "Zür")
        for mark, b in ((" ", "Elm"), ("-", "Ives"), ("", "ton"))
    ],
]


class Routed(NamedTuple):
    network: Network
    paths: dict  # by request, as nodes' ids
    amounts: dict

    @property
    def value(self):
        return sum(self.network.requests[i].weight * x for i, x in self.amounts.items())


def routed(seed):
    """At least two requests are routed, and one of them on more than one edge."""
    random = Random(seed)
    while True:
        names = random.choice(NAMES)[: random.randint(4, 12)]
        graph = nx.Graph(pairwise(random.sample(names, len(names)) if seed % 2 else names))
        graph.add_edges_from(random.sample(names, 2) for _ in range(random.randint(1, 8)))
        count = random.choice([1, 1, 1, 3])
        asked = [
            (*random.sample(names, 2), random.randint(1, 9), count)
            for _ in range(random.randint(2, 6))
        ]
        whole, paths = network([(a, b, count) for a, b in graph.edges], asked, names), {}
        for i, (source, target, *_) in enumerate(asked):
            if random.random() < 0.9 and nx.has_path(graph, source, target):
                paths[i] = nx.shortest_path(graph, source, target)
                graph.remove_edges_from(pairwise(paths[i]))
        if len(paths) > 1 and any(len(path) > 2 for path in paths.values()):
            return Routed(whole, paths, dict.fromkeys(paths, count))


SEPARATORS = [" ", " ", " ", ",", ", ", "\t", ";", " -> ", "->", "-", " - ", " => ", " > ", "|"]
SEPARATORS += [" to ", " --", " ~ ", "/", ":", " ==> ", " --1--> ", "..", " + ", "_", " via "]
BRACKETS = ["{}"] * 6 + ["[{}]", "({})", "{{ {} }}", "<{}>", '"{}"', "{};", "{}."]
BEFORE = [""] * 6 + ["{k} ", "{k}: ", "{k},", "Path {k}: ", "Path {n}: ", "{nodes} ", "{hops} "]
BEFORE += ["{s} {t} ", "{s} {t}: ", "{k} {s} {t} {hops} ", "Request {k} ({s} -> {t}): ", "{w} "]
BEFORE += ["route[{k}] = ", "d{k} ", "demand {k} takes ", "* ", "P {k} ", "{k}) ", "{k} | {w} | "]
BEFORE += ["{s} {t}\n", "{nodes}\n", "{k} {s} {t}\n", "Commodity {k}\n", "{s}-{t} = ", "# {k}\n"]
AFTER = [""] * 8 + [" {hops}", " {w}", " -1", " (cost {hops})", " : {w}", " [{w}]", " ok", " {k}"]
HOPS = ["{k} {u} {v}", "{k},{u},{v}", "{u} {v} {k}", "{u},{v},{k}", "{u} {v}", "{u} -> {v}"]
HOPS += [
    "{k}: {u} {v}",
    "{k}: {u} -> {v}",
    "{{ {u} -> {v} ; {k} }}",
    "({u}, {v}) {k}",
    "{k}\t{u}\t{v}",
]
HOPS += ["demand {k} uses link {u} to {v}", "edge {u} {v} commodity {k}", "({k}, {u}, {v})"]
HOPS += ["x[{k},{u},{v}]", "x_{u}_{v}_{k}", "x{k}_{u}_{v}", "f({k},{u},{v})", "x[{s},{t},{u},{v}]"]
HOPS += ["Request {k}: edge ({u}, {v})", "e {u} {v} {k}", "{s} {t} {u} {v}", "{u}-{v} ({k})"]
AMOUNTS = [" {x}", " = {x}", ",{x}", " {x}.0", " (flow {x})", " x{x}", " bw={x}", " * {x}"]
SIZES = ["amount {x}: ", "{x} x ", "{x} Mbps: ", "(qty {x}) ", "{x} "]
HEADS = [""] * 8 + ["{paths}\n", "{value}\n", "{paths} {value}\n", "Solving...\n"]
HEADS += ["Objective: {value}\n", "s OPTIMUM FOUND\n", "routed {paths} of {asked}\n"]
FEET = [""] * 8 + ["{value}\n", "Total {value}\n", "done in 2 s\n", "END\n", "0 paths failed\n"]


def printed(case, seed):
    """Return the answer as one of very many programs would print it."""
    random = Random(seed)
    style = random.choice([_by_lines, _by_lines, _by_hops, _by_hops, _as_data, _as_a_table])
    text = style(case, random, random.randint(0, 1))
    if style is _as_data or style is _as_a_table:
        return text
    totals = {"paths": len(case.paths), "value": case.value, "asked": len(case.network.requests)}
    return random.choice(HEADS).format(**totals) + text + random.choice(FEET).format(**totals)


def _facts(case, first):
    for n, (i, path) in enumerate(case.paths.items()):
        numbers = {"k": i + first, "n": n + first, "nodes": len(path), "hops": len(path) - 1}
        sizes = {"w": case.network.requests[i].weight, "x": case.amounts[i]}
        yield path, numbers | sizes | {"s": path[0], "t": path[-1]}


def _is_unit(case):
    return {*case.amounts.values()} == {1}


def _by_lines(case, random, first):
    separator, brackets = random.choice(SEPARATORS), random.choice(BRACKETS)
    before, after = random.choice(BEFORE), random.choice(AFTER)
    if not _is_unit(case) and random.random() < 0.5:
        after = random.choice(AMOUNTS)
    elif not _is_unit(case):
        before = random.choice(SIZES)
    lines = (
        before.format(**f) + brackets.format(separator.join(map(str, path))) + after.format(**f)
        for path, f in _facts(case, first)
    )
    return "".join(line + "\n" for line in lines)


def _by_hops(case, random, first):
    form = random.choice(HOPS)
    if not _is_unit(case) or form[0] in "xf" or random.random() < 0.2:
        form += random.choice(AMOUNTS)
    hops = [f | {"u": u, "v": v} for path, f in _facts(case, first) for u, v in pairwise(path)]
    if random.random() < 0.3:
        random.shuffle(hops)
    return "".join(form.format(**hop) + "\n" for hop in hops)


def _as_data(case, random, first):
    facts = list(_facts(case, first))
    hops = [(f["k"], u, v, f["x"]) for path, f in facts for u, v in pairwise(path)]
    size = random.choice(["amount", "flow", "bandwidth", "qty"])
    forms = [
        [{"path": path, size: f["x"]} for path, f in facts],
        {"paths": [{"request": f["k"], "nodes": path, size: f["x"]} for path, f in facts]},
        {f"x[{k},{u},{v}]": x for k, u, v, x in hops},
        [{"k": k, "u": u, "v": v, size: x} for k, u, v, x in hops],
        hops,
        {(k, u, v): x for k, u, v, x in hops},
        {(u, v, k): x for k, u, v, x in hops},
    ]
    if _is_unit(case):
        forms += [
            [hop[:3] for hop in hops],
            [(u, v, k) for k, u, v, _ in hops],
            [hop[1:3] for hop in hops],
            {f["k"]: path for path, f in facts},
            {f["n"]: path for path, f in facts},
            {100 + f["k"]: list(pairwise(path)) for path, f in facts},
            [[(u, v, 0) for u, v in pairwise(path)] for path, _ in facts],
            [[f["k"], path] for path, f in facts],
            [[f["k"], *path] for path, f in facts],
        ]
    data = random.choice(forms)
    as_json = random.random() < 0.6 and not any(type(key) is tuple for key in data)
    return json.dumps(data) if as_json else repr(data)


def _as_a_table(case, random, first):
    facts = list(_facts(case, first))
    hops = [(f["k"], u, v, f["x"]) for path, f in facts for u, v in pairwise(path)]
    width = max(len(path) for path, _ in facts)
    size = random.choice(["amount", "value", "solution", "bandwidth"])
    ends = random.choice([("source", "target"), ("i", "j"), ("tail", "head"), ("near", "far")])
    request = random.choice(["request", "k", "demand", "id", "path"])
    tables = [
        ((request, *ends, size), hops),
        ((request, *ends, size), hops + [(k, v, u, 0) for k, u, v, _ in hops]),
        (
            ("request", "path", size.replace("value", "units")),
            [(f["k"], "->".join(map(str, p)), f["x"]) for p, f in facts],
        ),
        (range(4), hops),
    ]
    if _is_unit(case):
        tables += [
            (range(width), [path + [""] * (width - len(path)) for path, _ in facts]),
            ((request, "node"), [(f["k"], node) for path, f in facts for node in path]),
            ((request, *ends), [hop[:3] for hop in hops]),
        ]
    header, rows = random.choice(tables)
    if random.random() < 0.4:  # as pandas adds its index
        header, rows = ("", *header), [(i, *row) for i, row in enumerate(rows)]
    separator = random.choice(",,;\t")
    return "".join(separator.join(map(str, row)) + "\n" for row in [header, *rows])


def _lines(form):
    return lambda paths: "".join(f"{form(i, [*map(str, p)])}\n" for i, p in paths)


PLAIN = {
    "blanks": _lines(lambda _, path: " ".join(path)),
    "commas": _lines(lambda _, path: ",".join(path)),
    "arrows": _lines(lambda _, path: " -> ".join(path)),
    "captions": _lines(lambda i, path: f"Path {i}: {' '.join(path)}"),
    "lists": lambda paths: json.dumps([path for _, path in paths]),
    "objects": lambda paths: json.dumps([{"request": i, "nodes": path} for i, path in paths]),
    "hops": lambda paths: "request,source,target,amount\n" + _hops("{},{},{},{}", paths),
    "variables": lambda paths: _hops("x[{},{},{}] {}", paths),
}


def _hops(form, paths):
    flow = Counter((i, *hop) for i, path in paths for hop in pairwise(path))
    return "".join(form.format(*key, amount) + "\n" for key, amount in flow.items())


def spoiled(case, seed):
    """Return the paths, with their requests, after a solver's bug has struck the longest."""
    random, ids = Random(seed), case.network.ids
    paths = list(case.paths.items())
    at = max(range(len(paths)), key=lambda at: len(paths[at][1]))
    i, path = paths[at]
    stranger = 99 if isinstance(ids[0], int) else "z" if len(ids[0]) == 1 else "v99"
    paths[at : at + 1] = random.choice(
        [
            [(i, path)] * (case.amounts[i] + 1),
            [(i, path[:-1])],
            [(i, path[1:])],
            [(i, [path[0], *path[2:]])],
            [(i, [path[0], stranger, *path[2:]])],
            [(i, [path[0], random.choice(ids), *path[2:]])],
            [(i, [*path, random.choice(ids)])],
        ]
    )
    return paths
