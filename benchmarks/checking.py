"""What outercheck costs: on a large file, on large restricted leaves, and on hostile files."""

import json
import re
import resource
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from outercheck import check

from .commands import Row, member, saved, solved
from .hostile import FILES, plain

LARGE = "chords 100000 200000 --span 50"
MEMORY = 800 * 2**20
REPEATS = 3
SIDE = 141  # of a mesh; the other restricted graphs have as many nodes


class Checked(NamedTuple):
    seconds: float
    outcome: str


def checked(file: Path) -> Checked:
    """Return the CPU time of the whole command, under the cap on memory."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    ran = subprocess.run(
        [sys.executable, "-m", "outercheck", "--json", file],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    report = json.loads(ran.stdout) if ran.stdout else {"verdict": "no verdict"}
    outcome = report["reason"] if report.get("past_limit") else report["verdict"]
    return Checked(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, outcome)


def loading(file: Path) -> float:
    text, start = file.read_bytes(), time.process_time()
    document = json.loads(text)
    seconds = time.process_time() - start
    del document
    return seconds


def hostile_rows(folder: Path) -> Iterator[Row]:
    file = folder / "certificate.json"
    file.write_text(plain())
    usual = min(checked(file).seconds for _ in range(REPEATS))
    yield f"a plain certificate, {file.stat().st_size / 1e6:.1f} MB", f"{usual:.2f} s"
    for make in FILES:
        file.write_text(make())
        seconds, outcome = checked(file)
        work = f"{make.__name__.replace('_', ' ')}, {file.stat().st_size / 1e6:.1f} MB"
        yield work, f"{seconds / usual:.1f} times that; {outcome}"


def large_row(folder: Path) -> Row:
    file = folder / "large.json"
    solved(saved(member(LARGE, seed=1), folder / "instance.json"), file, 60)
    runs = [(checked(file), loading(file)) for _ in range(REPEATS)]
    (seconds, outcome), peer = min(run for run, _ in runs), min(load for _, load in runs)
    measured = f"{seconds / peer:.1f} times `json.loads` ({seconds:.1f} s against {peer:.2f} s)"
    return f"what `solve` writes for `{LARGE}`", f"{measured}; {outcome}"


def _one_leaf(
    pairs: set[tuple[int, int]], k: int, restriction: str, longest: int
) -> dict[str, Any]:
    """Random requests of weights up to 100, and random lengths, of which one in ten is 0."""
    random, n = Random(1), SIDE**2
    edges = [{"source": a, "target": b} for a, b in sorted(pairs)]
    requests = [
        {"source": a, "target": b, "weight": random.randint(1, 100), "count": random.randint(1, 2)}
        for a, b in (random.sample(range(n), 2) for _ in range(k))
    ]
    lengths = [random.randint(1, longest) if random.random() < 0.9 else 0 for _ in edges]
    proof = {"problem": "edp", "restrictions": [restriction], "value": 0, "edges": edges}
    return {
        "format": "outerpaths-certificate/3",
        "instance": {
            "nodes": [{"id": node} for node in range(n)],
            "edges": edges,
            "requests": requests,
        },
        "proof": proof | {"steps": [{"leaf": {"scale": 1000, "lengths": lengths}}]},
    }


def _with_lemmas_for_ends(certificate: dict[str, Any]) -> dict[str, Any]:
    """Add for each node that its requests are not served if a path passes through it."""
    proof, requests = certificate["proof"], certificate["instance"]["requests"]
    first_p = len(requests) + (len(requests) + 1) * len(proof["edges"])
    ending_at = defaultdict(list)
    for index, request in enumerate(requests):
        ending_at[request["source"]].append(index)
        ending_at[request["target"]].append(index)
    empty, cuts = {"leaf": {"scale": 1, "lengths": {}}}, []
    for node, indices in ending_at.items():
        units = sum(requests[index]["count"] for index in indices)
        steps = [{"branch": {"variable": first_p + node, "at_most": 0}}, empty, empty]
        terms = dict.fromkeys(indices, 1) | {first_p + node: units}
        cuts.append({"terms": terms, "at_most": units, "steps": steps})
    proof["steps"][0]["leaf"]["multipliers"] = dict.fromkeys(range(len(cuts)), 100)
    return certificate | {"proof": proof | {"nodes": [*range(SIDE**2)], "cuts": cuts}}


def _tight(certificate: dict[str, Any]) -> str:
    """State the least value that the leaf proves, so that every distance is needed."""
    total, scale = re.findall(r"\d+", check(json.dumps(certificate)).reason)[1:3]
    certificate["proof"]["value"] = int(total) // int(scale)
    return json.dumps(certificate)


def restricted_files() -> Iterator[tuple[str, str]]:
    random, n = Random(1), SIDE**2
    mesh = {(v, v + 1) for v in range(n) if (v + 1) % SIDE}
    mesh |= {(v, v + SIDE) for v in range(n - SIDE)}
    arcs = {(a, b) for a, b in (random.sample(range(n), 2) for _ in range(4 * n))}
    ladder = {(v, v + 2) for v in range(n - 2)} | {(v, v + 1) for v in range(0, n - 1, 2)}
    with_lemmas = _with_lemmas_for_ends(_one_leaf(mesh, 7000, "node-disjoint", 10_000))
    for name, certificate in {
        "a directed random graph, 5000 requests": _one_leaf(arcs, 5000, "directed", 30_000),
        "an unsplittable ladder, 20000 requests": _one_leaf(ladder, 20_000, "unsplittable", 50),
        "a node-disjoint mesh, 7000 requests, 10000 lemmas": with_lemmas,
    }.items():
        yield f"one leaf on {n} nodes: {name}", _tight(certificate)


def restricted_rows(folder: Path) -> Iterator[Row]:
    file = folder / "certificate.json"
    for work, text in restricted_files():
        file.write_text(text)
        seconds, outcome = checked(file)
        yield work, f"{seconds:.1f} s; {outcome}"


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        yield from hostile_rows(Path(folder))
        yield from restricted_rows(Path(folder))
        yield large_row(Path(folder))
