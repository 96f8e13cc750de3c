"""Small networks and a short way to judge an answer on them."""

import json

from support.private import (
    AnswerOptions,
    Clock,
    Effort,
    Network,
    RawAnswer,
    Request,
    Submission,
    judge,
)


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


def judged(net, answer, problem=None, task=None, ratio=None, claims=(), effort=None, **style):
    """The judge's report on a text, on what can be written as JSON, or on claims alone."""
    text = answer if isinstance(answer, str) else json.dumps(answer, default=str)
    submission = Submission(None if claims else RawAnswer("answer", text), claims, ratio, task)
    return judge(net, submission, AnswerOptions(problem=problem, **style), effort or within(0))


def within(seconds, goal="gap", prove=False):
    return Effort(lambda: Clock(seconds), goal, prove)


def examined(net, answer, problem=None, task=None, **style):
    return judged(net, answer, problem, task, effort=within(0, "claims"), **style).checked


def kinds(checked):
    return sorted(fault.kind for fault in checked.faults)


CROSSING = network(ring(4), [(0, 2), (1, 3)])  # edp earns 1 and anf 2
