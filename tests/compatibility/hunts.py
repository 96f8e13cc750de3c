"""`outerpaths.fuzz`, on solvers that are right, or else wrong on nearly every instance.

Which instances a hunt draws is not promised, so a result has only what any of them would give.
"""

from .calls import IMPORTS
from .case import Case

SOLVERS = """\
import os

def idle(graph, requests):
    return []

def crashing(graph, requests):
    raise RuntimeError('a bug')

def hanging(graph, requests):
    while True:
        pass

def babbling(graph, requests):
    return 3.5

def boasting(graph, requests):
    return {'paths': [], 'value': 7}

def careless(graph, requests):
    return [[r.source, r.target] for r in requests]

def spanning(graph, requests):
    return tree(graph)

crowded = Instance(nx.path_graph(2), [Request(0, 1), Request(0, 1)])

def outline(found):
    return {
        'truth': bool(found),
        'kinds': [finding.kind for finding in found.findings],
        'tried': None if found.findings else found.examples,
        'undecided': found.undecided,
        'types': [type(x).__name__ for x in (found.findings, found.examples, found.notes)],
        'findings': {finding.kind: outline_of_finding(finding) for finding in found.findings},
    }

def outline_of_finding(finding):
    parts = finding.reason, finding.instance, finding.example
    saved = os.listdir(finding.folder) if finding.folder else []
    return {'types': [type(x).__name__ for x in parts], 'saved': dict.fromkeys(saved, True)}
"""
ARGUMENTS = [
    "idle",
    "solve, claim_ratio=1",
    "solve, claim_ratio='3/2', problem='anf', graphs='any', seed=3",
    "idle, directed=True, node_disjoint=True, unsplittable=True, whole_counts=True",
    "idle, simple=True, unit_capacities=True, connected=True, integer_ids=True",
    "idle, integer_weights=True, plain_requests=True, distinct_ends=True",
    "idle, min_nodes=2, max_requests=2, max_capacity=2, max_weight=2, max_count=2",
    "spanning, task='tree'",
    "crashing",
    "crashing, output='found'",
    "crashing, keep_going=True",
    "babbling",
    "boasting, output='found'",
    "hanging, replay=crowded, time_limit=0.05",
    "careless, replay=crowded",
    "idle, replay=crowded, claim_ratio=1",
    "idle, replay=crowded, claim_ratio=1, unsplittable=True",
    "lambda *_: 'took 0 1', replay=crowded, paths='took (.*)', first_request=0",
]


def cases():
    for arguments in ARGUMENTS:
        call = f"result = outline(fuzz({arguments}, examples=4, max_nodes=4))\n"
        yield Case(["Python", "fuzz", arguments], program=f"{IMPORTS}{SOLVERS}\n{call}")
