"""Random instances in every format, read with no format named: the same instance, or a refusal."""

import io
import json
import random
import tempfile
from collections import Counter
from pathlib import Path
from xml.sax.saxutils import escape

import igraph
import networkx as nx
import pandas as pd
import pytest

from outerpaths import InputError
from support.formats_samples import read, workbook

ROUNDS = 40
WORDS = ["a", "b", "e", "s", "t", "u", "v", "E", "c", "p", "Bern", "Graz", "Lyon", "end", "Zürich"]


def random_graph(rng, naming):
    """A small graph without isolated nodes, since small files are the ambiguous ones."""
    size = rng.randint(2, 7)
    graph = nx.gnm_random_graph(size, rng.randint(1, 2 * size), seed=rng.randrange(10**9))
    graph.remove_nodes_from(list(nx.isolates(graph)))
    first = {"from 0": 0, "from 1": 1}.get(naming, rng.randint(0, 1))
    names = list(range(first, first + len(graph)))
    if naming == "any" and rng.random() < 0.4:
        names = rng.sample(WORDS, len(graph))
    elif naming == "routers":
        names = [f"City,+Land{number}" for number in names]
    if naming == "any" and rng.random() < 0.5:
        rng.shuffle(names)
    graph = nx.relabel_nodes(graph, dict(zip(graph, names, strict=True)))
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 6) for edge in graph.edges}, "capacity")
    return graph


def written(write, **options):
    def text(graph):
        write(graph, stream := io.BytesIO(), **options)
        return stream.getvalue()

    return text


def rows(pattern, head="", foot=""):
    def text(graph):
        body = "".join(pattern.format(*edge) + "\n" for edge in graph.edges(data="capacity"))
        sizes = {"n": len(graph), "m": graph.size()}
        return head.format(**sizes) + body + foot.format(**sizes)

    return text


def matrix(weight, separator=" ", labelled=False):
    def text(graph):
        nodes = list(graph) if labelled else sorted(graph)
        table = nx.to_numpy_array(graph, nodes, dtype=int, weight=weight).tolist()
        if labelled:
            table = [["", *nodes], *([v, *row] for v, row in zip(nodes, table, strict=True))]
        return "".join(separator.join(map(str, row)) + "\n" for row in table)

    return text


def neighbours(pattern, head=""):
    def text(graph):
        lines = (pattern.format(v, " ".join(map(str, graph[v]))) + "\n" for v in graph)
        return head.format(n=len(graph), m=graph.size()) + "".join(lines)

    return text


def tgf(graph):
    return "".join(f"{v} {v}\n" for v in graph) + "#\n" + rows("{} {}")(graph)


def repetita(graph):
    nodes = f"NODES {len(graph)}\nlabel x y\n" + "".join(f"{v} 0.0 0.0\n" for v in sorted(graph))
    head = "\nEDGES {m}\nlabel src dest weight bw delay\n"
    return nodes + rows("l {} {} 1 {} 5", head)(graph.to_directed())


def sndlib(graph):
    nodes = "NODES (\n" + "".join(f"{v} ( 0 0 )\n" for v in graph) + ")\n"
    return nodes + rows("L ( {} {} ) {}.00 0 0 0 ( )", "LINKS (\n", ")\nDEMANDS (\n)\n")(graph)


def sndlib_xml(graph):
    nodes = "".join(f'<node id="{escape(str(v))}"/>' for v in graph)
    link = (
        "<link><source>{}</source><target>{}</target>"
        "<preInstalledModule><capacity>{}</capacity></preInstalledModule></link>"
    )
    head = f"<network><networkStructure><nodes>{nodes}</nodes><links>"
    return rows(link, head, "</links></networkStructure></network>")(graph)


def as_json(form, **options):
    return lambda graph: json.dumps(form(graph, **options))


def frame(write):
    """As pandas writes the edges, with an empty column after them."""
    return lambda graph: write(nx.to_pandas_edgelist(graph).assign(remark=float("nan")))


def excel(table):
    table.to_excel(stream := io.BytesIO(), engine="xlsxwriter")
    return stream.getvalue()


def by_igraph(kind, **options):
    def text(graph):
        other = igraph.Graph.from_networkx(graph)
        if kind == "ncol":  # which writes the names in place of the numbers
            other.vs["name"] = list(map(str, graph))
        with tempfile.TemporaryDirectory() as folder:
            other.write(f"{folder}/graph", kind, **options)
            return Path(folder, "graph").read_bytes()

    return text


