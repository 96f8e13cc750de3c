"""What an audit found: as objects, as the table with its verdicts, and as a summary in words."""

import re
import shlex
import sys
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from outerpaths._audit.claim import Decision
from outerpaths._audit.table.judging import WHATEVER, RowVerdict
from outerpaths._audit.table.reading import ClaimRow
from outerpaths._core.numbers import Number, in_full
from outerpaths._core.text import counted, printable
from outerpaths._core.version import VERSION
from outerpaths._formats.meaning.fields import fold
from outerpaths._formats.text.csv_text import csv_text
from outerpaths._options.declaring import as_flags

_HEADINGS: dict[RowVerdict, str] = {
    "accepted": "",
    "wrong": "The paths of these rows have faults:",
    "refuted": "The claims of these rows are false:",
    "undecided": "These rows were neither proved nor refuted within the time limit:",
    "error": "These rows met an error, which says nothing about their claims:",
    "unclaimed": "These rows claim nothing:",
}


@dataclass(frozen=True)
class AuditedRow:
    """One row of a table that `audit` has judged.

    Attributes:
        line: Where the row stands in the table, counting from 1.
        cells: The row as it was read.
        instance: Its cell in the column `instance`.
        verdict: "accepted", "wrong", "refuted", "undecided" or "error". With `mark_unclaimed`, a
            row that claims nothing is "unclaimed", and otherwise it is "accepted".
        reason: Why, in one line.
        best, at_most: The optimum lies between these. They are None if it was not searched for.
        at_least: With `minimize`, this takes the place of `at_most`. Then `best` is None if no
            routing was found, and both are None if there is none.
        certificate: The file that shows the verdict, if one was written. If the row's answer is
            wrong or cannot be read, it shows the decision on the row's numbers.
        recheck: A shell command that checks this row again, or None if the row was not read.
        notes: Whatever was assumed in reading the row's files.
        claim: "proved", "refuted" or "undecided" for the row's numbers together, or None if they
            were not judged. A row that is "wrong" may have false numbers too.
    """

    line: int
    cells: tuple[str, ...]
    instance: str
    verdict: RowVerdict
    reason: str
    best: Number | None = None
    at_most: Number | None = None
    certificate: str | None = None
    recheck: str | None = None
    notes: tuple[str, ...] = ()
    claim: Decision | None = None
    at_least: Number | None = None


@dataclass(frozen=True, repr=False)
class Audit:
    """What `audit` found. It is true only if every claim is accepted, and prints as the summary.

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
    _flags: Sequence[str] = field(compare=False)
    _labels: Sequence[str] = field(compare=False)  # by which a reader tells the rows apart
    _unclaimed: Collection[int] = field(compare=False)  # the lines that claim nothing

    @property
    def counts(self) -> dict[RowVerdict, int]:
        found = Counter(row.verdict for row in self.rows)
        return {v: found[v] for v in _HEADINGS if found[v] or v != "unclaimed"}

    def __bool__(self) -> bool:
        return all(row.verdict in ("accepted", "unclaimed") for row in self.rows)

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
        listed = [dict(_findings(row, row.line in self._unclaimed)) for row in self.rows]
        if "unclaimed" not in self.counts and (idle := sum("unclaimed" in each for each in listed)):
            yield f"The first number includes {counted(idle, 'row')} without any claim."
        flags = _command(self._flags)
        yield f"They were judged in exact arithmetic by outerpaths {VERSION}, with {flags}."
        if any(row.notes for row in self.rows):
            yield "The notes in verdicts.csv say what was assumed in reading the files."
        for verdict, heading in _HEADINGS.items():
            entries = zip(self.rows, self._labels, listed, strict=True)
            lines = [
                f"- line {row.line}{label and f' ({label})'}: {found[verdict]}"
                for row, label, found in entries
                if verdict in found
            ]
            if heading and lines:
                yield from ("", heading, *lines)
        certified = (r for r in self.rows if r.certificate and r.verdict not in ("wrong", "error"))
        if example := min(certified, key=lambda row: row.verdict != "refuted", default=None):
            yield ""
            yield "The independent checker outercheck confirms a verdict from its certificate."
            yield f"Each row's command is in verdicts.csv. For line {example.line} it is:"
            yield f"    {example.recheck}"


def _findings(row: AuditedRow, claims_nothing: bool) -> Iterator[tuple[RowVerdict, str]]:
    """Say under which headings a row stands. A false number is listed whatever its answer is."""
    answer, parted, numbers = row.reason.rpartition(WHATEVER)
    if parted and row.claim == "refuted":
        yield row.verdict, answer
        yield "refuted", numbers
    elif claims_nothing and row.verdict != "error":
        yield "unclaimed", row.reason.removeprefix("nothing is claimed; ")
    else:
        yield row.verdict, row.reason


def to_check(certificate: str, instance: str, flags: Sequence[str]) -> str:
    files = _word(certificate), "--instance", _word(instance)
    return _command(["outercheck", *files, *flags])


def to_certify(row: ClaimRow, flags: Sequence[str]) -> str:
    """Return the command that judges a row again."""
    words = ["outerpaths", "certify", *map(_word, filter(None, [row.instance, row.answer]))]
    words += ["--requests", _word(row.requests)] if row.requests else []
    claims = {
        f"claim_{c.kind}": c.number for c in row.claims if not (row.answer and c.kind == "value")
    }
    return _command([*words, *as_flags(claims), *flags])


def _command(words: Sequence[str]) -> str:
    return " ".join(map(quoted_for_cmd if sys.platform == "win32" else shlex.quote, words))


def quoted_for_cmd(word: str) -> str:
    """Quote a word for Windows: first for the program, which splits its line, then for cmd.exe."""
    if re.fullmatch(r"[\w./\\:+-]+", word):
        return word
    # A line break would end the command. Only a pattern can hold one, and reads the escape alike.
    word = word.replace("\r", r"\r").replace("\n", r"\n")
    escaped = re.sub(r'\\+(?="|$)', r"\g<0>\g<0>", word).replace('"', r"\"")
    if '"' in word or "%" in word:  # cmd.exe obeys these even in quotes, but not after a caret
        return re.sub(r"\W", r"^\g<0>", f'"{escaped}"')
    return f'"{escaped}"'


def _word(file: object) -> str:
    return f"./{file}" if str(file).startswith("-") else str(file)


def as_csv(titles: Sequence[str], rows: Sequence[AuditedRow], bound: str) -> str:
    """Return the table as it was read, with our columns on the right. `bound` names a field."""
    width = max(len(titles), *(len(row.cells) for row in rows))
    header = [*titles, *[""] * (width - len(titles))]
    for title in "verdict", "best", bound, "reason", "notes", "certificate", "recheck":
        while fold(title) in map(fold, header):
            title = f"audit {title}"
        header.append(title)

    def cells(row: AuditedRow) -> list[object]:
        found = row.verdict, _as_cell(row.best), _as_cell(getattr(row, bound)), row.reason
        padding = [""] * (width - len(row.cells))
        return [*row.cells, *padding, *found, "; ".join(row.notes), row.certificate, row.recheck]

    return csv_text([header, *map(cells, rows)])


def _as_cell(number: Number | None) -> str:
    """A spreadsheet takes 7/2 for a date. So it gets 3.5, and a blank keeps 7/3 as text."""
    text = "" if number is None else in_full(number)
    return f" {text}" if "/" in text else text
