"""Run today's code beside each release, and fail on any difference that is not listed."""

import argparse
import shutil
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from . import (
    arguments,
    audits,
    calls,
    commands,
    files,
    hunts,
    numbering,
    old_tests,
    pipelines,
    report,
    stored,
)
from .compare import Difference, differing, listed, only_an_old_crash
from .versions import RELEASES, TODAY, installed, results, results_of_release

CASES = {
    "files": files,
    "commands": commands,
    "pipelines": pipelines,
    "calls": calls,
    "arguments": arguments,
    "audits": audits,
    "hunts": hunts,
    "stored": stored,
}
PARTS = ["version", *CASES, "tests"]


def compare_cases(part, pool):
    cases = list({case.name: case for case in CASES[part].cases()}.values())
    differences = [Difference(**entry) for entry in listed().get(part, [])]
    running = pool.submit(results, TODAY, cases)
    old = {release: pool.submit(results_of_release, release, cases) for release in RELEASES}
    faults, explained = [], 0
    for case in cases:
        now = running.result()[case.name]
        thens = {release: found.result()[case.name] for release, found in old.items()}
        latest, broken = list(thens.values())[-1], {}
        for release, then in thens.items():
            keys = differing(case, then, now)
            if not keys or only_an_old_crash(case, then, latest):
                continue
            reasons = [d for d in differences if d.explains(case, release, keys, now, thens)]
            for difference in reasons:
                difference.used = True
            explained += bool(reasons)
            if not reasons:
                broken[release] = keys
        if broken:
            faults.append(report.fault(part, case, broken, thens, now))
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


def run_part(part, pool):
    if part == "version":
        return numbering.check()
    return run_old_tests(pool) if part == "tests" else compare_cases(part, pool)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.compatibility", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--jobs", type=int, default=1, help="how many versions run at once")
    given = parser.parse_args()
    if unknown := set(given.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    for release in RELEASES:
        installed(release)
    shutil.rmtree(report.FAILED, ignore_errors=True)
    kept = True
    with ThreadPoolExecutor(given.jobs) as pool:
        for part in given.parts or PARTS:
            start = time.monotonic()
            summary, faults = run_part(part, pool)
            total = f"{part}: {summary}, {len(faults)} faults ({time.monotonic() - start:.0f} s)"
            print(*faults, total, sep="\n", flush=True)
            kept &= not faults
    return 0 if kept else 1


sys.exit(main())
