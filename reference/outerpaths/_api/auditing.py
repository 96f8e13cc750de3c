"""Judging a table of instances and claims, from Python."""

import re
from collections.abc import Callable
from concurrent.futures import Executor
from decimal import Decimal

from outerpaths._api.calling import public, warn
from outerpaths._audit.table.auditing import audit_table
from outerpaths._audit.table.results import Audit, AuditedRow
from outerpaths._core.claims import Objective, Problem
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.numbers import Number
from outerpaths._options.judging import AuditOptions
from outerpaths._options.reading import (
    BothWays,
    DecimalMark,
    Format,
    NodesBy,
    ReadOptions,
    WeightPer,
)
from outerpaths._options.searching import DEFAULT_TIME_LIMIT

__all__ = ["Audit", "AuditedRow", "audit"]


@public
def audit(
    table: FilePath,
    *,
    executor: Executor | None = None,
    output: FilePath | None = None,
    jobs: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Callable[[int, int], None] | None = None,
    instance_column: str | None = None,
    requests_column: str | None = None,
    answer_column: str | None = None,
    value_column: str | None = None,
    bound_column: str | None = None,
    optimum_column: str | None = None,
    mark_unclaimed: bool = False,
    minimize: Objective | None = None,
    length: str | None = None,
    all_or_none: bool = False,
    problem: Problem | None = None,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    paths: str | re.Pattern[str] | None = None,
    whole_counts: bool = False,
    first_request: int | None = None,
    requests: FilePath | None = None,
    format: Format | None = None,
    capacity: str | None = None,
    weight: str | None = None,
    count: str | None = None,
    weight_per: WeightPer | None = None,
    literal: bool = False,
    default_capacity: Number | float | Decimal | str | None = None,
    unit: Number | float | Decimal | str | None = None,
    graph: int | None = None,
    both_ways: BothWays | None = None,
    nodes_by: NodesBy | None = None,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
) -> Audit:
    """Judge a table of instances and claims, such as the results in a paper, row by row.

    Args:
        table: A CSV file or a workbook. Its column `instance`, and perhaps `requests`, names
            files relative to the table. `value` claims that some solution earns at least so
            much, `bound` that none earns more, and `optimum` both. `answer` is a file of paths,
            which must then earn the row's `value`. Other columns are carried along.
        executor: Any `concurrent.futures.Executor`, which gets one task for each instance. Its
            workers need this package but none of the files. By default, the tasks run in
            processes on this machine.
        output: A folder for the certificates, the table with its verdicts and the summary. A
            later call with the same folder takes up the rows that are finished. By default,
            nothing is written.
        jobs: How many processes to use if there is no executor; by default, one per core.
        time_limit: The most seconds to search on one instance.
        progress: Is called with the number of finished rows and the number of all rows.
        instance_column, value_column and the like: What the table calls each of those columns.
        mark_unclaimed: Give a row that claims nothing the verdict "unclaimed", not "accepted".
        minimize, length, all_or_none: The objective, as for `certify`. Under `minimize`, `value`
            claims that some routing reaches so much or less, and `bound` that none is below it.
        problem, directed, node_disjoint, unsplittable: The problem, as for `certify`.
        paths, whole_counts, first_request: How to read the answers, as for `certify`.
        requests: A file of requests for the rows that name none.
        format, capacity and the rest: How to read the instances, as for `read`.

    Returns:
        An `Audit`, whose `rows` have the verdicts. It is true only if every claim is accepted.
        Whatever had to be assumed in reading is reported as a `UserWarning`.

    Raises:
        InputError: An argument is bad, the table cannot be read, or the folder cannot be
            written. A bad row raises nothing: its verdict is "error".

    >>> import pathlib, tempfile
    >>> link = '{"edges": [{"source": 1, "target": 2}], "requests": [{"source": 1, "target": 2}]}'
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = pathlib.Path(folder, "link.json").write_text(link)
    ...     table = pathlib.Path(folder, "results.csv")
    ...     _ = table.write_text("instance,value\\nlink.json,1\\nlink.json,2")
    ...     audit(table)
    <Audit of 2 rows: 1 accepted, 1 refuted>
    """
    options, reading = AuditOptions.among(locals()), ReadOptions.among(locals())
    if not isinstance(executor, Executor | None):
        raise InputError("this is no concurrent.futures.Executor; Dask's is client.get_executor()")
    notes: list[str] = []
    found = audit_table(
        table,
        options,
        reading,
        output,
        requests=requests,
        executor=executor,
        notify=notes.append,
        progress=progress or (lambda *_: None),
    )
    warn(notes)
    return found
