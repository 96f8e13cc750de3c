"""GraphML and SNDlib are both XML, and the root element tells which a file is."""

import re
from dataclasses import replace

from outerpaths._core.network import Network
from outerpaths._formats.meaning.listing import Asked, Listing
from outerpaths._formats.meaning.nodes import ask_for
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.xml_tree import is_xml, parse_xml

_NATIVE = re.compile(r"\A\s*\?SNDlib|^[ \t]*NODES[ \t]*\([ \t]*$", re.MULTILINE)


def list_xml(text: str, source: Source) -> Listing:
    from outerpaths._formats.readers import graphml, sndlib

    root = parse_xml(text, source)
    if root.tag == "graphml":
        return replace(graphml.list_graphml(root, source), format="graphml")
    if root.tag == "network":
        return replace(sndlib.list_xml(root, source), format="sndlib")
    cause = f"the root element is {quoted(root.tag)}"
    raise source.fault(root.line, f"{cause}; give GraphML, or an SNDlib network")


def looks_like_sndlib(head: str) -> bool:
    return "networkStructure" in head if is_xml(head) else bool(_NATIVE.search(head))


def list_sndlib(text: str, source: Source) -> Listing:
    from outerpaths._formats.readers.sndlib import list_native

    return list_xml(text, source) if is_xml(text) else list_native(text, source)


def ask_sndlib(text: str, network: Network, source: Source) -> Asked:
    return ask_for(list_sndlib(text, source).requests, network, source)
