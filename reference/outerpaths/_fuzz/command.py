"""A program, and the files that it is handed."""

from collections.abc import Sequence
from dataclasses import dataclass
from threading import Event

from outerpaths._core.network import Network
from outerpaths._formats.writers import write_unchecked
from outerpaths._fuzz.process import REQUESTS, Execution, placeholder, run_command
from outerpaths._options.reading import Writable


@dataclass(frozen=True)
class Command:
    words: Sequence[str]
    format: Writable = "json"

    def has(self, mark: str) -> bool:
        return mark in map(placeholder, self.words)

    def files(self, network: Network) -> list[tuple[str, str]]:
        """Return the name and the text of the instance, and of its requests if they go apart."""
        instance, requests = write_unchecked(network, self.format, apart=self.has(REQUESTS))
        files = [(f"instance.{self.format}", instance)]
        if requests is not None:
            files.append(
                ("instance.rpairs" if self.format == "medp" else "instance.requests.csv", requests)
            )
        return files

    def __call__(self, network: Network, limit: float, cancelled: Event) -> Execution:
        return run_command(self.words, self.files(network), limit, cancelled)
