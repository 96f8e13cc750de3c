"""What is being read: its name, how to read it, and whom to tell what was assumed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from outerpaths._core.errors import InputError
from outerpaths._core.text import counted, printable
from outerpaths._formats.text.messages import Notify, fault
from outerpaths._options.reading import ReadOptions

T = TypeVar("T")


@dataclass(frozen=True)
class Source:
    name: str
    options: ReadOptions
    notify: Notify
    # For Python's objects, the options that the called function has. A file has them all.
    keywords: Collection[str] | None = None
    measures: bool = False  # whether notes may recommend --length, which few callers have
    for_tables: bool = False  # whether the network should remember how it was written

    @property
    def is_file(self) -> bool:
        return self.keywords is None

    def offers(self, option: str) -> bool:
        """Return whether a remedy may name this option."""
        if option == "length":
            return self.measures or self.options.minimize == "length"
        return self.keywords is None or option in self.keywords

    def note(self, message: str) -> None:
        self.notify(f"{self.name}: {message}")

    def fault(self, place: int | str, message: str) -> InputError:
        if self.is_file:
            return fault(self.name, place, message)
        return InputError(printable(f"{place}: {message}"))

    def on_trial(self, **changes: Any) -> "Source":
        """Return this source with other options, and with nobody to tell."""
        options = replace(self.options, **changes)
        return replace(self, options=options, notify=lambda _: None, for_tables=False)

    def pick(self, graphs: Sequence[T]) -> T:
        """Return the file's only graph, or the one that the user chose."""
        chosen = self.options.graph
        if not graphs:
            raise InputError(f"{self.name}: there is no graph in it; check the file and --format")
        if (len(graphs) > 1 and chosen is None) or (chosen or 1) > len(graphs):
            raise InputError(
                f"{self.name}: holds {counted(len(graphs), 'graph')}; "
                f"pick one with --graph N, from 1 to {len(graphs)}"
            )
        return graphs[(chosen or 1) - 1]
