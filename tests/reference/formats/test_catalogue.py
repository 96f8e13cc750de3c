"""The table of formats, and the order of the folders."""

import ast
from pathlib import Path
from typing import get_args

from support.private import FORMATS, Format, Lazy, Writable, catalogue

FOLDERS = ["text", "meaning", "tables", "readers"]


def test_the_public_names_are_those_of_the_table():
    assert set(get_args(Format)) == set(FORMATS)
    assert set(get_args(Writable)) == {name for name, kind in FORMATS.items() if kind.write}


def test_every_format_has_a_reader_and_all_its_functions_load():
    for kind in FORMATS.values():
        assert kind.read or kind.layout or kind.separators
        for part in *kind, *(kind.layout or ()):
            assert not isinstance(part, Lazy) or callable(part.load())


def test_the_folders_import_one_way():
    for position, folder in enumerate(FOLDERS):
        later = tuple(f"outerpaths._formats.{name}" for name in FOLDERS[position + 1 :])
        for path in (Path(catalogue.__file__).parent / folder).glob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                assert not (isinstance(node, ast.ImportFrom) and node.module.startswith(later)), (
                    path
                )
