"""Run today's code beside each release, and fail on any difference that is not listed."""

import argparse
import shlex
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

from . import calls, commands, files, old_tests, stored
from .compare import MISSING, Difference, differing, listed
from .versions import BUILD, RELEASES, TODAY, installed, results, results_of_release

CASES = {"files": files, "commands": commands, "calls": calls, "stored": stored}
PARTS = [*CASES, "tests"]
FAILED = BUILD / "failed"


def saved(case):
    """Write a case to a folder in which it can be run again."""
    folder = FAILED / case.name
    folder.mkdir(parents=True, exist_ok=True)
    how = {"run.sh": shlex.join(case.command) + "\n"} if case.command else {"run.py": case.program}
    for name, content in (case.files | how).items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def compare_cases(part, pool):
    cases = list({case.name: case for case in CASES[part].cases()}.values())
    differences = [Difference(**entry) for entry in listed().get(part, [])]
    running = pool.submit(results, TODAY, cases)
    old = {release: pool.submit(results_of_release, release, cases) for release in RELEASES}
    faults, explained = [], 0
    for case in cases:
        now = running.result()[case.name]
        thens = {release: found.result()[case.name] for release, found in old.items()}
        for release, then in thens.items():
            if not (keys := differing(case, then, now)):
                continue
            reasons = [d for d in differences if d.explains(case, release, keys, now, thens)]
            for difference in reasons:
                difference.used = True
            explained += bool(reasons)
            if not reasons:
                lines = [f"{release}: {case.traits} in {saved(case)}"]
                lines += [f"{k}: {then[k]!s:.60} is now {now.get(k, MISSING)!s:.60}" for k in keys]
                faults.append("\n    ".join(lines[:5] + now.get("said", "").splitlines()[-1:]))
    faults += [f"listed, but no longer occurs: {d}" for d in differences if not d.used]
    if part == "stored":
        faults += stored.lost_certificates()
    return f"{len(cases)} cases, {explained} listed differences", faults


def run_old_tests(pool):
    excused = {(release, e["test"]) for e in listed().get("tests", []) for release in e["releases"]}
    faults, total, used = [], 0, set()
    for release, (passed, failed) in zip(
        RELEASES, pool.map(old_tests.failures, RELEASES), strict=True
    ):
        total += passed
        for name, message in failed.items():
            known = excused & {(release, name), (release, name.partition("[")[0])}
            used |= known
            if not known:
                faults.append(f"{release}: {name} fails\n    {message:.300}")
    faults += [f"listed, but no longer fails: {test}" for test in sorted(excused - used)]
    return f"{total} passed, {len(used)} listed failures", faults


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.compatibility", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--jobs", type=int, default=1, help="how many versions run at once")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    for release in RELEASES:
        installed(release)
    shutil.rmtree(FAILED, ignore_errors=True)
    kept = True
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for part in arguments.parts or PARTS:
            summary, faults = compare_cases(part, pool) if part in CASES else run_old_tests(pool)
            print(*faults, f"{part}: {summary}, {len(faults)} faults", sep="\n", flush=True)
            kept &= not faults
    return 0 if kept else 1


sys.exit(main())
