import json
import os
import subprocess
import sys
from pathlib import Path

import outercheck
import outerpaths

ROOT = Path(__file__).parents[1]


def test_a_wheel_gives_working_commands_outside_the_checkout(tmp_path):
    site = tmp_path / "site"

    def run(*words):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.check_output(words, cwd=tmp_path, env=environment, text=True)

    pip = sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"
    offline = "--no-deps", "--no-index"
    run(*pip, "wheel", *offline, "--no-build-isolation", ROOT)
    [wheel] = tmp_path.glob("*.whl")
    run(*pip, "install", *offline, "--no-compile", "--target", site, wheel)
    for package in "outerpaths", "outercheck":
        found = run(sys.executable, "-c", f"import {package}; print({package}.__file__)")
        assert Path(found.strip()).parent == site / package
        assert (site / package / "py.typed").exists()

    version = wheel.name.split("-")[1]
    assert outerpaths.__version__ == outercheck.__version__ == version
    for command in "outerpaths", "outercheck":
        assert run(site / "bin" / command, "--version").split()[-1] == version

    run(site / "bin/outerpaths", "generate", "chords", "12", "20", "-o", "network.json")
    run(site / "bin/outerpaths", "solve", "network.json", "-o", "plan.json")
    verdict = run(site / "bin/outercheck", "plan.json", "--instance", "network.json", "--json")
    assert json.loads(verdict)["verdict"] == "accepted"


def test_the_checker_in_one_file_needs_nothing_installed_and_keeps_its_exit_codes(tmp_path):
    (tmp_path / "checker").symlink_to(ROOT / "checker")
    target = "dist/outercheck.pyz"
    make = "make", "--silent", "--file", ROOT / "Makefile", f"PYTHON={sys.executable}"
    subprocess.run([*make, target], cwd=tmp_path, check=True)

    def code(*words):
        alone = sys.executable, "-I", "-S", tmp_path / target
        return subprocess.run([*alone, *words], capture_output=True).returncode

    certificate = ROOT / "docs/examples/square-certificate.json"
    assert [code(certificate), code(certificate, "--require", "partition"), code()] == [0, 1, 2]
