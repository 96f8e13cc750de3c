"""An answer from parsed JSON, or from the like in Python."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import outercheck
from outerpaths._core.errors import InputError
from outerpaths._formats.answers.given import (
    Answer,
    Task,
)
from outerpaths._formats.answers.lexicon import Lexicon
from outerpaths._formats.answers.path_objects import PathObjects
from outerpaths._formats.answers.tree_objects import read_tree
from outerpaths._formats.answers.values import Values, is_list, shown
from outerpaths._formats.messages import fault

_FORMS = 'write {"paths": [...]}, a list of node lists, or {"tree": {"edges": [...]}}'


def read_objects(
    given: Any, values: Values, lexicon: Lexicon, task: Task | None, capacity: str = "capacity"
) -> Answer:
    """Read paths or a tree; where there are both, `task` chooses, and paths by default."""
    paths = PathObjects(values, lexicon)
    if not isinstance(given, Mapping):
        if not is_list(given):
            raise InputError(f"{values.name}: {given!r:.40} is not an answer; {_FORMS}")
        return paths.read({"paths": given})
    if task == "tree" and "tree" not in given and given.keys() & {"edges", "links"}:
        return read_tree(given, values, capacity)
    if all(map(paths.names_a_request, given)):
        return paths.read({"paths": given})
    if "paths" not in given and "routes" in given:
        given = {"paths" if key == "routes" else key: value for key, value in given.items()}
    has_paths, has_tree = "paths" in given or "routing" in given, "tree" in given
    if has_tree and (task == "tree" or not has_paths):
        values.note_others(given, {"tree"}, "beside the tree")
        return read_tree(_section(given, "tree", values.name), values, capacity)
    if not has_paths:
        raise InputError(f'{values.name}: there are no "paths" and no "tree"; {_FORMS}')
    if has_tree and task is None:
        values.notes.append("the answer has a tree as well, which the task tree would judge")
    if "paths" in given:
        return paths.read(given)
    values.note_others(given, {"routing", "tree"}, "beside the routing")
    section = _section(given, "routing", values.name)
    return paths.read({"paths": section} if all(map(paths.names_a_request, section)) else section)


def with_checkers_verdict(answer: Answer, certificate: str) -> Answer:
    """A certificate claims more than its paths or tree, and is wrong if any of that is false."""
    verdict = outercheck.check(certificate)
    if verdict.verdict == "malformed":
        note = f"the rest of the certificate is not judged, as it is malformed: {verdict.reason}"
        return replace(answer, notes=[*answer.notes, note])
    return replace(answer, rejection=verdict.reason)


def _section(given: Mapping[str, Any], key: str, name: str) -> Mapping[str, Any]:
    section = given[key]
    if not isinstance(section, Mapping):
        raise fault(name, key, f"found {shown(section)}; {_FORMS}")
    return section
