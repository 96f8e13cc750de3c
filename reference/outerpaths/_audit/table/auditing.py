"""From a table to its verdicts: each instance is read once and solved once."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import outercheck
from outerpaths._answers.opening import open_answer_file
from outerpaths._audit.report import Submission
from outerpaths._audit.table.folder import Folder, Saved, fingerprint
from outerpaths._audit.table.judging import Job, Question, Ruling, cause_of
from outerpaths._audit.table.labels import labels
from outerpaths._audit.table.reading import ClaimRow, ClaimTable, read_table
from outerpaths._audit.table.results import Audit, AuditedRow, as_csv, to_certify, to_check
from outerpaths._audit.table.workers import on_cores, on_executor
from outerpaths._core.claims import Claims, routing_of
from outerpaths._core.encode import certificate_document, dumps, instance_document
from outerpaths._core.files import FilePath, check_folder, keep_apart, make_folder
from outerpaths._core.network import Network
from outerpaths._core.numbers import spell
from outerpaths._core.version import VERSION
from outerpaths._formats.read import read_network
from outerpaths._formats.text.decoding import name_of, read_bytes
from outerpaths._formats.text.messages import Notify, held_back
from outerpaths._formats.text.source import Source
from outerpaths._options.declaring import as_flags
from outerpaths._options.judging import AnswerOptions, AuditOptions, ColumnOptions
from outerpaths._options.reading import ReadOptions

RowsDone = Callable[[int, int], None]  # hears how many rows are finished, and how many there are


@dataclass
class _Group:
    """Rows share this if their files say the same, whatever these are called."""

    key: str
    network: Network
    stem: str
    questions: dict[str, Question] = field(default_factory=dict)
    rows: Counter[str] = field(default_factory=Counter)  # how many ask each question
    rulings: dict[str, Saved] = field(default_factory=dict)


@dataclass(frozen=True)
class _Opened:
    instance: _Group
    notes: list[str]
    for_checker: str  # the file to give to `outercheck --instance`


def audit_table(
    path: FilePath,
    options: AuditOptions,
    reading: ReadOptions,
    output: FilePath | None,
    *,
    requests: FilePath | None,
    executor: Executor | None,
    notify: Notify,
    progress: RowsDone,
) -> Audit:
    """`requests` is for the rows that name none. Without `output`, nothing is written."""
    spelling = ReadOptions(decimal=reading.decimal, encoding=reading.encoding)
    columns, notify = ColumnOptions.among(vars(options)), cache(notify)  # each note is given once
    with held_back(notify) as note:
        table = read_table(path, columns, Source(name_of(path), spelling, note))
    if requests is not None:
        rows = [row._replace(requests=row.requests or Path(requests)) for row in table.rows]
        table = table._replace(rows=rows)
    folder = None if output is None else Folder(output)
    check_folder(output)
    if folder:
        named = (file for row in table.rows for file in (row.instance, row.requests, row.answer))
        keep_apart([folder.table, folder.summary], {path, *named})
        make_folder(folder.path)
    auditor = _Auditor(table, options, reading, folder, notify)
    jobs = auditor.jobs()
    resumed = sum(i.rows[key] for i in auditor.instances.values() for key in i.rulings)
    left = sum(auditor.instances[i].rows[key] for i, job in jobs.items() for key in job.questions)
    if folder and jobs:  # they would be taken for this run's, were it interrupted
        folder.table.unlink(missing_ok=True)
        folder.summary.unlink(missing_ok=True)
    progress(len(table.rows) - left, len(table.rows))
    endings = on_executor(jobs, executor) if executor else on_cores(jobs, options.jobs)
    with closing(endings):
        for key, result in endings:
            auditor.record(auditor.instances[key], result)
            left -= sum(auditor.instances[key].rows[question] for question in result)
            progress(len(table.rows) - left, len(table.rows))
    flags = [*auditor.flags, *as_flags(columns.chosen() | {"time_limit": options.time_limit})]
    unclaimed = {row.line for row in table.rows if row.claims_nothing}
    audit = Audit(
        table.name, auditor.rows(), len(auditor.instances), resumed, flags, labels(table), unclaimed
    )
    if folder:
        folder.write(
            folder.table,
            as_csv(table.titles, audit.rows, "at_least" if options.minimize else "at_most"),
        )
        folder.write(folder.summary, f"{audit}\n")
    return audit


class _Auditor:
    def __init__(
        self,
        table: ClaimTable,
        options: AuditOptions,
        reading: ReadOptions,
        folder: Folder | None,
        notify: Notify,
    ) -> None:
        self._table, self._folder, self._notify = table, folder, notify
        self._options, self._reading = options, reading
        # What bears on a verdict, as `certify` takes it.
        self.flags = as_flags(AnswerOptions.among(vars(options)).chosen() | reading.chosen())
        self._files: dict[tuple[Path, Path | None], _Opened | str] = {}
        self.instances: dict[str, _Group] = {}
        self._asked = [self._ask(row) for row in table.rows]

    def jobs(self) -> dict[str, Job]:
        """Take up what an earlier run has finished, and return the rest."""
        jobs = {}
        for key, instance in self.instances.items():
            done = self._folder.finished(key, self._options.time_limit) if self._folder else {}
            instance.rulings = {q: done[q] for q in instance.questions if q in done}
            if rest := {q: asked for q, asked in instance.questions.items() if q not in done}:
                jobs[key] = Job(instance.network, rest, self._options)
        return jobs

    def record(self, instance: _Group, rulings: dict[str, Ruling]) -> None:
        if self._folder:
            limit = self._options.time_limit
            instance.rulings |= self._folder.record(instance.key, instance.stem, rulings, limit)
        else:
            instance.rulings |= {key: Saved.of(ruling, None) for key, ruling in rulings.items()}

    def rows(self) -> tuple[AuditedRow, ...]:
        return tuple(map(self._audited, self._table.rows, self._asked))

    def _audited(self, row: ClaimRow, asked: tuple[_Opened, str] | str) -> AuditedRow:
        if isinstance(asked, str):
            return AuditedRow(row.line, tuple(row.cells), row.name, "error", asked)
        opened, question = asked
        ruling, name = opened.instance.rulings[question]
        file = str(self._folder.path / name) if self._folder and name else None
        if file and ruling.verdict not in ("wrong", "error"):
            again = to_check(
                file, opened.for_checker, [*ruling.confirming, *self._options.checker_flags]
            )
        else:
            again = to_certify(row, self.flags)
        is_marked = self._options.mark_unclaimed and row.claims_nothing
        return AuditedRow(
            row.line,
            tuple(row.cells),
            row.name,
            "unclaimed" if is_marked and ruling.verdict == "accepted" else ruling.verdict,
            ruling.reason,
            ruling.best,
            None if self._options.minimize else ruling.bound,
            file,
            again,
            (*opened.notes, *ruling.notes),
            ruling.claim,
            ruling.bound if self._options.minimize else None,
        )

    def _ask(self, row: ClaimRow) -> tuple[_Opened, str] | str:
        """Return a row's instance and the key of its question, or else what is wrong with it."""
        if row.error:
            return row.error
        files = row.instance, row.requests
        if files not in self._files:
            try:
                self._files[files] = self._open(*files)
            except Exception as error:
                self._files[files] = cause_of(error)
        if isinstance(opened := self._files[files], str):
            return opened
        answer, failure = None, ""
        try:
            answer = open_answer_file(row.answer, self._reading) if row.answer else None
        except Exception as error:
            if not row.claims:
                return cause_of(error)
            failure = cause_of(error)
        for note in answer.notes if answer else ():
            self._notify(note)
        claims = [(claim.kind, spell(claim.number), claim.written) for claim in row.claims]
        key = fingerprint(repr((answer and (answer.name, answer.content), failure, claims)))
        opened.instance.questions[key] = Question(Submission(answer, row.claims), failure)
        opened.instance.rows[key] += 1
        return opened, key

    def _open(self, file: Path, requests: Path | None) -> _Opened:
        notes: list[str] = []
        with held_back(notes.append) as note:
            network = read_network(file, requests, self._reading, note)
        for message in notes:
            self._notify(message)
        text = dumps(instance_document(network, lengths=True))
        doubts = [
            (message, other and instance_document(other, lengths=True))
            for message, other, _ in network.doubts
        ]
        # A ruling stands for as long as all of this is the same.
        key = fingerprint(repr((VERSION, self.flags, text, doubts)))
        instance = self.instances.setdefault(key, _Group(key, network, file.stem))
        if self._folder and not (requests is None and self._suits_the_checker(file, network)):
            file = self._folder.path / self._folder.keep("instances", instance.stem, text)
        return _Opened(instance, notes, str(file))

    def _suits_the_checker(self, file: Path, network: Network) -> bool:
        """If the checker reads the auditor's own file as we do, our reader need not be trusted."""
        if network.format != "json":
            return False
        nothing = certificate_document(Claims(network, routing=routing_of([], [])))
        text = dumps(nothing | {"instance": instance_document(network, lengths=True)})
        directed, minimize = self._options.directed, self._options.minimize
        theirs = read_bytes(file)
        return bool(outercheck.check(text, instance=theirs, directed=directed, minimize=minimize))
