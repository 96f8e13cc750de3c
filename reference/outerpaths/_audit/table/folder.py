"""The folder of an audit: its certificates, and the record that lets it resume.

Every file is written whole, and the record only after the certificates that it names. So a kill
at any moment leaves a folder that is true.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from outerpaths._audit.table.judging import Finding
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath, write_whole
from outerpaths._core.numbers import exact, to_json


def fingerprint(content: str) -> str:
    return hashlib.sha256(content.encode(errors="backslashreplace")).hexdigest()


class Folder:
    def __init__(self, path: FilePath) -> None:
        self.path = Path(path)
        self.table, self.summary = self.path / "verdicts.csv", self.path / "summary.txt"
        self._intact: dict[str, bool] = {}

    def keep(self, kind: str, stem: str, text: str) -> str:
        """Write a file under a name that follows from its content, and return that name."""
        plain = re.sub(r"[^A-Za-z0-9_.]+", "-", stem).strip(".-")[:60]
        name = f"{kind}/{plain}-{fingerprint(text)[:12]}.json"
        if not self._is_intact(name):
            self.write(self.path / name, text)
            self._intact[name] = True
        return name

    def write(self, path: Path, text: str) -> None:
        self.make(path.parent)
        write_whole(path, text)

    def make(self, folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None

    def _is_intact(self, name: str) -> bool:
        if name not in self._intact:
            try:
                text = (self.path / name).read_text(encoding="utf-8")
            except (OSError, ValueError):
                return False
            self._intact[name] = name.endswith(f"-{fingerprint(text)[:12]}.json")
        return self._intact[name]

    def finished(self, instance: str, time_limit: float) -> dict[str, Finding]:
        """Return an instance's findings so far. Another time limit reopens the undecided ones."""
        findings = {}
        for key, entry in self._record(instance).items():
            try:
                limit, (verdict, reason, best, at_most, notes, name) = entry
                numbers = (None if x is None else exact(x) for x in (best, at_most))
                finding = Finding(verdict, reason, next(numbers), next(numbers), notes, name)
                stands = verdict != "undecided" or limit == repr(time_limit)
                if stands and (name is None or self._is_intact(name)):
                    findings[key] = finding
            except (TypeError, ValueError):  # a damaged entry is work to be done again
                continue
        return findings

    def record(
        self, instance: str, stem: str, findings: Mapping[str, Finding], time_limit: float
    ) -> dict[str, Finding]:
        """Save findings, and return them with their certificates' names in place of the text."""
        texts = {finding.certificate for finding in findings.values()}
        names = {text: text and self.keep("certificates", stem, text) for text in texts}
        saved = {key: f._replace(certificate=names[f.certificate]) for key, f in findings.items()}
        record = self._record(instance)
        for key, (verdict, reason, best, at_most, notes, name) in saved.items():
            if verdict != "error":
                numbers = [None if x is None else to_json(x) for x in (best, at_most)]
                record[key] = [repr(time_limit), [verdict, reason, *numbers, notes, name]]
        self.write(self._record_of(instance), json.dumps(record))
        return saved

    def _record_of(self, instance: str) -> Path:
        return self.path / "progress" / f"{instance}.json"

    def _record(self, instance: str) -> dict[str, Any]:
        try:
            return dict(json.loads(self._record_of(instance).read_bytes()))
        except (OSError, TypeError, ValueError):
            return {}
