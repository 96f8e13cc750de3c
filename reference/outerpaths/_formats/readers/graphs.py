"""Any supported file, as a listing. A reader loads when its format is met, for a quick start."""

import re
from dataclasses import replace

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._formats.meaning.listing import Listing, Source
from outerpaths._formats.readers import detect
from outerpaths._formats.tables.workbook import SHEET, is_workbook, pick_sheets, workbook_text
from outerpaths._formats.text.decoding import decode, read_bytes
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._options.reading import Format

_FENCE = re.compile(r"\s*```[\w-]*[ \t]*(?=\n)")


def open_text(path: FilePath, source: Source) -> str:
    """Return a file's text, without the fence that copying it from Markdown leaves."""
    data = read_bytes(path)
    if is_workbook(data):
        text = workbook_text(data, source)
    else:
        text = decode(data, source.name, source.notify, source.options.encoding)
    if fence := _FENCE.match(text):
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    if not text or text.isspace():
        raise InputError(f"{source.name}: the file is empty; {CUT_SHORT}")
    return text


def list_graph(text: str, source: Source) -> Listing:
    """List a text in the format that the options name, or else in the one that it shows."""
    if text.startswith(SHEET):
        return _list_workbook(text, source)
    if kind := source.options.format or detect.by_content(text, source.name):
        return _list_as(kind, text, source)

    from outerpaths._formats.readers.layouts import LAYOUTS, list_rows
    from outerpaths._formats.readers.medp import looks_like_medp

    kind = detect.by_suffix(source.name)
    if not kind or (kind not in LAYOUTS and looks_like_medp(text)):
        return source.pick([list_rows(None, text, source)])
    try:
        return _list_as(kind, text, source)
    except InputError as error:
        raise InputError(f"{error} (read as {kind} for its name; --format overrides)") from None


def _list_as(kind: Format, text: str, source: Source) -> Listing:
    if kind == "gml":
        from outerpaths._formats.readers.gml import list_gml

        listing = list_gml(text, source)
    elif kind == "graph6":
        from outerpaths._formats.readers.graph6 import list_graph6

        listing = list_graph6(text, source)
    elif kind == "graphml" or (kind == "sndlib" and detect.is_xml(text)):
        listing = _list_xml(text, source)
    else:
        listing = source.pick([_list_only_graph(kind, text, source)])
    return replace(listing, format=listing.format or kind)


def _list_only_graph(kind: Format, text: str, source: Source) -> Listing:
    if kind == "json":
        from outerpaths._formats.readers.instance import list_json, open_json

        document, fixed = open_json(text, source)
        return list_json(document, source, fixed=fixed)

    from outerpaths._formats.readers import backbones, dimacs, layouts, sndlib
    from outerpaths._formats.tables import cells

    readers = {
        "sndlib": sndlib.list_native,
        "repetita": backbones.list_repetita,
        "rocketfuel": backbones.list_rocketfuel,
        "dimacs": dimacs.list_dimacs,
        "pace": dimacs.list_dimacs,
    }
    if kind not in readers:
        return layouts.list_rows(kind, text, source)
    cells.check_line_lengths(text, source.name)
    return readers[kind](text, source)


def _list_xml(text: str, source: Source) -> Listing:
    from outerpaths._formats.readers import graphml, sndlib
    from outerpaths._formats.text import xml_tree

    root = xml_tree.parse_xml(text, source)
    if root.tag == "graphml":
        return replace(graphml.list_graphml(root, source), format="graphml")
    if root.tag == "network":
        return replace(source.pick([sndlib.list_xml(root, source)]), format="sndlib")
    cause = f"the root element is {quoted(root.tag)}"
    raise source.fault(root.line, f"{cause}; give GraphML, or an SNDlib network")


def _list_workbook(text: str, source: Source) -> Listing:
    from outerpaths._formats.readers.demands import table_requests
    from outerpaths._formats.readers.layouts import list_rows

    edges, requests = pick_sheets(text, source, has_graph=True)
    asker = replace(source, name=f"{source.name}, sheet of requests")
    ask = (lambda nodes: table_requests(requests, nodes, asker)) if requests else None
    return replace(list_rows(source.options.format, edges, source), ask=ask, format="xlsx")
