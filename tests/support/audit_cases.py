"""Small networks and a short way to judge an answer on them."""

import json

from outerpaths._audit.examine import examine
from outerpaths._core.network import Network, Request
from outerpaths._formats.answers.reading import AnswerStyle, read_answer


def network(edges, requests=(), ids=None):
    """Edges are (a, b[, capacity]) and requests (s, t[, weight[, count]]), over ids."""
    ids = ids or sorted({end for item in [*edges, *requests] for end in item[:2]})
    at = ids.index
    return Network(
        ids,
        [(at(a), at(b), *(rest or [1])) for a, b, *rest in edges],
        [Request(at(s), at(t), *rest) for s, t, *rest in requests],
    )


def ring(size, capacity=1):
    return [(i, (i + 1) % size, capacity) for i in range(size)]


def examined(net, answer, problem=None, task=None, **style):
    text = answer if isinstance(answer, str) else json.dumps(answer, default=str)
    readings = read_answer(text, "answer", net, task, style=AnswerStyle(**style))
    return examine(net, readings, problem)


def kinds(checked):
    return sorted(fault.kind for fault in checked.faults)


CROSSING = network(ring(4), [(0, 2), (1, 3)])  # edp earns 1 and anf 2
