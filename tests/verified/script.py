"""The verified checker as JavaScript gives the command's answers, on a browser's small stack."""

import json
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
COMMAND = ROOT / "build/outercheck-verified"
SCRIPT = ROOT / "build/outercheck-verified.js"
SQUARE = ROOT / "docs/examples/square-certificate.json"


def by_script(runs, script=SCRIPT, kilobytes=900):
    node = ["node", f"--stack-size={kilobytes}", Path(__file__).with_suffix(".js"), script]
    words = json.dumps(runs, default=str)
    return json.loads(subprocess.check_output(node, input=words, text=True))


def by_command(words):
    result = subprocess.run([COMMAND, *words], capture_output=True, check=False)
    output, errors = result.stdout.decode(), result.stderr.decode()
    return {"code": result.returncode, "output": output, "errors": errors}


def agreed_codes(runs):
    results = by_script(runs)
    for words, result in zip(runs, results, strict=True):
        assert result == by_command(words)
    return {result["code"] for result in results}


def test_the_corpus():
    runs = []
    for path in sorted((ROOT / "tests/checker/corpus").rglob("*.json")):
        flags = path.stem.replace("+minimize-", "+minimize=").split("+")[1:]
        runs.append([*(f"--{flag}" for flag in flags), path])
    assert agreed_codes(runs) == {0, 1, 2}
