"""From a piece of text to the node that it means."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cached_property

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId
from outerpaths._core.numbers import exact
from outerpaths._formats.text.messages import quoted, quoted_list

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
    return [network.labels.get(node, str(given)) for node, given in enumerate(network.ids)]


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
            remedy = "give it in JSON" if name in self._by_id else "give its id"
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


def _grouped(names: Iterable[tuple[int, NodeId]]) -> dict[str, list[int]]:
    nodes: dict[str, list[int]] = {}
    for node, name in names:
        nodes.setdefault(tidy(str(name)), []).append(node)
    return nodes
