"""The checker needs nothing installed, and points to proofs that exist."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
FILES = sorted((ROOT / "tests" / "checker" / "corpus").glob("*/*.json"))
SOURCE = "".join(path.read_text("utf-8") for path in (ROOT / "checker").rglob("*.py"))
COMMAND = [sys.executable, "-S", "-O", "-B", "-m", "outercheck"]


def test_the_corpus_without_site_packages_or_asserts():
    run = subprocess.run([*COMMAND, "--json", *FILES], cwd=ROOT / "checker", capture_output=True)
    verdicts = [json.loads(line)["verdict"] for line in run.stdout.splitlines()]
    assert verdicts == [path.parent.name for path in FILES]
    assert (run.returncode, run.stderr) == (2, b"")


def test_the_docstrings_and_the_proofs_name_the_same_rules():
    cited = set(re.findall(r'proofs/checker\.md, "([^"]+)"', SOURCE))
    headings = re.findall(r"(?m)^## (.+)$", (ROOT / "proofs" / "checker.md").read_text("utf-8"))
    assert cited == set(headings)


def test_no_name_of_a_type_has_two_meanings():
    names = re.findall(r"(?m)^(?:class )?_?([A-Z][a-z]\w*)(?:[(:]| = )", SOURCE)
    assert {"Verdict", "Question", "Edge"} <= set(names)
    assert sorted(names) == sorted(set(names))
