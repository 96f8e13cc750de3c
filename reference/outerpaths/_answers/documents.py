"""Text that is one piece of data: JSON, or a literal that Python printed."""

import ast
import re
import warnings
from contextlib import suppress
from typing import Any

from outerpaths._answers.lines import content_lines
from outerpaths._core.errors import InputError
from outerpaths._formats.text.exact_json import parse_json

# JSON below a log line is bad JSON, not a list of paths with odd names.
_OBJECT = re.compile(r'^[ \t]*\{\s*"', re.MULTILINE)
_NESTED = re.compile(r"\{|\[\s*[\[{]")


def document_in(text: str, name: str) -> Any:
    """Return the data, or None if the text is to be read line by line."""
    start = text.lstrip()
    if not start.startswith(("[", "{")) and not _OBJECT.search(text):
        return None
    try:
        document = parse_json(text, name)
    except InputError:
        lines = [line.text.strip() for line in content_lines(text)]
        if _NESTED.match(start) and (literal := _literal(start)) is not None:
            if isinstance(literal, dict) and literal.keys() & {"paths", "routing", "tree"}:
                raise  # our own forms are JSON, which other tools must be able to read too
            return literal
        if _OBJECT.search(text) or not all(map(_closes_its_brackets, lines)):
            raise
        return None
    one_path = isinstance(document, list) and document and type(document[0]) in (int, str)
    return [document] if one_path else document


def _literal(text: str) -> Any:
    """Python would keep only the last of two equal keys, and so lose a path."""
    with suppress(SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval")
        dictionaries = (node for node in ast.walk(tree) if isinstance(node, ast.Dict))
        if all(
            len({*map(ast.literal_eval, filter(None, d.keys))}) == len(d.keys) for d in dictionaries
        ):
            literal = ast.literal_eval(tree)
            return literal if isinstance(literal, list | dict) else None
    return None


def _closes_its_brackets(line: str) -> bool:
    return all(line.count(a) == line.count(b) for a, b in ("[]", "{}"))
