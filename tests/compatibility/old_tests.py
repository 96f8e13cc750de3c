"""The releases' own tests of the public API and the commands, run on today's code."""

import subprocess
import sys
from xml.etree import ElementTree

from .versions import HERE, TODAY, environment, installed

FILES = [
    "checker/test_command.py",
    "checker/test_flags.py",
    "checker/test_front_door.py",
    "reference/api/test_generate.py",
    "reference/api/test_jobs.py",
    "reference/api/test_sharing.py",
    "reference/audit/test_certainty.py",
    "reference/audit/test_certify.py",
    "reference/audit/test_claims.py",
    "reference/audit/test_restrictions.py",
    "reference/audit/test_table.py",
    "reference/cli/test_commands.py",
    "reference/cli/test_convert.py",
    "reference/cli/test_solve.py",
    "reference/draw/test_draw_command.py",
    "reference/formats/test_read.py",
    "reference/formats/test_writers.py",
    "reference/fuzz/test_command.py",
    "reference/fuzz/test_function.py",
    "reference/fuzz/test_wiring.py",
    "reference/prove/test_commands.py",
    "reference/search/test_commands.py",
    "reference/test_strategies.py",
]


def failures(release):
    """Return how many tests passed, and the message of each that failed, by its name."""
    folder = installed(release)
    source, report = folder / "source", folder / "tests.xml"
    files = [f"tests/{name}" for name in FILES if (source / "tests" / name).exists()]
    report.unlink(missing_ok=True)
    # As `compatibility.public_only`, the plugin would be the release's own copy.
    options = "-p", "public_only", "--continue-on-collection-errors"
    ran = subprocess.run(
        [sys.executable, "-m", "pytest", *options, f"--junitxml={report}", *files],
        cwd=source,
        env=environment([*TODAY, HERE]),
        capture_output=True,
        text=True,
    )
    if ran.returncode > 1 or not report.exists():
        sys.exit(f"the tests of {release} could not be run:\n{ran.stdout}{ran.stderr}")
    passed, failed = 0, {}
    for test in ElementTree.parse(report).iter("testcase"):
        if faults := test.findall("failure") + test.findall("error"):
            module = test.get("classname").rpartition(".")[2]
            failed[f"{module}::{test.get('name')}"] = faults[0].get("message")
        else:
            passed += test.find("skipped") is None
    return passed, failed
