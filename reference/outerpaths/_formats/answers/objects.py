"""An answer from parsed JSON, or from the like in Python."""

from collections.abc import Mapping
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._formats.answers.flows import read_flow
from outerpaths._formats.answers.given import (
    Answer,
    GivenPaths,
    OnlyClaimsError,
    Task,
)
from outerpaths._formats.answers.lexicon import Lexicon
from outerpaths._formats.answers.path_objects import PathObjects
from outerpaths._formats.answers.remedies import GIVE_FLOW
from outerpaths._formats.answers.solutions import solution_in_objects
from outerpaths._formats.answers.tree_objects import read_tree
from outerpaths._formats.answers.values import Values, is_list, shown, stated_in
from outerpaths._formats.answers.variables import read_variables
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
        given = list(given)
        return _read_a_model(given, values, lexicon) or paths.read({"paths": given})
    if task == "tree" and "tree" not in given and given.keys() & {"edges", "links"}:
        return read_tree(given, values, capacity)
    ours = given.keys() & {"paths", "routes", "routing", "tree"}
    if not ours and (
        flow := read_flow(given, values, lexicon) or _read_a_model(given, values, lexicon)
    ):
        return flow
    if all(map(paths.names_a_request, given)):
        return paths.read({"paths": given})
    if "paths" not in given and "routes" in given:
        given = {"paths" if key == "routes" else key: value for key, value in given.items()}
    has_paths, has_tree = "paths" in given or "routing" in given, "tree" in given
    if has_tree and (task == "tree" or not has_paths):
        values.note_others(given, {"tree"}, "beside the tree")
        return read_tree(_section(given, "tree", values.name), values, capacity)
    if not has_paths:
        raise _without_paths(given, values)
    if has_tree and task is None:
        values.notes.append("the answer has a tree as well, which the task tree would judge")
    if "paths" in given:
        return paths.read(given)
    values.note_others(given, {"routing", "tree"}, "beside the routing")
    section = _section(given, "routing", values.name)
    return paths.read({"paths": section} if all(map(paths.names_a_request, section)) else section)


def _read_a_model(given: Any, values: Values, lexicon: Lexicon) -> GivenPaths | None:
    solution = solution_in_objects(given, values)
    numbered = read_variables(solution, values.name, lexicon)
    return numbered or read_variables(solution, values.name, lexicon, numbered=False)


def _without_paths(given: Mapping[Any, Any], values: Values) -> InputError:
    stated, _ = stated_in(given, values)
    value, bound, optimal = stated
    cause = f'{values.name}: there are no "paths" and no "tree"'
    # Anything larger than a number or a word may be the paths, under a key that is not known.
    flat = not any(is_list(entry) or isinstance(entry, Mapping) for entry in given.values())
    if not flat or (value is None and bound is None):
        return InputError(f"{cause}; {_FORMS}; or, for a model's variables, {GIVE_FLOW}")
    option = "bound" if value is None else "optimum" if optimal else "value"
    error = OnlyClaimsError(f"{cause}; to judge what it states, pass --claim-{option}")
    error.stated = stated
    return error


def _section(given: Mapping[str, Any], key: str, name: str) -> Mapping[str, Any]:
    section = given[key]
    if not isinstance(section, Mapping):
        raise fault(name, key, f"found {shown(section)}; {_FORMS}")
    return section
