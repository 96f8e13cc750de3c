"""The folders of proofs/coq import one way, so what is trusted stands apart."""

import re
import subprocess
from collections import Counter
from pathlib import Path

import pytest

COQ = Path(__file__).parents[2] / "proofs/coq"
MAY_IMPORT = {
    "spec": {"spec"},
    "lib": {"spec", "lib"},
    "checker": {"spec", "lib", "checker"},
    "reader": {"spec", "lib", "checker", "reader"},
    "command": {"spec", "lib", "checker", "reader", "command"},
    "paper": {"spec", "lib", "checker", "paper"},
    "examples": {"spec", "lib", "checker", "reader", "command", "paper", "examples"},
    "driver/trusted": {"spec", "lib", "command", "driver/trusted"},
}
UNTRUSTED = ["driver/hints", "driver/witnesses"]


def files(*suffixes):
    return sorted(path.relative_to(COQ) for path in COQ.rglob("*") if path.suffix in suffixes)


def folder(path):
    return path.parent.as_posix()


def output(*command):
    result = subprocess.run(command, cwd=COQ, capture_output=True, text=True, check=True)
    assert result.stderr == ""
    return result.stdout


def coq_imports():
    """Return each pair of a file and another that it requires or loads, as Coq finds them."""
    rules = output("coqdep", "-Q", ".", "Outerpaths", *files(".v"))
    return {
        (Path(f"{name}.v"), Path(needed).with_suffix(".v"))
        for name, needs in re.findall(r"(?m)^(\S+)\.vo .*: \S+(.*)$", rules)
        for needed in needs.split()
    }


def ocaml_imports(importer, imported):
    """Return each pair of a file in one part of the driver and a module of the other."""
    sources = files(".ml", ".mli")
    modules = {path.stem.capitalize() for path in sources if folder(path) == imported}
    lines = output("ocamldep", "-modules", *(p for p in sources if folder(p) == importer))
    return {
        (Path(name).name, module)
        for name, used in re.findall(r"(?m)^(\S+):(.*)$", lines)
        for module in modules.intersection(used.split())
    }


def test_every_file_is_in_a_known_folder():
    assert set(map(folder, files(".v"))) == MAY_IMPORT.keys()
    assert set(map(folder, files(".ml", ".mli", ".c"))) == {"driver/trusted", *UNTRUSTED}
    assert set(map(folder, files(".js"))) == {"driver/browser", "page"}


def test_no_name_is_in_two_folders():
    """An import names no folder, so a second Spec.v could stand in for the first."""
    names = Counter(path.name for path in files(".v", ".ml", ".mli", ".c"))
    assert [name for name, times in names.items() if times > 1] == []


def test_imports_run_one_way():
    imports = coq_imports()
    assert (Path("lib/Sums.v"), Path("spec/Spec.v")) in imports
    assert [(a, b) for a, b in imports if folder(b) not in MAY_IMPORT[folder(a)]] == []


def test_only_the_trusted_driver_directs_the_extraction():
    directive = re.compile(r"\b(Extract|Extraction|Extr[A-Z]\w+)\b")
    directing = [path for path in files(".v") if directive.search((COQ / path).read_text())]
    assert set(map(folder, directing)) == {"driver/trusted"}


@pytest.mark.parametrize("untrusted", UNTRUSTED)
def test_untrusted_code_uses_nothing_trusted_but_the_numbers(untrusted):
    assert {module for _, module in ocaml_imports(untrusted, "driver/trusted")} == {"Numbers"}


def test_trusted_code_only_passes_on_the_hints_and_the_reader_of_witnesses():
    used = [ocaml_imports("driver/trusted", untrusted) for untrusted in UNTRUSTED]
    assert used == [{("main.ml", "Hints")}, {("main.ml", "Witness")}]


def test_little_code_is_trusted():
    trusted = (COQ / "driver/trusted").iterdir()
    assert sum(len(path.read_text().splitlines()) for path in trusted) <= 400
