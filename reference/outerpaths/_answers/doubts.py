"""Other things that an answer may mean than what it was read as.

None of these readings is ever accepted. They only keep a right answer from being called wrong.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby, pairwise, permutations, product

from outerpaths._answers.flows import may_join_up, unlabelled
from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, Node
from outerpaths._answers.habits import without_habits
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.remedies import NUMBER_REQUESTS, PICK_HOPS, PICK_PATHS, WRITE_TABLE
from outerpaths._answers.splitting import mentioned
from outerpaths._core.network import Request

_MOST_BESIDE = 5  # numbers on one side of a path, such as its request, ends, weight and length
_WIDEST_TABLE = 7


def doubts_about(answer: GivenPaths, lexicon: Lexicon, *, faulty: bool) -> Iterator[Doubt]:
    yield from answer.doubts
    yield from _about_requests(answer, lexicon, faulty)
    if answer.hops:
        yield from _about_directions(answer)
    elif answer.form == "lists":
        yield from _about_lists(answer.paths, lexicon)
    elif answer.form not in ("stated", "picked"):
        yield from _about_lines(answer, lexicon)


def _about_lists(paths: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    yield from _as_a_tree(paths, lexicon)
    yield from _as_all_edges(paths, lexicon, WRITE_TABLE)
    if (rows := [path for path in paths if path.nodes]) and not _reads_as_paths(rows, lexicon):
        yield from _with_habits(rows, lexicon, "give each path as an object with its nodes")
        yield from _as_a_selection(rows, lexicon)
    if all(path.nodes for path in paths) and not _reads_as_paths(paths, lexicon):
        yield from _as_a_table(paths, lexicon, WRITE_TABLE)
        numbers = [lexicon.integer(path.nodes[0]) for path in paths]
        if len(paths) > 1 and None not in numbers and len({*numbers}) == len(paths):
            cause = "each list seems to start with the number of its request; leave that out"
            yield Doubt(cause, _paths([path.nodes[1:] for path in paths]))


def _about_lines(answer: GivenPaths, lexicon: Lexicon) -> Iterator[Doubt]:
    rows = [path for path in answer.paths if path.nodes]
    if answer.form == "guessed":
        yield from _as_pieces(rows, lexicon)
    if answer.form == "bare":
        yield from _as_all_edges(answer.paths, lexicon, PICK_HOPS)
    if _reads_as_paths(answer.paths, lexicon):
        return
    yield from _as_a_selection(rows, lexicon)
    loose = answer.form != "captioned" and not any(path.edges for path in answer.paths)
    if loose:
        yield from _with_totals(rows, lexicon)
    for body in _without_totals(rows, lexicon):
        yield from _as_a_table(body, lexicon, PICK_HOPS)
        yield from _as_pieces(body, lexicon)
        yield from _with_habits(body, lexicon, PICK_PATHS)
        yield from _with_numbers_beside(body, lexicon)
        if loose:
            yield from _with_headings(body, lexicon)


def _without_totals(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Sequence[GivenPath]]:
    """Yield all rows; and then those between a first or a last one that may hold totals."""
    yield rows
    for start, end in (1, len(rows)), (0, len(rows) - 1), (1, len(rows) - 1):
        totals = [row.nodes for row in [*rows[:start], *rows[end:]]]
        numbers = [lexicon.integer(node) for line in totals for node in line]
        short = None not in numbers and all(len(line) < 3 for line in totals)
        titles = end == len(rows) and numbers == [*range(len(numbers))]  # as pandas numbers columns
        body = rows[start:end]
        if (short or titles) and len(body) > 1 and not _reads_as_paths(body, lexicon):
            yield body


def _as_a_tree(paths: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """Where nothing is asked for, edges that span the graph are more likely a tree than paths."""
    network, edges = lexicon.network, [path.nodes[:2] for path in paths]
    if network.requests or {len(path.nodes) for path in paths} not in ({2}, {3}):
        return
    spans = {*chain(*edges)} == {*chain(*network.capacity)}
    if spans and len(mentioned(paths)) > 2 and all(lexicon.is_step(*edge) for edge in edges):
        remedy = 'write {"tree": {"edges": [...]}}, each with its two ends and its capacity'
        yield Doubt(f"the lists may be the edges of a tree; if so, {remedy}", certain=())


def _as_all_edges(paths: Sequence[GivenPath], lexicon: Lexicon, remedy: str) -> Iterator[Doubt]:
    if len(paths) != 1 or len(lexicon.network.requests) < 2 or len(paths[0].edges) < 2:
        return
    nodes = paths[0].nodes
    simple = lexicon.serves(nodes) and len({*nodes}) == len(nodes)
    if not simple and may_join_up(paths[0].edges, lexicon):
        yield Doubt(f"the one list may hold the edges of several paths; {remedy}")


def from_one(answer: GivenPaths, requests: int) -> GivenPaths | None:
    """Return the answer with its requests counted from 1, if it names none outside 1 to n."""
    numbers = {path.request for path in answer.paths} - {None}
    if answer.numbering == "given" or not (numbers and numbers <= {*range(1, requests + 1)}):
        return None
    paths = [path._replace(request=path.request and path.request - 1) for path in answer.paths]
    notes = [*answer.notes, "the requests are numbered from 1"]
    return replace(answer, paths=paths, notes=notes, numbering="given", first=1)


def _about_requests(answer: GivenPaths, lexicon: Lexicon, faulty: bool) -> Iterator[Doubt]:
    asked = len(lexicon.network.requests)
    numbers = sorted({path.request for path in answer.paths if path.request is not None})
    # Where our own format is used, one request with the wrong number is simply a mistake.
    habit = answer.numbering == "open" or len(numbers) > 1
    if habit and (shifted := from_one(answer, asked)):
        yield Doubt(f"the requests may be numbered from 1; {NUMBER_REQUESTS}", shifted)
    if answer.numbering != "open" or len(numbers) < 2 or not faulty:
        return
    counting = numbers[0] <= 1 and numbers[-1] - numbers[0] + 1 == len(numbers) != asked
    paths = [path._replace(request=None, group=str(path.request)) for path in answer.paths]
    if counting or 2 * sum(number > asked for number in numbers) >= len(numbers):
        cause = "the numbers may only tell the paths apart, and not be the requests' positions"
        yield Doubt(f"{cause}; leave them out, or {NUMBER_REQUESTS}", replace(answer, paths=paths))
    elif asked > 2 and _may_be_names(answer, lexicon.network.requests):
        cause = "the numbers may be your own names for the requests, and not their positions"
        remedy = f"number them in the instance's order, or {NUMBER_REQUESTS}"
        yield Doubt(f"{cause}; {remedy}", replace(answer, paths=paths))


def _may_be_names(answer: GivenPaths, requests: Sequence[Request[int]]) -> bool:
    """A name has one pair of ends. A single position that does not fit is rather a slip."""
    ends = {(p.request, frozenset([*p.nodes[:1], *p.nodes[-1:]])) for p in answer.paths}
    if not answer.hops and len(ends) > len(dict(ends)):
        return False
    reached: dict[int, set[Node]] = {}
    for number, nodes in ends:
        if number is not None:
            reached.setdefault(number, set()).update(nodes)
    for first in 0, 1:
        wanted = {i: {r.source, r.target} for i, r in enumerate(requests, first)}
        if (
            reached.keys() <= wanted.keys()
            and sum(not wanted[i] <= reached[i] for i in reached) < 2
        ):
            return False
    return True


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
    cause = f"the lines seem to be the rows of a table without a header; {remedy}"
    few_paths = len(rows) > 2 and 2 * sum(lexicon.serves(row.nodes) for row in rows) <= len(rows)
    for tail in range(width - 1) if width > 2 else ():
        edges = [row.nodes[tail : tail + 2] for row in rows]
        if not all(lexicon.is_step(*edge) for edge in edges):
            continue
        beside = [[*row.nodes[:tail], *row.nodes[tail + 2 :]] for row in rows]
        if few_paths and may_join_up(edges, lexicon) and all(_is_label(b, lexicon) for b in beside):
            yield Doubt(cause)
        yield from (Doubt(cause, reading) for reading in _as_hops(edges, beside, lexicon))
    for path, node in permutations(columns, 2):
        runs = groupby(zip(path, node, strict=True), key=lambda pair: pair[0])
        visits = [[visited for _, visited in run] for _, run in runs]
        if len(visits) < len(rows) and all(map(lexicon.serves, visits)):
            yield Doubt(cause, _paths(visits))


def _as_hops(
    edges: Sequence[Sequence[Node]], beside: Sequence[Sequence[Node]], lexicon: Lexicon
) -> Iterator[GivenPaths]:
    """Try each column of numbers beside the edges as their requests, and as their amounts."""
    columns = ([*map(lexicon.integer, column)] for column in zip(*beside, strict=True))
    numbers = [column for column in columns if None not in column]
    asked = range(len(lexicon.network.requests) + 1)
    for requests, amounts in [(None, None), *permutations([None, *numbers], 2)]:
        if requests and not all(request in asked for request in requests):
            continue
        if len(edges) == 1 and (not requests or len(beside[0]) > 1 + bool(amounts)):
            continue  # one row shows no pattern, so each of its numbers must be accounted for
        hops = [
            GivenPath(
                "", requests[i] if requests else None, edge, (amounts[i] or 0) if amounts else 1
            )
            for i, edge in enumerate(edges)
        ]
        used = [hop.nodes for hop in hops if hop.amount]
        if requests and used and may_join_up(used, lexicon):
            yield GivenPaths(hops, hops=True, numbering="open")
        elif len(used) > 1 and may_join_up(used, lexicon):
            yield from unlabelled(hops, lexicon)


def _as_pieces(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    nodes = [node for row in rows for node in row.nodes]
    cause = "the lines seem to be pieces of paths"
    if {len(row.nodes) for row in rows} == {1} and lexicon.longest_path(nodes):
        yield Doubt(f"{cause}; write a path to a line")
    elif {len(row.nodes) for row in rows} == {2}:
        edges = [row.nodes for row in rows]
        meet = len({*nodes}) < 2 * len({*map(frozenset, edges)})
        real = all(lexicon.is_step(*edge) for edge in edges) and lexicon.holds_ends({*nodes})
        if meet and real and may_join_up(edges, lexicon):
            yield Doubt(f"{cause}; {PICK_HOPS}")


def _with_numbers_beside(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """Each path may come with its request, ends, length or cost, and a total may follow."""
    lines = [row.nodes for row in rows if len(row.nodes) > 1 and not row.edges]
    if len(lines) < sum(len(row.nodes) > 1 for row in rows):
        return
    longest = max(lines, key=len, default=())
    for before, after in sorted(product(range(_MOST_BESIDE + 1), repeat=2), key=sum)[1:]:
        first = longest[before : len(longest) - after]
        if len(first) > 1 and not lexicon.serves(first):  # which spares a look at all lines
            continue
        routed = [line for line in lines if len(line) > before or lexicon.has_ends(line)]
        inner = [line[before : len(line) - after] for line in routed]
        paths = [path for path in inner if len(path) != 1 or lexicon.integer(path[0]) != -1]
        if not all(map(lexicon.serves, paths)) or not any(len(path) > 1 for path in paths):
            continue
        beside = [[*line[:before], *line[len(line) - after :]] for line in routed]
        if len(paths) == 1 and not _accounted_for(beside[0], paths[0], lexicon):
            continue
        if all(_is_label(extra, lexicon) for extra in beside):
            where = "start" if before else "end"
            cause = f"each line seems to {where} with a number that is no part of its path"
            pattern = "^" + r"\S+ " * before + "(.*)" + r" \S+" * after + "$"
            yield Doubt(f"{cause}; if so, pass something like --paths '{pattern}'", _paths(paths))


def _accounted_for(beside: Sequence[Node], path: Sequence[Node], lexicon: Lexicon) -> bool:
    """Return whether these are things that a program may well print beside this path."""
    facts: set[object] = {-1, 1, len(path), len(path) - 1}
    for i, request in enumerate(lexicon.network.requests):
        if lexicon.has_ends(path, i):
            facts |= {i, i + 1, request.weight, request.count}
    ends = (path[0], path[-1]) if (path[0], path[-1]) in pairwise(beside) else ()
    return all(node in ends or lexicon.integer(node) in facts for node in beside)


def _is_label(nodes: Sequence[Node], lexicon: Lexicon) -> bool:
    """Return whether these may be only numbers, and the two ends of a request."""
    names = [node for node in nodes if lexicon.integer(node) is None]
    return not names or (len(names) == 2 and lexicon.has_ends(names))


def _with_totals(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """A number alone may be the next path's length, and the first or last line may sum them up."""
    lines = [row.nodes for row in rows]
    good = [line for line in lines if lexicon.serves(line)]
    network = lexicon.network
    lightest_first = sorted(network.requests, key=lambda request: request.weight)
    best = {frozenset[Node]((r.source, r.target)): r.weight for r in lightest_first}
    worth = sum(best[frozenset((line[0], line[-1]))] for line in good)
    totals = {len(good), worth, len(network.requests), network.size, len(network.links)}

    def is_total(i: int) -> bool:
        numbers = {*map(lexicon.integer, lines[i])}
        if len(lines[i]) == 1:
            return None not in numbers
        counts = len(lines[i]) == 2 and lexicon.integer(lines[i][0]) == len(good) > 1
        by_chance = lexicon.is_step(*lines[i][:2]) or lexicon.has_ends(lines[i])
        signs = counts + (numbers <= totals) - by_chance
        return i in (0, len(lines) - 1) and signs > 0

    if good and all(lexicon.serves(line) or is_total(i) for i, line in enumerate(lines)):
        yield Doubt(f"some lines seem to be counts, and not paths; {PICK_PATHS}", _paths(good))


