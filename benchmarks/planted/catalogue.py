"""The programs and their bugs, each with a witness, and their split into two halves."""

import json
import random
from dataclasses import dataclass, replace
from pathlib import Path
from threading import Event
from types import ModuleType

from benchmarks.planted import augment, exact, reroute, rounding, trees
from benchmarks.planted.common import Input
from outerpaths._core.network import Network, Request
from outerpaths._formats.writers import write_network
from outerpaths._fuzz.hunt import Hunt, hunt_for
from outerpaths._fuzz.process import Execution
from outerpaths._options.fuzzing import HuntOptions

MODULES = reroute, augment, rounding, exact, trees


@dataclass(frozen=True)
class Variant:
    """A program with one of its bugs, or with none."""

    module: ModuleType
    bug: str = ""

    def __str__(self) -> str:
        return f"{self.module.__name__.rpartition('.')[2]}: {self.bug or 'correct'}"

    def __call__(self, network: Network, limit: float, cancelled: Event) -> Execution:
        given = Input(write_network(network, "json").instance)
        try:
            return Execution(0, self.module.solve(given, self.bug).encode())
        except Exception as error:
            return Execution(1, b"", repr(error).encode())

    def hunt(self, seed: int = 0) -> Hunt:
        """The defaults of `fuzz`; but HiGHS, which claims the optimum, gets small numbers."""
        options = HuntOptions(task="tree" if self.module is trees else "solve", seed=seed)
        if self.module is exact:
            small = replace(options, max_count=5, max_weight=1000, integer_weights=True)
            options = replace(small, claim_ratio=1)
        return hunt_for(self, options)

    def witness(self) -> Network:
        given = json.loads(Path(__file__).with_name("witnesses.json").read_text())[self.bug]
        size = 1 + max(max(a, b) for a, b, *_ in given["edges"] + given["requests"])
        return Network(range(size), given["edges"], [Request(*r) for r in given["requests"]])


CORRECT = [Variant(module) for module in MODULES]
BUGGY = [Variant(module, bug) for module in MODULES for bug in module.BUGS]
# The examples may be tuned to the first half. Why one of the second is missed must not be studied.
TUNING = sorted(random.Random(0).sample(BUGGY, len(BUGGY) // 2), key=BUGGY.index)
HELD_OUT = [variant for variant in BUGGY if variant not in TUNING]
