"""What an audit found: as objects, as the table with its verdicts, and as a summary in words."""

import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from outerpaths._audit.table.judging import Settings, Verdict
from outerpaths._audit.table.reading import Row
from outerpaths._core.numbers import Number, spell
from outerpaths._core.text import counted, printable
from outerpaths._core.version import VERSION
from outerpaths._formats.csv_text import csv_text
from outerpaths._formats.fields import fold

_HEADINGS: dict[Verdict, str] = {
    "accepted": "",
    "wrong": "The paths of these rows have faults:",
    "refuted": "The claims of these rows are false:",
    "undecided": "These rows were neither proved nor refuted within the time limit:",
    "error": "These rows could not be judged, which says nothing about their claims:",
}
_OUR_COLUMNS = "verdict", "best", "at_most", "reason", "notes", "certificate", "recheck"


@dataclass(frozen=True)
class AuditedRow:
    """One row of a table that `audit` has judged.

    Attributes:
        line: Where the row stands in the table, counting from 1.
        cells: The row as it was read.
        instance: Its cell in the column `instance`.
        verdict: "accepted", "wrong", "refuted", "undecided" or "error".
        reason: Why, in one line.
        best, at_most: The optimum lies between these. They are None if the verdict is "wrong" or
            "error".
        certificate: The file that shows the verdict, if one was written.
        recheck: A shell command that checks this row again, or None if the row was not read.
        notes: Whatever was assumed in reading the row's files.
    """

    line: int
    cells: tuple[str, ...]
    instance: str
    verdict: Verdict
    reason: str
    best: Number | None = None
    at_most: Number | None = None
    certificate: str | None = None
    recheck: str | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class Audit:
    """What `audit` found. It is true only if every row is accepted, and prints as the summary.

    Attributes:
        table: The name of the table's file.
        rows: An `AuditedRow` for each of its rows, in order.
        instances: How many different instances they name.
        resumed: How many rows an earlier run had already finished.
        counts: How many rows have each verdict.
    """

    table: str
    rows: tuple[AuditedRow, ...]
    instances: int
    resumed: int
    _settings: Settings = field(compare=False)

    @property
    def counts(self) -> dict[Verdict, int]:
        found = Counter(row.verdict for row in self.rows)
        return {verdict: found[verdict] for verdict in _HEADINGS}

    def __bool__(self) -> bool:
        return self.counts["accepted"] == len(self.rows)

    def __repr__(self) -> str:
        return f"<Audit of {counted(len(self.rows), 'row')}: {self._tally()}>"

    def __str__(self) -> str:
        return "\n".join(map(printable, self._summary()))

    def _tally(self) -> str:
        return ", ".join(
            counted(count, verdict) if verdict == "error" else f"{count} {verdict}"
            for verdict, count in self.counts.items()
            if count
        )

    def _summary(self) -> Iterator[str]:
        sizes = f"{counted(len(self.rows), 'row')} on {counted(self.instances, 'instance')}"
        yield f"{self.table} has {sizes}: {self._tally()}."
        flags = shlex.join([*self._settings.flags, f"--time-limit={self._settings.time_limit:g}"])
        yield f"They were judged in exact arithmetic by outerpaths {VERSION}, with {flags}."
        for verdict, heading in _HEADINGS.items():
            if heading and self.counts[verdict]:
                yield from ("", heading)
                for row in (row for row in self.rows if row.verdict == verdict):
                    yield f"- line {row.line}{row.instance and f' ({row.instance})'}: {row.reason}"
        certified = (row for row in self.rows if row.certificate)
        if example := min(certified, key=lambda row: row.verdict != "refuted", default=None):
            yield ""
            yield "The independent checker outercheck confirms a verdict from its certificate."
            yield f"Each row's command is in verdicts.csv. For line {example.line} it is:"
            yield f"    {example.recheck}"


def recheck(row: Row, certificate: str | None, instance: str, settings: Settings) -> str:
    """Return the command that checks a row's certificate; if it has none, that judges it again."""

    def word(file: object) -> str:
        return f"./{file}" if str(file).startswith("-") else str(file)

    if certificate:
        files = word(certificate), "--instance", word(instance)
        return shlex.join(["outercheck", *files, *settings.restrictions.flags])
    words = ["outerpaths", "certify", *map(word, filter(None, [row.instance, row.answer]))]
    words += ["--requests", word(row.requests)] if row.requests else []
    claims = (claim for claim in row.claims if not (row.answer and claim.kind == "value"))
    return shlex.join([*words, *(f"--claim-{k}={spell(x)}" for k, x in claims), *settings.flags])


def as_csv(titles: Sequence[str], rows: Sequence[AuditedRow]) -> str:
    """Return the table as it was read, with our columns added on the right."""
    width = max(len(titles), *(len(row.cells) for row in rows))
    header = [*titles, *[""] * (width - len(titles))]
    for title in _OUR_COLUMNS:
        while fold(title) in map(fold, header):
            title = f"audit {title}"
        header.append(title)

    def cells(row: AuditedRow) -> list[object]:
        found = row.verdict, _as_cell(row.best), _as_cell(row.at_most), row.reason
        padding = [""] * (width - len(row.cells))
        return [*row.cells, *padding, *found, "; ".join(row.notes), row.certificate, row.recheck]

    return csv_text([header, *map(cells, rows)])


def _as_cell(number: Number | None) -> str:
    """A spreadsheet takes 7/2 for a date. So it gets 3.5, and a blank keeps 7/3 as text."""
    if number is None:
        return ""
    for places in range(16):
        if (scaled := number * 10**places).denominator == 1:
            return f"{Decimal(f'{spell(scaled)}e-{places}'):f}"
    return f" {spell(number)}"
