"""Print the tables of docs/figures.md: `python -m benchmarks [PART ...]`.

In the parts from `proving` to `limits`, and in `lengths`, ONLY is a regular expression that selects
rows by their names, and LIMIT cuts every time limit down to that many seconds. Each part's own
docstring has its further settings.
"""

import sys
from importlib import import_module

PARTS = (
    "proving",
    "restricted",
    "least-length",
    "least-congestion",
    "fewest-rounds",
    "overloaded-cuts",
    "small-objectives",
    "flows",
    "puzzles",
    "limits",
    "solving",
    "lengths",
    "scale",
    "stages",
    "structure",
    "tightest",
    "approximation",
    "auditing",
    "partition",
    "checking",
    "elimination",
)

for part in sys.argv[1:] or PARTS:
    print(f"\n## {part}\n\n| work | measured |\n| --- | --- |", flush=True)
    for work, measured in import_module(f"benchmarks.{part.replace('-', '_')}").rows():
        print(f"| {work} | {measured} |", flush=True)
