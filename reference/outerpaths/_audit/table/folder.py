"""The folder of an audit: its certificates, and the record that lets it resume.

Every file is written whole, and the record only after the certificates that it names. So a kill
at any moment leaves a folder that is true.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from outerpaths._audit.table.judging import Ruling
from outerpaths._core.files import FilePath, make_folder, write_whole
from outerpaths._core.numbers import exact, to_json

_NUMBERS = "best", "bound"


class Saved(NamedTuple):
    """A ruling without its certificate's text, and the name of the file that has that text."""

    ruling: Ruling
    file: str | None

    @staticmethod
    def of(ruling: Ruling, file: str | None) -> "Saved":
        return Saved(ruling._replace(certificate=None), file)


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
        make_folder(path.parent)
        write_whole(path, text)

    def _is_intact(self, name: str) -> bool:
        if name not in self._intact:
            try:
                text = (self.path / name).read_text(encoding="utf-8")
            except (OSError, ValueError):
                return False
            self._intact[name] = name.endswith(f"-{fingerprint(text)[:12]}.json")
        return self._intact[name]

    def finished(self, instance: str, time_limit: float) -> dict[str, Saved]:
        """Return an instance's rulings so far. Another time limit reopens the undecided ones."""
        found = {}
        for key, entry in self._record(instance).items():
            try:
                limit, name, fields = entry
                numbers = {k: exact(fields[k]) for k in _NUMBERS if fields[k] is not None}
                ruling = Ruling(**fields | numbers)
                is_open = "undecided" in (ruling.verdict, ruling.claim)
                stands = not is_open or limit == repr(time_limit)
                if stands and (name is None or self._is_intact(name)):
                    found[key] = Saved(ruling, name)
            except (TypeError, ValueError, KeyError):  # a damaged entry is work to be done again
                continue
        return found

    def record(
        self, instance: str, stem: str, rulings: Mapping[str, Ruling], time_limit: float
    ) -> dict[str, Saved]:
        texts = {ruling.certificate for ruling in rulings.values()}
        names = {text: text and self.keep("certificates", stem, text) for text in texts}
        saved = {key: Saved.of(r, names[r.certificate]) for key, r in rulings.items()}
        record = self._record(instance)
        for key, (ruling, name) in saved.items():
            if ruling.verdict != "error":
                fields = ruling._asdict()
                numbers = {k: to_json(fields[k]) for k in _NUMBERS if fields[k] is not None}
                record[key] = [repr(time_limit), name, fields | numbers]
        self.write(self._record_of(instance), json.dumps(record))
        return saved

    def _record_of(self, instance: str) -> Path:
        return self.path / "progress" / f"{instance}.json"

    def _record(self, instance: str) -> dict[str, Any]:
        try:
            return dict(json.loads(self._record_of(instance).read_bytes()))
        except (OSError, TypeError, ValueError):
            return {}
