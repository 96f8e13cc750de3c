"""python -m benchmarks.planted [tuning] [held-out] [correct] [backward]
[objectives] [shares] [given] [shrinking] [simple]

All parts but the last hunt in this process. The exit status is 1 if a correct program is accused,
if a bug of `backward`, `objectives` or `simple` is missed, if a share is far from a half, or if
the strategies find a group of bugs less than two thirds as often as `fuzz`.
"""

import sys

from benchmarks.planted import backward, given, objectives, shares, simple
from benchmarks.planted.catalogue import CORRECT, HELD_OUT, TUNING, Variant
from outerpaths._fuzz.hunt import LEAST_EXAMPLES, MOST_EXAMPLES

SEEDS = range(5)
USUAL_EXAMPLES = 600  # a quick solver in Python gets about so many by default: see `simple`


def _found_at(variant: Variant, seed: int) -> int | None:
    hunt = variant.hunt(seed)
    hunt.search(MOST_EXAMPLES)
    return hunt.tried if hunt.findings else None


def _bugs(name: str, variants: list[Variant], each: bool) -> bool:
    """A held-out bug is counted but not named, which leaves nothing to tune to."""
    results = []
    for variant in variants:
        results += (found := [_found_at(variant, seed) for seed in SEEDS])
        if each:
            print(f"{variant}: found at example", *(n or "-" for n in found), flush=True)
    for limit in LEAST_EXAMPLES, USUAL_EXAMPLES, MOST_EXAMPLES:
        successes = sum(n is not None and n <= limit for n in results)
        print(
            f"{name}: {successes} of {len(results)} hunts succeed within {limit} examples",
            flush=True,
        )
    return True


def _correct() -> bool:
    """One seed is enough, since each of these hunts runs to its end."""
    accused = False
    for variant in CORRECT:
        found = _found_at(variant, SEEDS[0])
        print(f"{variant}:", f"ACCUSED at example {found}" if found else "no finding", flush=True)
        accused |= bool(found)
    return not accused


PARTS = {
    "tuning": lambda: _bugs("tuning", TUNING, each=True),
    "held-out": lambda: _bugs("held out", HELD_OUT, each=False),
    "correct": _correct,
    "backward": backward.measure,
    "objectives": objectives.measure,
    "shares": shares.measure,
    "given": given.measure,
    "shrinking": given.measure_shrinking,
    "simple": simple.measure,
}

if __name__ == "__main__":
    chosen = sys.argv[1:] or list(PARTS)
    if not set(chosen) <= set(PARTS):
        sys.exit(__doc__)
    passed = [PARTS[name]() for name in chosen]
    sys.exit(not all(passed))
