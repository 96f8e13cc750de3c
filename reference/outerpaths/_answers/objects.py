"""An answer from parsed JSON, or from the like in Python. Both are read in the same way."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from numbers import Integral
from typing import Any, cast

from outerpaths._answers.edges import as_one_path
from outerpaths._answers.flows import read_flow
from outerpaths._answers.given import (
    BOUNDS_KEY,
    Answer,
    GivenPaths,
    Node,
    OnlyClaimsError,
    TreeEdges,
)
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.opening import RawAnswer
from outerpaths._answers.path_objects import PathObjects
from outerpaths._answers.remedies import GIVE_FLOW
from outerpaths._answers.solutions import solution_in_objects
from outerpaths._answers.totals import total_in_objects
from outerpaths._answers.tree_objects import read_tree
from outerpaths._answers.values import Values, is_amount, is_list, shown, stated_in
from outerpaths._answers.variables import read_variables
from outerpaths._core.errors import InputError
from outerpaths._core.network import NodeId
from outerpaths._formats.text.exact_json import is_certificate
from outerpaths._formats.text.messages import fault, quoted
from outerpaths._options.judging import AnswerOptions, Task

_NO_SUCH_ID = "no node has the id"
_FORMS = 'write {"paths": [...]}, a list of node lists, or {"tree": {"edges": [...]}}'


def read_json(document: Any, text: str, name: str, lexicon: Lexicon, task: Task | None) -> Answer:
    def find(given: Any) -> Node:
        if isinstance(given, list | tuple):  # a node such as (0, 1) is known by that text
            with suppress(RecursionError, ValueError):  # too deep or too long to print
                if isinstance(node := lexicon.node(repr(tuple(given))), int):
                    return node
        if type(given) is not int and type(given) is not str:
            found = (
                "a number with a point" if isinstance(given, Fraction | float) else quoted(given)
            )
            raise InputError(f"found {found}; a node's id is a string or an integer")
        return _by_name(given, lexicon, values)

    values = Values(name, find, Fraction, bool(lexicon.options.minimize))
    answer = _read(document, values, lexicon, task, "capacity")
    return replace(answer, certificate=text) if is_certificate(document) else answer


def read_python(raw: RawAnswer, lexicon: Lexicon, task: Task | None) -> Answer:
    index = {node: i for i, node in enumerate(raw.nodes or lexicon.network.ids)}

    def find(given: Any) -> Node:
        with suppress(KeyError, TypeError):
            return index[given]
        if isinstance(given, str | Integral) and not isinstance(given, bool):
            return _by_name(str(given) if isinstance(given, str) else int(given), lexicon, values)
        return f"{given!r:.60}"

    values = Values(raw.name, find, minimizing=bool(lexicon.options.minimize))
    given = cast(Any, [] if raw.content is None and lexicon.options.serves_all else raw.content)
    if getattr(given, "shape", None) == ():  # one of numpy's numbers, or an array of no dimension
        given = given.item()
    if hasattr(given, "adj"):  # a networkx graph
        bounds = getattr(given, "graph", {}).get(BOUNDS_KEY, {})
        given = {"tree": {"edges": list(given.edges(data=True)), **bounds}}
    return _read(given, values, lexicon, task, raw.capacity)


def _by_name(given: NodeId, lexicon: Lexicon, values: Values) -> Node:
    """Find a node by its id or else by its label, where 7 and "7" are the same."""
    name = lexicon.respelled(given) if isinstance(given, str) else given
    if (node := lexicon.finder.find_id(name)) is None:
        return quoted(given)
    meant = lexicon.network.ids[node]
    if meant != given and not any(note.startswith(_NO_SUCH_ID) for note in values.notes):
        values.notes.append(f"{_NO_SUCH_ID} {quoted(given)}, so it is read as {quoted(meant)}")
    return node


def _read(given: Any, values: Values, lexicon: Lexicon, task: Task | None, capacity: str) -> Answer:
    """Read paths or a tree; where there are both, `task` chooses, and paths by default."""
    if task != "tree" and (none := total_in_objects(given, values, lexicon)):
        return none
    paths = PathObjects(values, lexicon)
    if not isinstance(given, Mapping):
        if not is_list(given):
            raise InputError(f"{values.name}: {given!r:.40} is not an answer; {_FORMS}")
        given = list(given)
        if lexicon.round_names and (rounds := paths.read_rounds(given)):
            return rounds
        answer = _read_a_model(given, values, lexicon) or paths.read({"paths": given})
        return replace(answer, doubts=[*answer.doubts, *as_one_path(answer.paths, lexicon)])
    if is_certificate(given) and task != "tree":
        given = _with_its_routing(given, values.name, lexicon.options)
    if _is_a_tree_by_edges(given, lexicon, task):
        edges = [(*ends, u) for ends, u in given.items()]
        return read_tree({"edges": edges, **getattr(given, "bounds", {})}, values, capacity)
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
        raise _without_paths(given, values, task)
    if has_tree and task is None:
        values.notes.append("the answer has a tree as well, which the task tree would judge")
    if "paths" in given:
        return paths.read(given)
    values.note_others(given, {"routing", "tree"}, "beside the routing")
    section = _section(given, "routing", values.name)
    return paths.read({"paths": section} if all(map(paths.names_a_request, section)) else section)


def _with_its_routing(
    certificate: Mapping[str, Any], name: str, options: AnswerOptions
) -> Mapping[str, Any]:
    """Put the paths to be judged under `routing`: none, if it shows that there is no routing."""
    key = "full_routing" if "full_routing" in certificate else "routing"
    if not options.serves_all:
        if key == "full_routing" and "routing" not in certificate:
            raise InputError(f"{name}: this certificate is of a full routing; give --minimize, too")
        return certificate
    if key in certificate:
        return {
            **certificate,
            "routing": {"objective": "weight", **_section(certificate, key, name)},
        }
    lower, proof = (_section({k: {}, **certificate}, k, name) for k in ("lower_bound", "proof"))
    if "violated_cut" in certificate or "cut_off" in lower or proof.get("objective") == "units":
        return {**certificate, "routing": {"paths": []}}
    return certificate


def _is_a_tree_by_edges(given: Mapping[Any, Any], lexicon: Lexicon, task: Task | None) -> bool:
    """`{(u, v): number}` is a flow, unless a tree is meant or there is no request to serve."""
    if not all(isinstance(key, tuple) and len(key) == 2 for key in given):
        return False
    if task == "tree" or isinstance(given, TreeEdges):
        return True
    is_used = all(map(is_amount, given.values())) and any(given.values())
    return task is None and is_used and not lexicon.network.requests


def _read_a_model(given: Any, values: Values, lexicon: Lexicon) -> GivenPaths | None:
    solution = solution_in_objects(given, values)
    numbered = read_variables(solution, values.name, lexicon)
    return numbered or read_variables(solution, values.name, lexicon, numbered=False)


def _without_paths(given: Mapping[Any, Any], values: Values, task: Task | None) -> InputError:
    stated, _ = stated_in(given, values)
    value, bound, optimal = stated
    cause = f'{values.name}: there are no "paths" and no "tree"'
    # Anything larger than a number or a word may be the paths, under a key that is not known.
    flat = not any(is_list(entry) or isinstance(entry, Mapping) for entry in given.values())
    if task == "tree" or not flat or (value is None and bound is None):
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
