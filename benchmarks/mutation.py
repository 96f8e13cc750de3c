"""Mutation-test the checker with mutmut, in a scratch copy under build/.

Prints the counts, and exits 1 unless survivors.toml explains exactly the mutants that no test
catches. A mutant that times out needs an explanation too, so a busy machine hides none.
To test only some modules, name them: `python -m benchmarks.mutation _leaf _box`.
"""

import ast
import re
import resource
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from difflib import SequenceMatcher, unified_diff
from functools import cache
from pathlib import Path
from typing import IO

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
TESTS = ROOT / "tests" / "checker"
SCRATCH = ROOT / "build" / "mutation"
FAST_TESTS = ["corpus", "front_door", "command", "limits", "work", "larger_graphs", "proofs"]
FAST_TESTS += ["flags", "restricted", "searches", "targeted", "least", "minimize", "claimed"]
MEMORY = 2**31  # some mutants allocate for ever
CONFIG = """[tool.mutmut]
source_paths = ["outercheck"]
also_copy = ["support", "checks"]
pytest_add_cli_args_test_selection = ["checks"]
pytest_add_cli_args = ["-k", "not (thousands or recursion or true_bounds or threads or ctrl_c)"]

[tool.pytest.ini_options]
pythonpath = ["."]
addopts = "-p no:hypothesispytest -p no:xdist --tb=no --assert=plain"
"""


def prepare() -> None:
    shutil.rmtree(SCRATCH, ignore_errors=True)
    shutil.copytree(ROOT / "checker" / "outercheck", SCRATCH / "outercheck")
    shutil.copytree(TESTS / "corpus", SCRATCH / "checks" / "corpus")
    for name in FAST_TESTS:
        shutil.copy(TESTS / f"test_{name}.py", SCRATCH / "checks")
    (SCRATCH / "support").mkdir()
    support = ROOT / "tests" / "support"
    for helper in support / "private.py", *support.glob("checker_*.py"):
        shutil.copy(helper, SCRATCH / "support")
    (SCRATCH / "pyproject.toml").write_text(CONFIG)


def mutmut(*arguments: str, stdout: IO[str] | int = subprocess.PIPE) -> str:
    command = [sys.executable, "-m", "mutmut", *arguments]
    return subprocess.run(command, cwd=SCRATCH, stdout=stdout, text=True, check=True).stdout


@cache
def variants(module: str) -> dict[str, list[str]]:
    """Return the statements of each copy of a function that mutmut made, one to a line."""
    tree = ast.parse((SCRATCH / "mutants" / "outercheck" / f"{module}.py").read_text("utf-8"))
    return {
        node.name: [line.strip() for line in ast.unparse(node).replace(node.name, "").splitlines()]
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef) and "__mutmut_" in node.name
    }


def describe(mutant: str) -> str:
    """Name a mutant by its function and its edit, which outlast mutmut's numbering."""
    _, module, variant = mutant.split(".")
    stem = variant.rpartition("__mutmut_")[0]
    function = f"{module}.{stem[2:].replace('ǁ', '.')}"
    diff = list(unified_diff(variants(module)[f"{stem}__mutmut_orig"], variants(module)[variant]))
    before, after = (" ".join(line[1:] for line in diff[2:] if line[0] == sign) for sign in "-+")
    old, new = (re.findall(r"\w+|\W", line) for line in (before, after))
    line = ""
    for edit, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        was, now = "".join(old[a:b]), "".join(new[c:d])
        line += was if edit == "equal" else f"«{was}→{now}»"
    return f"{function}: {line}"


def main(modules: list[str]) -> int:
    prepare()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    print(f"Running mutmut; its progress goes to {SCRATCH / 'log'}", flush=True)
    with (SCRATCH / "log").open("w") as log:
        patterns = [f"outercheck.{module}.*" for module in modules]
        mutmut("run", "--max-children", "1", *patterns, stdout=log)
    return report(modules)


def report(modules: list[str]) -> int:
    def chosen(name: str) -> bool:
        return not modules or name.removeprefix("outercheck.").split(".")[0] in modules

    results = dict(re.findall(r"(\S+__mutmut_\d+): (.+)", mutmut("results", "--all", "true")))
    results = {mutant: status for mutant, status in results.items() if chosen(mutant)}
    left = Counter(describe(mutant) for mutant, status in results.items() if status != "killed")
    print(f"{len(results)} mutants:", dict(Counter(results.values())))
    stale: list[str] = []
    for kind, groups in tomllib.loads((HERE / "survivors.toml").read_text("utf-8")).items():
        before = left.total()
        for group in groups:
            listed = Counter(filter(chosen, group.get("mutants", [])))
            if "pattern" in group:
                listed.update(one for one in left.elements() if re.fullmatch(group["pattern"], one))
            if kind != "caught":  # on a quick machine its test fails in time
                stale += (listed - left).elements()
            left -= listed
        print(f"  {kind}: {before - left.total()}")
    for mutant in left.elements():
        print("UNEXPLAINED", mutant)
    for mutant in stale:
        print("NO LONGER SURVIVES", mutant)
    return 0 if results and not left and not stale else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
