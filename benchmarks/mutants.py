"""The mutants of the checker: mutmut writes them, and each can then be put into the live module."""

import ast
import contextlib
import hashlib
import json
import re
from collections.abc import Iterator
from difflib import SequenceMatcher, unified_diff
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
CHECKER = ROOT / "checker" / "outercheck"
SCRATCH = ROOT / "build" / "mutation"


class Mutant(NamedTuple):
    key: str  # changes with the source of its module
    module: str
    function: str  # with its class, if it has one
    first_line: int  # of the statement that is changed
    last_line: int
    edit: str
    code: str  # of the changed function

    @property
    def name(self) -> str:
        """Its function and its edit, which outlast mutmut's numbering."""
        return f"{self.module}.{self.function}: {self.edit}"

    def install(self) -> None:
        """Change the function in place, so that all who have imported it see the change."""
        live = vars(import_module(f"outercheck.{self.module}"))
        changed = dict(live)
        owner, _, name = self.function.rpartition(".")
        if owner:  # super() works only in a function that is compiled within a class
            body = ast.parse(f"class {owner}: pass\n{self.code}").body
            assert isinstance(body[0], ast.ClassDef)
            body[0].body = [body.pop()]
            exec(compile(ast.Module(body, []), self.key, "exec"), changed)
            old, new = vars(live[owner])[name], vars(changed[owner])[name]
        else:
            exec(compile(self.code, self.key, "exec"), changed)
            old, new = live[name], changed[name]
        old.__code__ = new.__code__
        old.__defaults__, old.__kwdefaults__ = new.__defaults__, new.__kwdefaults__


def mutants_of(module: str) -> list[Mutant]:
    """Writing them takes a minute in all, so those of an unchanged module are read back."""
    source = (CHECKER / f"{module}.py").read_text("utf-8")
    version = f"{module}-{hashlib.sha256(source.encode()).hexdigest()[:12]}"
    kept = SCRATCH / "mutants" / f"{version}.json"
    if not kept.exists():
        kept.parent.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(list(_written(module, version, source))))
    return [Mutant(*fields) for fields in json.loads(kept.read_text())]


def _written(module: str, version: str, source: str) -> Iterator[Mutant]:
    (SCRATCH / "pyproject.toml").write_text('[tool.mutmut]\nsource_paths = ["outercheck"]\n')
    with contextlib.chdir(SCRATCH):  # mutmut reads its settings from there
        mutmut = import_module("mutmut.mutation.file_mutation")
        mutated = mutmut.mutate_file_contents(f"{module}.py", source)
    copies = {
        node.name: ast.unparse(node)
        for node in ast.walk(ast.parse(mutated.code))
        if isinstance(node, ast.FunctionDef)
    }
    statements = [
        range(node.lineno, (node.end_lineno or node.lineno) + 1)
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.stmt)
    ]
    for copy in mutated.mutant_names:
        stem = copy.rpartition("__mutmut_")[0]
        function, original = stem[2:].replace("ǁ", "."), f"{stem}__mutmut_orig"
        span = mutated.source_span_by_mutant_name[copy]
        around = (one for one in statements if span.start_line in one and span.end_line in one)
        lines = min(around, key=len)
        edit = _edit(copies[original].replace(original, ""), copies[copy].replace(copy, ""))
        code = copies[copy].replace(copy, function.rpartition(".")[2])
        yield Mutant(f"{version}.{copy}", module, function, lines[0], lines[-1], edit, code)


def _edit(original: str, changed: str) -> str:
    """Return the lines that differ, with «old→new» at each edit."""
    texts = [[line.strip() for line in text.splitlines()] for text in (original, changed)]
    diff = list(unified_diff(texts[0], texts[1]))[2:]
    before, after = (" ".join(line[1:] for line in diff if line[0] == sign) for sign in "-+")
    old, new = (re.findall(r"\w+|\W", line) for line in (before, after))
    line = ""
    for edit, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        was, now = "".join(old[a:b]), "".join(new[c:d])
        line += was if edit == "equal" else f"«{was}→{now}»"
    return line