# Each format: how its nodes may be named, whether it keeps capacities, and its writer.
WRITERS = {
    "gml": ("any", True, written(nx.write_gml)),
    "graphml": ("any", True, written(nx.write_graphml)),
    "edgelist": ("any", True, written(nx.write_edgelist)),
    "bare edgelist": ("any", False, written(nx.write_edgelist, data=False)),
    "edgelist with a column": ("any", True, written(nx.write_edgelist, data=["capacity"])),
    "bare csv": ("any", True, written(nx.write_edgelist, data=["capacity"], delimiter=",")),
    "graph6": ("from 0", False, written(nx.write_graph6)),
    "sparse6": ("from 0", False, written(nx.write_sparse6, header=False)),
    "node-link": ("any", True, as_json(nx.node_link_data, edges="links")),
    "adjacency json": ("any", True, as_json(nx.adjacency_data)),
    "cytoscape": ("any", True, as_json(nx.cytoscape_data)),
    "printed edges": ("any", False, lambda graph: str(graph.edges)),
    "printed data": ("any", True, lambda graph: str(graph.edges(data=True))),
    "tuples": ("any", True, rows("({}, {}, {})")),
    "arrows": ("any", True, rows("{} -- {}: {}")),
    "csv": ("any", True, rows("{};{};{}", "from;to;bw\n")),
    "psql": ("any", True, rows(" {} | {} | {}", " u | v | cap\n---+---+---\n", "({m} rows)\n")),
    "xlsx": ("any", True, lambda g: workbook(a=[("u", "v", "cap"), *g.edges(data="capacity")])),
    "pandas csv": ("any", True, frame(pd.DataFrame.to_csv)),
    "pandas tsv": ("any", True, frame(lambda table: table.to_csv(sep="\t"))),
    "pandas blanks": ("any", True, frame(lambda table: table.to_csv(sep=" "))),
    "pandas printed": ("any", True, frame(lambda table: table.to_string(na_rep=""))),
    "pandas json": ("any", True, frame(lambda table: table.to_json(orient="records"))),
    "pandas xlsx": ("any", True, frame(excel)),
    "igraph gml": ("any", True, by_igraph("gml")),
    "igraph graphml": ("any", True, by_igraph("graphml")),
    "igraph ncol": ("numbers", True, by_igraph("ncol", weights="capacity")),
    "sized": ("any", False, rows("{} {}", "{n} {m}\n")),
    "sized with capacities": ("any", True, rows("{} {} {}", "{n} {m}\n")),
    "tagged": ("any", False, rows("E {} {}")),
    "medp": ("numbers", False, rows("{} {}", "{n} {m}\n", "0\n")),
    "medp bb": ("numbers", False, rows("{} {} {}", "{n}\n{m}\n")),
    "dimacs": ("from 1", False, rows("e {} {}", "p edge {n} {m}\n")),
    "pace": ("from 1", False, rows("{} {}", "p tw {n} {m}\n")),
    "repetita": ("from 0", True, repetita),
    "rocketfuel": ("routers", False, lambda graph: rows("{} {} 2.5")(graph.to_directed())),
    "sndlib": ("any", True, sndlib),
    "sndlib xml": ("any", True, sndlib_xml),
}
# These are refused, unless they are a list of the same edges as well.
UNREAD = {
    "adjlist": ("any", False, written(nx.write_adjlist)),
    "bare adjlist": ("any", False, lambda graph: "\n".join(nx.generate_adjlist(graph)) + "\n"),
    "full adjlist": ("any", False, neighbours("{} {}")),
    "adjlist with colons": ("any", False, neighbours("{}: {}")),
    "metis": ("from 1", False, neighbours("{1}", "{n} {m}\n")),
    "tgf": ("any", False, tgf),
    "matrix": ("from 0", False, matrix(None)),
    "matrix of capacities": ("from 0", True, matrix("capacity", ",")),
    "labelled matrix": ("any", True, matrix("capacity", ",", labelled=True)),
    "multiline adjlist": ("any", True, written(nx.write_multiline_adjlist)),
    "pajek": ("any", False, written(nx.write_pajek)),
    "gexf": ("any", False, written(nx.write_gexf)),
}


def edges_of(network):
    names = [network.labels.get(v, str(given)) for v, given in enumerate(network.ids)]
    return Counter({frozenset((names[a], names[b])): u for (a, b), u in network.capacity.items()})


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("kind", WRITERS | UNREAD)
def test_the_same_instance_or_a_refusal(kind):
    naming, has_capacities, write = (WRITERS | UNREAD)[kind]
    rng, rounds, refusals = random.Random(kind), ROUNDS // (5 if "xlsx" in kind else 1), 0
    for _ in range(rounds):
        graph = random_graph(rng, naming)
        text = write(graph)
        try:
            network = read(text).network
        except InputError:
            refusals += 1
            continue
        wanted = {
            frozenset((str(a), str(b))): u if has_capacities else 1
            for a, b, u in graph.edges(data="capacity")
        }
        assert (edges_of(network), network.size) == (wanted, len(graph)), text
    assert refusals >= rounds * 0.6 if kind in UNREAD else refusals <= rounds * 0.4
