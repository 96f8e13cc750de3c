"""From a piece of text to the node that it means: the one with that id, or with that label."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId
from outerpaths._core.numbers import exact
from outerpaths._formats.meaning.listing import ENDS, Asked, Entries
from outerpaths._formats.text.messages import quoted, quoted_list
from outerpaths._formats.text.source import Source

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
# How spreadsheets and numpy write an integer that has passed through a float.
_AS_FLOAT = re.compile(r"-?(?:0|[1-9][0-9]{0,15})(?:\.0{1,30}|(?:\.[0-9]{1,30})?[eE]\+[0-9]{1,2})")
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")
_MOST_SUGGESTIBLE = 5000


def plain_id(text: str) -> NodeId:
    """Return 7 for `7`. Text such as `007` stays text, so that distinct ids stay distinct."""
    return int(text) if _INTEGER.fullmatch(text) else text


def whole_id(text: str) -> int | None:
    """Return 7 for `7`, `7.0` or `7.0e+00`, and None for anything else."""
    text = text.translate(_WIDE_DIGITS)
    if _INTEGER.fullmatch(text):
        return int(text)
    value = exact(text) if _AS_FLOAT.fullmatch(text) else None
    return value if isinstance(value, int) else None


def tidy(text: str) -> str:
    """Return a name without padding, and with accents stored as most systems store them."""
    return unicodedata.normalize("NFC", text.strip())


def shown_names(network: Network) -> list[str]:
    """Return each node's label, or its id where it has none."""
    return list(map(network.label, range(network.size)))


class NodeFinder:
    """Finds a network's nodes by id, then by label. A name that fits several is an error.

    Errors give the cause and the remedy; the caller adds the file and the place.
    """

    def __init__(self, network: Network) -> None:
        self._network = network

    def find(self, text: str) -> int | None:
        """Return the node that text from a table means, where 7 and "7" look the same."""
        name = tidy(text)
        nodes = self._by_id.get(name) or self._by_label.get(name)
        if not nodes and (whole := whole_id(name)) is not None:
            nodes = self._by_id.get(str(whole))
        if nodes and len(nodes) > 1:
            ids = quoted_list(self._network.ids[node] for node in nodes)
            remedy = (
                "only JSON and Python tell them apart" if name in self._by_id else "give its id"
            )
            raise InputError(f"{quoted(text)} could be any of the nodes {ids}; {remedy}")
        return nodes[0] if nodes else None

    def find_id(self, given: NodeId) -> int | None:
        """Return the node that an id from JSON means: that very id, if a node has it."""
        if given in self._index:
            return self._index[given]
        return self.find(given if isinstance(given, str) else quoted(given))

    def labelled_otherwise(self, text: str) -> bool:
        """Return whether this is one node's id and another's label."""
        name = tidy(text)
        nodes = self._by_id.get(name)
        return nodes is not None and self._by_label.get(name, nodes) != nodes

    def all_labelled(self, names: Sequence[object]) -> list[int]:
        """Return the nodes that these are the labels of, if each is that of exactly one."""
        found = [self._by_shown.get(tidy(n), []) if isinstance(n, str) else [] for n in names]
        return [nodes[0] for nodes in found] if set(map(len, found)) == {1} else []

    def rather_labels(self, given: Sequence[NodeId], source: Source) -> list[int]:
        """Return the nodes if the names are labels, though some are ids too; otherwise nothing.

        This befalls networkx's GML, which numbers the nodes afresh and keeps them in the labels.
        """
        if not self._network.labels or source.options.nodes_by:
            return []
        names = [tidy(name if isinstance(name, str) else quoted(name)) for name in given]
        if not (both := next(filter(self.labelled_otherwise, names), None)):
            return []
        clash = f"{quoted(both)} is one node's id and another's label"
        all_ids, labelled = set(names) <= set(map(str, self._index)), self.all_labelled(names)
        if len(self._by_shown) < self._network.size or (all_ids and not labelled):
            source.note(f"{clash}; ids come first")
            return []
        if all_ids or not labelled:
            raise InputError(f"{source.name}: {clash}; give --nodes-by label, or --nodes-by id")
        source.note(f"{clash}; the names are read as labels, since they are not all ids")
        return labelled

    def unknown(self, given: NodeId) -> str:
        """Say that there is no such node, and what may have been meant."""
        from difflib import get_close_matches

        names = [*self._by_id, *self._by_label][:_MOST_SUGGESTIBLE]
        folded = {name.casefold(): name for name in names if not _INTEGER.fullmatch(name)}
        near = get_close_matches(given[:60].casefold(), folded, 1) if isinstance(given, str) else []
        remedy = f"is {quoted(folded[near[0]])} meant?" if near else "use a node's id or label"
        return f"{quoted(given)} is not a node of the graph; {remedy}"

    @cached_property
    def characters(self) -> frozenset[str]:
        """All that occur in the nodes' ids and labels."""
        return frozenset("".join([*self._by_id, *self._by_label]))

    @cached_property
    def _index(self) -> Mapping[NodeId, int]:
        return {given: node for node, given in enumerate(self._network.ids)}

    @cached_property
    def _by_id(self) -> Mapping[str, list[int]]:
        return _grouped(enumerate(self._network.ids))

    @cached_property
    def _by_label(self) -> Mapping[str, list[int]]:
        return _grouped(self._network.labels.items())

    @cached_property
    def _by_shown(self) -> Mapping[str, list[int]]:
        return _grouped(enumerate(shown_names(self._network)))


def with_labels_as_ids(network: Network, source: Source) -> Network:
    labels = shown_names(network)
    if repeated := [label for label, uses in Counter(labels).items() if uses > 1]:
        cause = f"several nodes are labelled {quoted(repeated[0])}"
        raise InputError(f"{source.name}: {cause}; leave out --nodes-by label")
    return replace(network, ids=list(map(plain_id, labels)), labels={})


def ask_for(
    entries: Entries, network: Network, source: Source, *, typed: bool = False, by_id: bool = False
) -> Asked:
    """Find the ends of pairs. `typed` ids tell 7 from "7"; `by_id` ones are surely no labels."""
    finder = NodeFinder(network)
    given = list(dict.fromkeys(row[end] for row in entries.rows for end in ENDS))
    found = dict(zip(given, [] if by_id else finder.rather_labels(given, source), strict=False))
    for name in [] if found else given:
        try:
            node = finder.find_id(name) if typed else finder.find(str(name))
            if node is None:
                raise InputError(finder.unknown(name))
        except InputError as error:
            at = next(i for i, row in enumerate(entries.rows) if name in map(row.get, ENDS))
            raise source.fault(entries.place(at), str(error)) from None
        found[name] = node
    return Asked(entries, source, [list(map(found.__getitem__, entries.column(e))) for e in ENDS])


def _grouped(names: Iterable[tuple[int, NodeId]]) -> dict[str, list[int]]:
    nodes: dict[str, list[int]] = {}
    for node, name in names:
        nodes.setdefault(tidy(str(name)), []).append(node)
    return nodes
