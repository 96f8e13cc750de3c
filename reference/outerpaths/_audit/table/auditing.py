"""From a table to its verdicts: each instance is read once and solved once."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

import outercheck
from outerpaths._audit.table.folder import Folder, fingerprint
from outerpaths._audit.table.judging import Finding, Job, Question, Settings, cause_of
from outerpaths._audit.table.reading import Row, Table, read_table
from outerpaths._audit.table.results import Audit, AuditedRow, as_csv, recheck
from outerpaths._audit.table.workers import on_cores, on_executor
from outerpaths._core.claims import Claims, routing_of
from outerpaths._core.encode import certificate_document, dumps, instance_document
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath, keep_apart
from outerpaths._core.network import Network
from outerpaths._core.numbers import spell
from outerpaths._core.version import VERSION
from outerpaths._formats.answers.reading import answer_text
from outerpaths._formats.listing import Source
from outerpaths._formats.messages import Notify, held_back
from outerpaths._formats.options import Options
from outerpaths._formats.read import read_network
from outerpaths._formats.source import name_of, read_bytes

Progress = Callable[[int, int], None]  # hears how many rows are finished, and how many there are


@dataclass
class _Instance:
    """Rows share this if their files say the same, whatever these are called."""

    key: str
    network: Network
    stem: str
    questions: dict[str, Question] = field(default_factory=dict)
    rows: Counter[str] = field(default_factory=Counter)  # how many ask each question
    findings: dict[str, Finding] = field(default_factory=dict)


@dataclass(frozen=True)
class _Opened:
    instance: _Instance
    notes: list[str]
    for_checker: str  # the file to give to `outercheck --instance`


def audit_table(
    path: FilePath,
    settings: Settings,
    output: FilePath | None,
    *,
    requests: FilePath | None,
    executor: Executor | None,
    workers: int | None,
    notify: Notify,
    progress: Progress,
) -> Audit:
    """`requests` is for the rows that name none. Without `output`, nothing is written."""
    if workers is not None and (type(workers) is not int or workers < 1):
        raise InputError(f"--jobs must be a whole number of at least 1, not {workers!r:.40}")
    spelling = Options(decimal=settings.options.decimal, encoding=settings.options.encoding)
    with held_back(notify) as note:
        table = read_table(path, Source(name_of(path), spelling, note))
    if requests is not None:
        rows = [row._replace(requests=row.requests or Path(requests)) for row in table.rows]
        table = table._replace(rows=rows)
    folder = None if output is None else Folder(output)
    if folder:
        named = (file for row in table.rows for file in (row.instance, row.requests, row.answer))
        keep_apart([folder.table, folder.summary], {path, *named})
        folder.make(folder.path)
    auditor = _Auditor(table, settings, folder, notify)
    jobs = auditor.jobs()
    resumed = sum(i.rows[key] for i in auditor.instances.values() for key in i.findings)
    left = sum(auditor.instances[i].rows[key] for i, job in jobs.items() for key in job.questions)
    if folder and jobs:  # they would be taken for this run's, were it interrupted
        folder.table.unlink(missing_ok=True)
        folder.summary.unlink(missing_ok=True)
    progress(len(table.rows) - left, len(table.rows))
    with closing(on_executor(jobs, executor) if executor else on_cores(jobs, workers)) as endings:
        for key, result in endings:
            if isinstance(result, BaseException):
                result = dict.fromkeys(jobs[key].questions, Finding("error", cause_of(result)))
            auditor.record(auditor.instances[key], result)
            left -= sum(auditor.instances[key].rows[question] for question in result)
            progress(len(table.rows) - left, len(table.rows))
    audit = Audit(table.name, auditor.rows(), len(auditor.instances), resumed, settings)
    if folder:
        folder.write(folder.table, as_csv(table.titles, audit.rows))
        folder.write(folder.summary, f"{audit}\n")
    return audit


class _Auditor:
    def __init__(
        self, table: Table, settings: Settings, folder: Folder | None, notify: Notify
    ) -> None:
        self._table, self._settings, self._folder, self._notify = table, settings, folder, notify
        self._files: dict[tuple[Path, Path | None], _Opened | str] = {}
        self.instances: dict[str, _Instance] = {}
        self._asked = [self._ask(row) for row in table.rows]

    def jobs(self) -> dict[str, Job]:
        """Take up what an earlier run has finished, and return the rest."""
        jobs = {}
        for key, instance in self.instances.items():
            done = self._folder.finished(key, self._settings.time_limit) if self._folder else {}
            instance.findings = {q: done[q] for q in instance.questions if q in done}
            if rest := {q: asked for q, asked in instance.questions.items() if q not in done}:
                jobs[key] = Job(instance.network, rest, self._settings)
        return jobs

    def record(self, instance: _Instance, findings: dict[str, Finding]) -> None:
        if self._folder:
            limit = self._settings.time_limit
            instance.findings |= self._folder.record(instance.key, instance.stem, findings, limit)
        else:
            instance.findings |= {q: f._replace(certificate=None) for q, f in findings.items()}

    def rows(self) -> tuple[AuditedRow, ...]:
        return tuple(map(self._audited, self._table.rows, self._asked))

    def _audited(self, row: Row, asked: tuple[_Opened, str] | str) -> AuditedRow:
        if isinstance(asked, str):
            return AuditedRow(row.line, tuple(row.cells), row.name, "error", asked)
        opened, question = asked
        verdict, reason, best, at_most, notes, name = opened.instance.findings[question]
        file = str(self._folder.path / name) if self._folder and name else None
        return AuditedRow(
            row.line,
            tuple(row.cells),
            row.name,
            verdict,
            reason,
            best,
            at_most,
            file,
            recheck(row, file, opened.for_checker, self._settings),
            (*opened.notes, *notes),
        )

    def _ask(self, row: Row) -> tuple[_Opened, str] | str:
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
        question = Question(row.claims)
        if row.answer:
            try:
                text = answer_text(row.answer, self._notify, self._settings.options.encoding)
            except Exception as error:
                return cause_of(error)
            question = Question(row.claims, text, name_of(row.answer))
        claims = [(kind, spell(number), type(number).__name__) for kind, number in row.claims]
        key = fingerprint(repr(question._replace(claims=())) + repr(claims))
        opened.instance.questions[key] = question
        opened.instance.rows[key] += 1
        return opened, key

    def _open(self, file: Path, requests: Path | None) -> _Opened:
        notes: list[str] = []
        with held_back(notes.append) as note:
            network = read_network(file, requests, self._settings.options, note)
        for message in notes:
            self._notify(message)
        text = dumps(instance_document(network))
        # A finding stands for as long as all of this is the same.
        key = fingerprint(repr((VERSION, self._settings.flags, text)))
        instance = self.instances.setdefault(key, _Instance(key, network, file.stem))
        if self._folder and not (requests is None and self._suits_the_checker(file, network)):
            file = self._folder.path / self._folder.keep("instances", instance.stem, text)
        return _Opened(instance, notes, str(file))

    def _suits_the_checker(self, file: Path, network: Network) -> bool:
        """If the checker reads the auditor's own file as we do, our reader need not be trusted."""
        if network.format != "json":
            return False
        nothing = dumps(certificate_document(Claims(network, routing=routing_of([], []))))
        directed = self._settings.restrictions.directed
        return bool(outercheck.check(nothing, instance=read_bytes(file), directed=directed))
