"""Other things that an answer may mean than what it was read as.

None of these readings is ever accepted. They only keep a right answer from being called wrong.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, permutations, product

from outerpaths._formats.answers.flows import unlabelled
from outerpaths._formats.answers.given import Doubt, GivenPath, GivenPaths, Node
from outerpaths._formats.answers.lexicon import Lexicon
from outerpaths._formats.answers.remedies import (
    NUMBER_REQUESTS,
    PICK_HOPS,
    PICK_PATHS,
    WRITE_TABLE,
)

_MOST_BESIDE = 5  # numbers on one side of a path, such as its request, ends, weight and length
_WIDEST_TABLE = 7


def doubts_about(answer: GivenPaths, lexicon: Lexicon) -> Iterator[Doubt]:
    yield from answer.doubts
    yield from _about_requests(answer, lexicon)
    if answer.hops:
        yield from _about_directions(answer)
    elif answer.form != "stated" and not _reads_as_paths(answer.paths, lexicon):
        rows = [path for path in answer.paths if path.nodes]
        yield from _as_a_table(rows, lexicon, WRITE_TABLE if answer.form == "lists" else PICK_HOPS)
        if answer.form != "lists":
            yield from _as_pieces(rows, lexicon)
            yield from _with_numbers_beside(rows, lexicon)
            yield from _with_other_numbers(rows, lexicon)
        if answer.form == "bare" and not any(path.edges for path in answer.paths):
            yield from _with_lines_between(rows, lexicon)


def from_one(answer: GivenPaths, requests: int) -> GivenPaths | None:
    """Return the answer with its requests counted from 1, if it names none outside 1 to n."""
    numbers = {path.request for path in answer.paths} - {None}
    if answer.numbering == "given" or not (numbers and numbers <= {*range(1, requests + 1)}):
        return None
    paths = [path._replace(request=path.request and path.request - 1) for path in answer.paths]
    notes = [*answer.notes, "the requests are numbered from 1"]
    return replace(answer, paths=paths, notes=notes, numbering="given")


def _about_requests(answer: GivenPaths, lexicon: Lexicon) -> Iterator[Doubt]:
    asked = len(lexicon.network.requests)
    numbers = sorted({path.request for path in answer.paths if path.request is not None})
    # Where our own format is used, one request with the wrong number is simply a mistake.
    habit = answer.numbering == "open" or len(numbers) > 1
    if habit and (shifted := from_one(answer, asked)):
        yield Doubt(f"the requests may be numbered from 1; {NUMBER_REQUESTS}", shifted)
    if answer.numbering != "open" or len(numbers) < 2:
        return
    counting = numbers[0] <= 1 and numbers[-1] - numbers[0] + 1 == len(numbers) != asked
    if counting or 2 * sum(number > asked for number in numbers) >= len(numbers):
        cause = "the numbers may only tell the paths apart, and not be the requests' positions"
        paths = [path._replace(request=None, group=str(path.request)) for path in answer.paths]
        yield Doubt(f"{cause}; leave them out, or {NUMBER_REQUESTS}", replace(answer, paths=paths))


def _about_directions(answer: GivenPaths) -> Iterator[Doubt]:
    """A model of an undirected graph may sign its flow, or list each edge both ways round."""
    remedy = "give each hop once, in its direction and with a positive amount"
    hops = answer.paths
    if any(hop.amount < 0 for hop in hops):
        cause = f"a negative amount may stand for flow the other way; {remedy}"
        turned = [h._replace(nodes=h.nodes[::-1], amount=-h.amount) for h in hops if h.amount < 0]
        forward = [hop for hop in hops if hop.amount > 0]
        yield Doubt(cause, replace(answer, paths=forward + turned))
        if _steps(turned) == _steps(forward):
            yield Doubt(cause, replace(answer, paths=forward))
    used = [hop for hop in hops if hop.amount and len({*hop.nodes}) == 2]
    if used and _steps(used) == _steps([hop._replace(nodes=hop.nodes[::-1]) for hop in used]):
        once = [hop for hop in used if repr(hop.nodes[0]) < repr(hop.nodes[1])]
        yield Doubt(f"each edge is listed both ways round; {remedy}", replace(answer, paths=once))


def _steps(hops: Sequence[GivenPath]) -> Counter[tuple[object, ...]]:
    return Counter((hop.request, hop.group, *hop.nodes, hop.amount) for hop in hops)


def _reads_as_paths(paths: Sequence[GivenPath], lexicon: Lexicon) -> bool:
    """Nothing more is looked for in paths that all serve requests, or in one simple path."""
    if len(paths) == 1 and len({*paths[0].nodes}) == len(paths[0].nodes) > 1:
        return all(lexicon.is_step(a, b) for a, b in pairwise(paths[0].nodes))
    return all(lexicon.serves(path.nodes) for path in paths)


def _as_a_table(rows: Sequence[GivenPath], lexicon: Lexicon, remedy: str) -> Iterator[Doubt]:
    """Rows of one width may each hold a hop, or one node of a path, among other numbers."""
    widths = {len(row.nodes) for row in rows}
    if len(widths) != 1 or not 2 <= (width := widths.pop()) <= _WIDEST_TABLE:
        return
    columns = list(zip(*(row.nodes for row in rows), strict=True))
    integers = {i: [*map(lexicon.integer, column)] for i, column in enumerate(columns)}
    numbers = {i: column for i, column in integers.items() if None not in column}
    cause = f"the lines seem to be the rows of a table without a header; {remedy}"
    for tail in range(width - 1):
        if width == 2 or not all(map(lexicon.is_step, columns[tail], columns[tail + 1])):
            continue
        others = [None, *(numbers.keys() - {tail, tail + 1})]
        for request, amount in [(None, None), *permutations(others, 2)]:
            hops = [
                GivenPath(
                    row.place,
                    None if request is None else numbers[request][i],
                    row.nodes[tail : tail + 2],
                    1 if amount is None else numbers[amount][i] or 0,
                )
                for i, row in enumerate(rows)
            ]
            if request is not None and any(hop.amount for hop in hops):
                yield Doubt(cause, GivenPaths(hops, hops=True, numbering="open"))
            elif request is None and sum(bool(hop.amount) for hop in hops) > 1:
                yield from (Doubt(cause, reading) for reading in unlabelled(hops, lexicon))
    for path, node in permutations(range(width), 2):
        runs = groupby(zip(columns[path], columns[node], strict=True), key=lambda pair: pair[0])
        visits = [[visited for _, visited in run] for _, run in runs]
        if len(visits) < len(rows) and all(map(lexicon.serves, visits)):
            yield Doubt(cause, _paths(visits))


def _as_pieces(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    nodes = [node for row in rows for node in row.nodes]
    cause = "the lines seem to be pieces of paths"
    if {len(row.nodes) for row in rows} == {1} and lexicon.longest_path(nodes):
        yield Doubt(f"{cause}; write a path to a line")
    elif all(len(row.nodes) == 2 and lexicon.is_step(*row.nodes) for row in rows):
        edges = {frozenset(row.nodes) for row in rows}
        if len({*nodes}) < 2 * len(edges) and lexicon.holds_ends({*nodes}):
            yield Doubt(f"{cause}; {PICK_HOPS}")


def _with_numbers_beside(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """Each path may come with its request, ends, length or cost, and a total may follow."""
    lines = [row.nodes for row in rows if len(row.nodes) > 1 and not row.edges]
    if len(lines) < sum(len(row.nodes) > 1 for row in rows) or not lexicon.resembles("0"):
        return
    for before, after in sorted(product(range(_MOST_BESIDE + 1), repeat=2), key=sum)[1:]:
        inner = [line[before : len(line) - after] for line in lines if len(line) > before]
        paths = [path for path in inner if [*map(lexicon.integer, path)] != [-1]]
        if any(len(path) > 1 for path in paths) and all(map(lexicon.serves, paths)):
            where = "start" if before else "end"
            cause = f"each line seems to {where} with a number that is no part of its path"
            pattern = "^" + r"\S+ " * before + "(.*)" + r" \S+" * after + "$"
            yield Doubt(f"{cause}; if so, pass something like --paths '{pattern}'", _paths(paths))


def _with_lines_between(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """A line may announce the next path by its length or its ends, or sum up all of them."""
    lines = [row.nodes for row in rows]
    good = [line for line in lines if lexicon.serves(line)]
    network = lexicon.network
    worth = sum(lexicon.best_weight(line[0], line[-1]) for line in good)
    totals = {len(good), worth, len(network.requests), network.size, len(network.links)}

    def is_no_path(i: int) -> bool:
        line, numbers = lines[i], {*map(lexicon.integer, lines[i])}
        after = lines[i + 1] if i + 1 < len(lines) else []
        if len(line) == 1:
            return None not in numbers and not lexicon.serves(line)
        if i in (0, len(lines) - 1) and numbers <= totals and not lexicon.has_ends(line):
            return True
        heads = len(line) == 2 or (len(line) <= _MOST_BESIDE and not lexicon.serves(line))
        return heads and bool(after) and (after[0], after[-1]) in pairwise(line)

    cause = f"some lines seem to announce or count the paths, and not to be paths; {PICK_PATHS}"
    odd = [i for i, line in enumerate(lines) if not lexicon.serves(line)]
    counts = all(len(lines[i]) == 1 or i in (0, len(lines) - 1) for i in odd)
    if len(lines) % 2 == 0 and all(map(is_no_path, range(0, len(lines), 2))):
        yield Doubt(cause, _paths(lines[1::2]))
    if good and counts and all(map(is_no_path, odd)):
        yield Doubt(cause, _paths(good))


def _with_other_numbers(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """A program may print its own numbers for the nodes."""
    network = lexicon.network
    lines = [[*map(lexicon.integer, row.nodes)] for row in rows]
    if len(lines) < 2 or any(None in line for line in lines):
        return
    for first in 0, 1:
        position = {first + node: node for node in range(network.size)}
        paths = [[position.get(number or 0, "?") for number in line] for line in lines]
        if all(map(lexicon.serves, paths)):
            cause = f"the numbers seem to count the nodes from {first}, and not to be their ids"
            yield Doubt(f"{cause}; print the ids, or else {PICK_PATHS}", _paths(paths))


def _paths(lines: Sequence[Sequence[Node]]) -> GivenPaths:
    return GivenPaths([GivenPath("", None, nodes) for nodes in lines])
