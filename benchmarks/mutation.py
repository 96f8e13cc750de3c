"""Mutation-test the checker: see whether its fast tests notice each small change that mutmut makes.

Prints the counts, and exits 1 unless survivors.toml explains exactly the mutants that no test
catches. A mutant that only makes tests run out of time needs an explanation too. That time is
processor time, so a busy machine hides none. Each outcome is added to build/mutation/outcomes.

The tests are collected once. Each mutant then gets a forked process, which runs the tests that
reach its statement, likely killers and quick tests first, up to the first failure.
"""

import argparse
import gc
import json
import multiprocessing
import os
import re
import resource
import signal
import sys
import time
import tomllib
from collections import Counter, defaultdict
from pathlib import Path
from types import FrameType
from typing import Any, NamedTuple

import pytest

from .mutants import CHECKER, ROOT, SCRATCH, Mutant, mutants_of

SURVIVORS = Path(__file__).with_name("survivors.toml")
OUTCOMES = SCRATCH / "outcomes"
FAST_TESTS = ["corpus", "front_door", "command", "limits", "work", "larger_graphs", "proofs"]
FAST_TESTS += ["flags", "restricted", "searches", "targeted", "least", "minimize", "claimed"]
LEFT_OUT = "thousands or recursion or true_bounds or threads or ctrl_c"
MEMORY = 2**31  # some mutants allocate for ever
LEAST_SECONDS = 1  # that a test may take, beside a multiple of what it took while it was traced
SLOWDOWN = 3
MOST_TIMEOUTS = 4  # of tests on one mutant; until then another test may still fail
EXIT_CODES = {"survived": 0, "killed": 10, "timeout": 11}  # of a trial that does not crash
STATUSES = {code: status for status, code in EXIT_CODES.items()} | {-signal.SIGXCPU: "timeout"}
FORKING = multiprocessing.get_context("fork")


class Test(NamedTuple):
    item: pytest.Item
    seconds: float


class OutOfTime(BaseException):
    """Not an Exception, which the checker's command would catch."""


class Trials:
    """A plugin that takes the place of pytest's loop over the tests."""

    def __init__(self, mutants: list[Mutant], jobs: int) -> None:
        self._mutants, self._jobs = mutants, jobs
        self._tests: list[Test] = []
        self._reaching: dict[tuple[str, int], set[int]] = defaultdict(set)  # by module and line
        self._on_trial, self._timeouts = False, 0

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for item in session.items:
            self._trace(item)
        if session.testsfailed or not session.items:
            raise session.Failed("the tests do not pass on the checker as it is")
        gc.freeze()
        status, _ = self._outcome(None, self._in_order(set(range(len(self._tests))), set()))
        if status != "survived":
            raise session.Failed("the tests do not pass when they are run as for a mutant")
        print(f"\nTrying {len(self._mutants)} mutants", flush=True)
        shares = [self._mutants[job :: self._jobs] for job in range(self._jobs)]
        workers = [FORKING.Process(target=self._try_each, args=[share]) for share in shares]
        for worker in workers:
            worker.start()
        for worker in workers:
            worker.join()
        return True

    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if not self._on_trial or call.excinfo is None:
            return
        if call.excinfo.errisinstance(OutOfTime):
            self._timeouts += 1
            if self._timeouts == MOST_TIMEOUTS:
                os._exit(EXIT_CODES["timeout"])
        elif not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(EXIT_CODES["killed"])

    def _trace(self, item: pytest.Item) -> None:
        """Run a test on the checker as it is, and note the lines that it reaches."""
        reached, folder = set(), str(CHECKER)

        def on_line(frame: FrameType, event: str, argument: object) -> Any:
            reached.add((frame.f_code.co_filename, frame.f_lineno))
            return on_line

        def on_call(frame: FrameType, event: str, argument: object) -> Any:
            return on_line if frame.f_code.co_filename.startswith(folder) else None

        start = time.process_time()
        sys.settrace(on_call)
        item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
        sys.settrace(None)
        seconds = time.process_time() - start
        modules = {file: Path(file).stem for file in {file for file, _ in reached}}
        for file, line in reached:
            self._reaching[modules[file], line].add(len(self._tests))
        self._tests.append(Test(item, seconds))

    def _try_each(self, mutants: list[Mutant]) -> None:
        killers: dict[tuple[str, str], set[int]] = defaultdict(set)  # by module and function
        for mutant in mutants:
            lines = range(mutant.first_line, mutant.last_line + 1)
            tests = {test for line in lines for test in self._reaching[mutant.module, line]}
            likely = killers[mutant.module, mutant.function]
            status, last = self._outcome(mutant, self._in_order(tests, likely))
            record = {"key": mutant.key, "status": status}
            if status == "killed":
                likely.add(last)
                record["by"] = self._tests[last].item.nodeid
            with OUTCOMES.open("a") as outcomes:
                print(json.dumps(record), file=outcomes)

    def _in_order(self, tests: set[int], likely: set[int]) -> list[int]:
        return sorted(tests, key=lambda test: (test not in likely, self._tests[test].seconds))

    def _outcome(self, mutant: Mutant | None, tests: list[int]) -> tuple[str, int]:
        """Return the status of the mutant, and the last test that it met."""
        last = FORKING.RawValue("i")
        trial = FORKING.Process(target=self._trial, args=[mutant, tests, last])
        trial.start()
        trial.join()
        assert trial.exitcode is not None
        return STATUSES.get(trial.exitcode, f"exit code {trial.exitcode}"), last.value

    def _trial(self, mutant: Mutant | None, tests: list[int], last: Any) -> None:
        def out_of_time(number: int, frame: FrameType | None) -> None:
            raise OutOfTime

        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        signal.signal(signal.SIGPROF, out_of_time)
        if mutant is not None:
            mutant.install()
        self._on_trial = True
        for test in tests:
            last.value = test
            item, seconds = self._tests[test]
            allowed = LEAST_SECONDS + SLOWDOWN * seconds
            # The timer cannot interrupt one operation on a huge number, but this limit can.
            at_the_latest = int(time.process_time() + 2 * allowed) + 1
            resource.setrlimit(resource.RLIMIT_CPU, (at_the_latest, resource.RLIM_INFINITY))
            signal.setitimer(signal.ITIMER_PROF, allowed)
            try:
                item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
            except KeyboardInterrupt:  # some tests raise it, and expect the command to catch it
                os._exit(EXIT_CODES["killed"])
        os._exit(EXIT_CODES["timeout" if self._timeouts else "survived"])


