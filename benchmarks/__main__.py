"""Print the tables of docs/figures.md: `python -m benchmarks [PART ...]`."""

import sys
from importlib import import_module

PARTS = (
    "proving",
    "solving",
    "scale",
    "structure",
    "approximation",
    "auditing",
    "partition",
    "checking",
    "elimination",
)

for part in sys.argv[1:] or PARTS:
    print(f"\n## {part}\n\n| work | measured |\n| --- | --- |")
    for work, measured in import_module(f"benchmarks.{part}").rows():
        print(f"| {work} | {measured} |", flush=True)