def _with_headings(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """Each path may stand below a line that names its ends."""

    def heads(above: Sequence[Node], line: Sequence[Node]) -> bool:
        pairs = (pair for pair in pairwise(above) if lexicon.has_ends(pair))
        return len(above) <= _MOST_BESIDE and any(s == line[0] and t in line for s, t in pairs)

    headings, paths = rows[::2], rows[1::2]
    if len(headings) == len(paths) and all(
        heads(a.nodes, b.nodes) for a, b in zip(headings, paths, strict=True)
    ):
        cause = f"every other line seems to announce a path, and not to be one; {PICK_PATHS}"
        yield Doubt(cause, _paths([row.nodes for row in paths]))
        yield from (Doubt(cause, doubt.reading) for doubt in _with_numbers_beside(paths, lexicon))


def _with_habits(rows: Sequence[GivenPath], lexicon: Lexicon, remedy: str) -> Iterator[Doubt]:
    for cause, paths in without_habits([row.nodes for row in rows], lexicon):
        yield Doubt(f"{cause}, or else {remedy}", _paths(paths))


def _as_a_selection(rows: Sequence[GivenPath], lexicon: Lexicon) -> Iterator[Doubt]:
    """One list may say which requests are served: by their numbers, or by a 0 or 1 for each."""
    if len(rows) != 1 or len(rows[0].nodes) < 3 or lexicon.has_ends(rows[0].nodes):
        return
    numbers, asked = [*map(lexicon.integer, rows[0].nodes)], len(lexicon.network.requests)
    given = {*numbers}
    flags = len(numbers) == asked and given <= {0, 1}
    if flags or numbers == [number for number in range(asked + 1) if number in given]:
        cause = "the list seems to say which requests are served, and not on which paths"
        yield Doubt(f"{cause}; give the paths; or else just their --claim-value", certain=())


def _paths(lines: Sequence[Sequence[Node]]) -> GivenPaths:
    return GivenPaths([GivenPath("", None, nodes) for nodes in lines])
