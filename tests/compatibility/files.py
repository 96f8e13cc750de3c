"""Seeded files in every format, each given to `convert`."""

import bz2
import gzip
import json
import lzma
from random import Random

import networkx as nx

from . import tables
from .case import NAMES, Case, network, records

OTHER_KEYS = {
    "edges": ["bandwidth", "cap", "weight", "length", "unit", "key", "Capacity"],
    "requests": ["priority", "profit", "bandwidth", "demand", "value", "id", "from"],
    "nodes": ["label", "name", "x", "capacity"],
}
PACKINGS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "a BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "gzip": lambda text: gzip.compress(text.encode(), mtime=0),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}
OPTIONS = [
    "--unit 2",
    "--default-capacity 4",
    "--capacity weight",
    "--both-ways pool",
    "--both-ways merge",
    "--decimal comma",
    "--fractional",
    "--directed",
    "--renumber",
]


def lines(template, rows):
    return "".join(template.format(*row) + "\n" for row in rows)


def edge_table(random, net):
    traits, table = tables.varied(random, ["capacity"], net.edges)
    more, extension, text = tables.as_text(random, table)
    return traits + more, {f"network.{extension}": text}


def request_table(random, net):
    traits, table = tables.varied(random, ["weight", "count"], net.requests)
    more, extension, text = tables.as_text(random, table)
    return traits + more, {"network.json": net.json(), f"requests.{extension}": text}


def workbook(random, net):
    traits, table = tables.varied(random, ["capacity"], net.edges)
    sheets = {random.choice(["Sheet1", "links"]): table}
    if "links" in sheets:
        sheets["demands"] = [["from", "to", "weight", "count"], *net.requests]
    return traits, {"network.xlsx": tables.as_workbook(**sheets)}


def our_json(random, net):
    document, traits = net.document(), []
    if random.random() < 0.7:
        section = random.choice(list(OTHER_KEYS))
        key = random.choice(OTHER_KEYS[section])
        for item in document[section]:
            item[key] = random.choice(["km", "m"] if key in ("unit", "label") else [2, 5, 9])
        traits.append(f"{key} in {section}")
    for section, key in ("edges", "capacity"), ("requests", "weight"), ("requests", "count"):
        if random.random() < 0.4:
            traits.append(f"no {key}")
            for item in document[section]:
                del item[key]
    if random.random() < 0.3:
        del document["nodes"]
    return traits, {"network.json": json.dumps(document, indent=random.choice([None, 1]))}


def graph_of(random, net):
    kind = random.choice([nx.Graph, nx.Graph, nx.MultiGraph, nx.DiGraph])
    name = random.choice(["capacity", "capacity", "weight", "bandwidth"])
    graph = kind()
    graph.add_nodes_from(net.nodes)
    graph.add_edges_from((a, b, {name: u}) for a, b, u in net.edges)
    return [kind.__name__, f"the name {name}"], graph


def from_networkx(random, net):
    traits, graph = graph_of(random, net)
    writers = {
        "node-link.json": lambda: [json.dumps(nx.node_link_data(graph, edges="edges"))],
        "links.json": lambda: [json.dumps(nx.node_link_data(graph, edges="links"))],
        "adjacency.json": lambda: [json.dumps(nx.adjacency_data(graph))],
        "cytoscape.json": lambda: [json.dumps(nx.cytoscape_data(graph))],
        "network.gml": lambda: nx.generate_gml(graph),
        "network.graphml": lambda: nx.generate_graphml(graph),
        "network.edgelist": lambda: nx.generate_edgelist(graph),
        "printed.txt": lambda: [str(list(graph.edges(data=True)))],
        "network.g6": lambda: [nx.to_graph6_bytes(nx.Graph(graph)).decode().strip()],
        "network.s6": lambda: [nx.to_sparse6_bytes(nx.Graph(graph)).decode().strip()],
    }
    name = random.choice(list(writers))
    files = {name: "\n".join(writers[name]()) + "\n"}
    if random.random() < 0.3:
        files["requests.csv"] = "source,target\n" + lines("{},{}", net.requests)
        traits.append("requests apart")
    return [name, *traits], files


def other_json(random, net):
    ours, counts = net.document(), [(a, b, count) for a, b, _, count in net.requests]
    edges = {"nodes": ours["nodes"], "edges": ours["edges"]}
    layouts = {
        "a list of pairs": [edge[:2] for edge in net.edges],
        "a list of triples": net.edges,
        "a list of objects": records(net.edges, "from", "to", "cap"),
        "demands": edges | {"demands": records(counts, "source", "target", "demand")},
        "commodities": edges | {"commodities": records(net.requests, "s", "t", "profit")},
        "rows of requests": edges | {"requests": net.requests},
        "topohub": edges | {"graph": {"demands": {a: {b: count} for a, b, count in counts}}},
        "a certificate": {"format": "outerpaths-certificate/1", "instance": ours},
    }
    layout = random.choice(list(layouts))
    return [layout], {"network.json": json.dumps(layouts[layout])}


