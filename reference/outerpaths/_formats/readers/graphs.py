"""Any supported file, as a listing or as the requests on a network that is already read."""

import re
from dataclasses import replace
from functools import partial

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.network import Network
from outerpaths._formats.catalogue import FORMATS, Lazy, by_content, by_suffix
from outerpaths._formats.meaning.listing import Asked, Listing
from outerpaths._formats.tables.workbook import Workbook, is_workbook, open_workbook, pick_sheets
from outerpaths._formats.text.decoding import decode, read_bytes
from outerpaths._formats.text.messages import CUT_SHORT
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import Format

_FENCE = re.compile(r"\s*```[\w-]*[ \t]*(?=\n)")
_list_rows = Lazy("readers.layouts", "list_rows")
_looks_like_medp = Lazy("readers.medp", "looks_like_medp")


def open_file(path: FilePath, source: Source) -> str | Workbook:
    """Return a workbook, or else the text without the fence that copying from Markdown leaves."""
    data = read_bytes(path)
    if not is_workbook(data):
        text = decode(data, source.name, source.notify, source.options.encoding)
        if fence := _FENCE.match(text):
            text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
        if text and not text.isspace():
            return text
    elif (book := open_workbook(data, source)).sheets:
        return book
    raise InputError(f"{source.name}: the file is empty; {CUT_SHORT}")


def list_graph(opened: str | Workbook, source: Source) -> Listing:
    """List a file in the format that the options name, or else in the one that it shows."""
    if isinstance(opened, Workbook):
        edges, requests = pick_sheets(opened, source, has_graph=True)
        asker = replace(source, name=f"{source.name}, sheet of requests")
        ask = (lambda nodes: FORMATS["table"].ask(requests, nodes, asker)) if requests else None
        listing: Listing = _list_rows(source.options.format, edges, source)
        return replace(listing, ask=ask, format="xlsx")
    if kind := source.options.format or by_content(opened, source.name):
        return _list_as(kind, opened, source)
    kind = by_suffix(source.name)
    if not kind or (FORMATS[kind].read and _looks_like_medp(opened)):
        return _list_as(None, opened, source)
    try:
        return _list_as(kind, opened, source)
    except InputError as error:
        raise InputError(f"{error} (read as {kind} for its name; --format overrides)") from None


def _list_as(kind: Format | None, text: str, source: Source) -> Listing:
    read = (kind and FORMATS[kind].read) or partial(_list_rows, kind)
    listing = read(text, source)
    name = listing.format or kind
    if not any(each.holds_several_graphs for key, each in FORMATS.items() if key == name):
        source.pick([listing])
    return replace(listing, format=name)


def requests_in(opened: str | Workbook, network: Network, source: Source) -> Asked:
    if isinstance(opened, Workbook):
        kind, opened = None, pick_sheets(opened, source, has_graph=False)[1]
    else:
        kind = by_content(opened, source.name) or by_suffix(source.name)
    asked = FORMATS[kind or "table"].ask(opened, network, source)
    if not asked.entries.rows:
        source.note("there are no requests in it")
    return asked
