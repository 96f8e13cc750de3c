"""The import rules of docs/architecture.md."""

import ast
import re
import subprocess
import sys
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

from support.private import main

ROOT = Path(__file__).parents[1]
LAYERS = [
    "_core",
    "_options",
    "_graph",
    "_lp",
    "_paper",
    "_beyond",
    "_tighten",
    "_search",
    "_tasks",
    "_formats",
    "_answers",
    "_audit",
    "_draw",
    "_api",
    "strategies",
    "_fuzz",
    "__init__",
    "_cli",
    "__main__",
]
FOLDERS = {
    "_formats": ["text", "meaning", "tables", "readers"],
    "_audit": ["paths", "trees", "table"],
}
ALGORITHMS = ["_graph", "_lp", "_paper", "_beyond", "_tighten", "_search", "_tasks"]
HEAVY = {
    "networkx",
    "numpy",
    "scipy",
    "highspy",
    "sympy",
    "hypothesis",
    "numba",
    "pysat",
    "llvmlite",
    "openpyxl",
}


def modules(folder):
    paths = sorted((ROOT / folder).rglob("*.py"))
    return {".".join(path.relative_to(ROOT / folder).with_suffix("").parts): path for path in paths}


REFERENCE, CHECKER = modules("reference"), modules("checker")


def syntax(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


@cache
def imports(path):
    """Every name imported anywhere in a file, in full."""
    names = []
    for node in syntax(path):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            inside = ".".join(path.parent.relative_to(ROOT).parts[1:])
            module = resolve_name("." * node.level + (node.module or ""), inside)
            names += [f"{module}.{alias.name}" for alias in node.names]
    return names


def package(name):
    return name.partition(".")[0]


def layer(name):
    part = [*name.split("."), "__init__"][1]
    return part if part.startswith("_") or part in LAYERS else "__init__"


def test_the_checker_uses_the_standard_library_alone():
    used = {package(name) for path in CHECKER.values() for name in imports(path)}
    assert used - sys.stdlib_module_names == {"outercheck"}


def test_the_reference_knows_only_the_checker_s_front_door():
    for module, path in REFERENCE.items():
        for name in imports(path):
            if package(name) == "outercheck":
                assert layer(module) not in ALGORITHMS, module
                assert name in {"outercheck", "outercheck.check", "outercheck.Verdict"}, module


def test_layers_import_only_earlier_layers():
    for module, path in REFERENCE.items():
        for name in imports(path):
            if package(name) == "outerpaths":
                assert LAYERS.index(layer(name)) <= LAYERS.index(layer(module)), (module, name)


@pytest.mark.parametrize(("above", "order"), FOLDERS.items())
def test_the_folders_of_a_layer_import_only_earlier_ones(above, order):
    def place(name):
        """The layer's own files may use its folders, and be used by them."""
        parts = name.split(".")
        return order.index(parts[2]) if parts[1:2] == [above] and parts[2] in order else None

    folders = (ROOT / "reference/outerpaths" / above).glob("*/__init__.py")
    assert {path.parent.name for path in folders} == set(order)
    for module, path in REFERENCE.items():
        if place(module) is not None:
            later = [name for name in imports(path) if (place(name) or 0) > place(module)]
            assert later == [], module


def test_no_name_of_a_class_or_a_type_has_two_meanings():
    homes = defaultdict(list)
    for module, path in REFERENCE.items():
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            targets = [getattr(target, "id", "") for target in getattr(node, "targets", ())]
            for name in [node.name] if isinstance(node, ast.ClassDef) else targets:
                if re.fullmatch(r"_?[A-Z]\w*[a-z]\w*", name):
                    homes[name.lstrip("_")].append(module)
    assert len(homes) > 200
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}


@pytest.mark.parametrize("files", [REFERENCE, CHECKER], ids=["reference", "checker"])
def test_no_module_imports_itself_by_way_of_others(files):
    needs = {
        module: {part for name in imports(path) for part in (name, name.rpartition(".")[0])}
        for module, path in files.items()
    }
    assert set(files) <= set(TopologicalSorter(needs).static_order())


def test_the_paper_s_folder_has_no_floats_and_no_input_or_output():
    allowed = {"bisect", "collections", "dataclasses", "fractions", "heapq", "itertools", "math"}
    allowed |= {"functools", "typing"}
    for module, path in REFERENCE.items():
        if layer(module) not in {"_paper", "_beyond"}:
            continue
        assert {package(name) for name in imports(path)} <= {*allowed, "outerpaths"}, module
        for node in syntax(path):
            assert not isinstance(node, ast.Div), module
            assert not isinstance(getattr(node, "value", None), float), module
            assert getattr(node, "id", None) not in {"float", "open", "print", "input"}, module


def private_modules_in(text):
    """Find them by their dotted names or paths, in `from` imports, and without their package."""
    layers = "|".join(name for name in LAYERS if re.match("_[a-z]", name))
    ways = [
        r"outer(?:paths|check)(?:[./]\w+)*[./]_[a-z]\w*",
        r"from outer(?:paths|check)[\w.]* import (?:\([^)]*|[\w, ]*)\b_[a-z]\w*",
        rf"""["'](?:{layers})[./]\w+""",
    ]
    return re.findall("|".join(ways), text)


def test_tests_name_private_modules_in_one_file_alone():
    tests = ROOT / "tests"
    exempt = {tests / "support/private.py", *tests.glob("compatibility/*.py")}
    named = [
        f"{path.relative_to(ROOT)}: {name}"
        for path in sorted(set(tests.rglob("*.py")) - exempt)
        for name in private_modules_in(path.read_text(encoding="utf-8"))
    ]
    assert named == []


@pytest.mark.parametrize(
    "line",
    [
        "import outerpaths.{}.clock",
        "patch('outercheck.{}.LIMIT')",
        "from outerpaths.strategies import trees, {}",
        "from outercheck import (\n    check,\n    {},\n)",
        "ROOT / 'reference/outerpaths/{}'",
        "module = '{}.clock'",
    ],
)
def test_a_private_module_is_found_however_it_is_named(line):
    assert private_modules_in(line.format(LAYERS[0]))
    assert not private_modules_in(line.format("__main__"))


@pytest.mark.parametrize("command", ["tree", "route", "convert", "generate"])
def test_commands_start_without_heavy_libraries(command):
    words = ["ring", "5"] if command == "generate" else ["docs/examples/abilene.json"]
    script = (
        f"import sys; from {main.__module__} import main; "
        f"code = main({[command, *words]}); print(code, *sys.modules, file=sys.stderr)"
    )
    ran = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    code, *loaded = ran.stderr.splitlines()[-1].split()
    assert code in {"0", "1"}
    assert not HEAVY & set(loaded)