def other_requests(random, net):
    counts = {(a, b): count for a, b, _, count in net.requests}
    matrix = [[counts.get((a, b), 0) for b in net.nodes] for a in net.nodes]
    named = [["", *net.nodes], *([a, *row] for a, row in zip(net.nodes, matrix, strict=True))]
    layouts = {
        "an instance": net.json(),
        "a list of pairs": json.dumps([request[:2] for request in net.requests]),
        "a list of rows": json.dumps(net.requests),
        "a list of objects": json.dumps(net.document()["requests"]),
        "objects with a priority": json.dumps(
            records(net.requests, "source", "target", "priority")
        ),
        "printed pairs": lines("({!r}, {!r})", net.requests),
        "a matrix": "".join(" ".join(map(str, row)) + "\n" for row in matrix),
        "a matrix with names": "".join(",".join(map(str, row)) + "\n" for row in named),
    }
    layout = random.choice(list(layouts))
    return [layout], {"network.json": net.json(), "requests": layouts[layout]}


def benchmark(random, net):
    n, m, k = len(net.nodes), len(net.edges), len(net.requests)
    pairs, triples = lines("{} {}", net.edges), lines("{} {} {}", net.edges)
    links = "".join(
        f"<link id='L'><source>{a}</source><target>{b}</target><preInstalledModule>"
        f"<capacity>{u}.0</capacity></preInstalledModule></link>\n"
        for a, b, u in net.edges
    )
    demand = "<demand id='D'><source>{}</source><target>{}</target><demandValue>{}</demandValue>"
    nodes = [[node] for node in net.nodes]
    layouts = {
        "medp": f"{n} {m}\n{triples}{k}\n" + lines("{} {}", net.requests),
        "medp without requests": f"{n}\n{m}\n{triples}",
        "sized": f"{n} {m}\n{pairs}",
        "sized with capacities": f"{n} {m}\n{triples}",
        "tagged": lines("E {} {} {}", net.edges),
        "arrows": lines("{} -> {}", net.edges),
        "dimacs": f"c a graph\np edge {n} {m}\n" + lines("e {} {}", net.edges),
        "dimacs flow": f"p max {n} {m}\nn 1 s\nn 2 t\n" + lines("a {} {} {}", net.edges),
        "dimacs paths": f"p sp {n} {m}\n" + lines("a {} {} {}", net.edges),
        "pace": f"p tw {n} {m}\n{pairs}",
        "steiner": f"SECTION Graph\nNodes {n}\nEdges {m}\n"
        + lines("E {} {} {}", net.edges)
        + "END\n\nEOF\n",
        "repetita": f"NODES {n}\nlabel x y\n"
        + lines("n{} 0.0 0.0", nodes)
        + f"\nEDGES {m}\nlabel src dest weight bw delay\n"
        + lines("edge {} {} 1 {} 5", [(*map(net.nodes.index, e[:2]), e[2]) for e in net.edges]),
        "rocketfuel": lines("Oslo,+Norway{} Oslo,+Norway{} {}.5", net.edges),
        "sndlib": "?SNDlib native format; type: network; version: 1.0\nNODES (\n"
        + lines("  {} ( 1.0 2.0 )", nodes)
        + ")\nLINKS (\n"
        + lines("  L ( {} {} ) {}.00 0.00 0.00 0.00 ( 40.00 3.00 )", net.edges)
        + ")\nDEMANDS (\n"
        + lines("  D ( {} {} ) 1 {}.00 UNLIMITED", net.requests)
        + ")\n",
        "sndlib xml": "<network xmlns='http://sndlib.zib.de/network'><networkStructure><nodes>"
        + lines("<node id='{}'/>", nodes)
        + f"</nodes><links>{links}</links></networkStructure><demands>"
        + lines(demand + "</demand>", net.requests)
        + "</demands></network>\n",
    }
    layout = random.choice(list(layouts))
    return [layout], {"network.intra" if layout == "rocketfuel" else "network": layouts[layout]}


FAMILIES = {
    edge_table: 800,
    request_table: 700,
    workbook: 60,
    our_json: 400,
    from_networkx: 400,
    other_json: 150,
    other_requests: 200,
    benchmark: 350,
}


def one_case(family, random):
    names = random.choice(["from 0", "from 1"] if family is benchmark else list(NAMES))
    net, words = network(random, names, most=9), []
    (a, b, _), everywhere = net.edges[0], [(b, a, u) for a, b, u in net.edges]
    extras = {"a parallel": [(b, a, 2)], "a loop": [(a, a, 1)], "both ways": everywhere}
    quirk = random.choice([*extras, *PACKINGS, *OPTIONS]) if random.random() < 0.35 else None
    net.edges += extras.get(quirk, [])
    traits, files = family(random, net)
    first, *others = files
    last = list(files)[-1]
    if quirk in PACKINGS and isinstance(files[last], str):
        files[last] = PACKINGS[quirk](files[last])
    if quirk in OPTIONS:
        words += quirk.split()
    if others:
        words += ["--requests", *others]
    traits = [family.__name__.replace("_", " "), *traits, f"nodes {names}", *filter(None, [quirk])]
    return Case(traits, ["outerpaths", "convert", first, "-o", "out.json", *words], files=files)


def cases():
    for family, count in FAMILIES.items():
        for seed in range(count):
            yield one_case(family, Random(f"{family.__name__} {seed}"))
