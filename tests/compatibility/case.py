"""One use of the product, and the seeded networks that the uses are made from."""

import hashlib
import json
from dataclasses import dataclass, field
from itertools import pairwise


@dataclass
class Case:
    """A command line or a Python program, and the files that it finds in its folder.

    `traits` say what is special about it, so that a listed difference can name it. `checks` has
    the options of each run of `outercheck` on the certificate `out.json` that the command writes.
    """

    traits: list[str]
    command: list[str] | None = None
    program: str | None = None
    files: dict[str, bytes | str] = field(default_factory=dict)
    checks: list[str] = field(default_factory=list)

    @property
    def name(self):
        content = repr((self.command, self.program, self.files, self.checks))
        return hashlib.sha256(content.encode()).hexdigest()[:12]


NAMES = {
    "from 0": range(9),
    "from 1": range(1, 10),
    "sparse": [12, 7, 100, 45, 3, 2024, 61, 18, 90],
    "letters": "abcdefghi",
    "codes": ["r1", "r2", "sw-3", "007", "r5.b", "N_6", "x7", "8b", "E9"],
    "towns": ["Zürich", "New York", "St. Ives", "Köln", "Oslo", "La Paz", "Gent", "Bari", "Nice"],
}


@dataclass
class Network:
    nodes: list
    edges: list[tuple]  # source, target, capacity
    requests: list[tuple]  # source, target, weight, count

    def document(self):
        return {
            "nodes": [{"id": node} for node in self.nodes],
            "edges": records(self.edges, "source", "target", "capacity"),
            "requests": records(self.requests, "source", "target", "weight", "count"),
        }

    def json(self):
        return json.dumps(self.document())


def records(rows, *keys):
    return [dict(zip(keys, row, strict=False)) for row in rows]


def network(random, names="from 1", *, shape="outerplanar", most=3):
    """A ring with chords from one node, a path, or a wheel, which is not outerplanar."""
    nodes = list(NAMES[names])[: random.randint(4, 7)]
    pairs = list(pairwise(nodes))
    if shape != "path":
        pairs.append((nodes[-1], nodes[0]))
        pairs += [(nodes[0], v) for v in nodes[2:-1] if shape == "wheel" or random.random() < 0.4]
    if shape == "wheel":
        pairs.append((nodes[-1], nodes[1]))
    edges = [(a, b, random.randint(1, most)) for a, b in pairs]
    requests = [
        (*random.sample(nodes, 2), random.randint(1, 9), random.randint(1, most))
        for _ in range(random.randint(1, 5))
    ]
    return Network(nodes, edges, requests)