def run(mutants: list[Mutant], jobs: int) -> int:
    files = [str(ROOT / "tests" / "checker" / f"test_{name}.py") for name in FAST_TESTS]
    options = ["-q", "-k", f"not ({LEFT_OUT})", "--capture=sys", "--assert=plain", "--tb=native"]
    for plugin in "hypothesispytest", "xdist", "cacheprovider", "logging", "warnings":
        options += ["-p", f"no:{plugin}"]
    return pytest.main([*files, *options], plugins=[Trials(mutants, jobs)])


def statuses() -> dict[str, str]:
    """Return the latest status of each mutant that has been tried."""
    records = map(json.loads, OUTCOMES.read_text().splitlines())
    return {record["key"]: record["status"] for record in records}


class Account(NamedTuple):
    """How survivors.toml accounts for the mutants that are not killed."""

    explained: Counter[str]  # by kind
    unexplained: Counter[str]
    stale: list[str]


def account(mutants: list[Mutant], modules: list[str]) -> Account:
    status = statuses()
    left = Counter(one.name for one in mutants if status.get(one.key, "killed") != "killed")
    explained: Counter[str] = Counter()
    stale: list[str] = []
    for kind, groups in tomllib.loads(SURVIVORS.read_text("utf-8")).items():
        for group in groups:
            names = group.get("mutants", [])
            listed = Counter(name for name in names if name.partition(".")[0] in modules)
            if "pattern" in group:
                listed.update(one for one in left.elements() if re.fullmatch(group["pattern"], one))
            if kind != "caught":  # whether a test fails in time depends on the machine
                stale += (listed - left).elements()
            explained[kind] += (left & listed).total()
            left -= listed
    return Account(explained, left, stale)


def report(mutants: list[Mutant], modules: list[str]) -> int:
    status = statuses()
    counts = Counter(status.get(mutant.key, "not tried") for mutant in mutants)
    print(f"{len(mutants)} mutants:", dict(counts))
    explained, unexplained, stale = account(mutants, modules)
    for kind, count in explained.items():
        print(f"  {kind}: {count}")
    for name in unexplained.elements():
        print("UNEXPLAINED", name)
    for name in stale:
        print("NO LONGER SURVIVES", name)
    sound = mutants and counts.keys() <= EXIT_CODES.keys()
    return 0 if sound and not unexplained and not stale else 1


def main() -> int:
    every_module = sorted(path.stem for path in CHECKER.glob("*.py"))
    parser = argparse.ArgumentParser("python -m benchmarks.mutation", description=__doc__)
    add = parser.add_argument
    add("modules", nargs="*", default=every_module, help="such as _leaf; by default, all")
    add("--jobs", type=int, default=1, help="how many mutants to try at once")
    add("--resume", action="store_true", help="try only what is still untried or unexplained")
    options = parser.parse_args()

    waiting = mutants = [mutant for module in options.modules for mutant in mutants_of(module)]
    if options.resume and OUTCOMES.exists():
        status, unexplained = statuses(), account(mutants, options.modules).unexplained
        waiting = [one for one in mutants if one.key not in status or one.name in unexplained]
        print(f"Keeping {len(mutants) - len(waiting)} earlier outcomes")
    else:
        OUTCOMES.write_text("")
    if waiting and run(waiting, options.jobs) != 0:
        return 1
    return report(mutants, options.modules)


if __name__ == "__main__":
    sys.exit(main())
