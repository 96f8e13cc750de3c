"""Telling a certificate, which is drawn as it stands, from an instance, which is read."""

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.network import Network
from outerpaths._draw.subject import claims_to_be_a_certificate
from outerpaths._formats.meaning.build import build
from outerpaths._formats.read import read_network
from outerpaths._formats.readers.graphs import list_graph, open_file
from outerpaths._formats.tables.workbook import Workbook
from outerpaths._formats.text.decoding import name_of
from outerpaths._formats.text.messages import Notify
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import ReadOptions


def open_drawable(
    path: FilePath, requests: FilePath | None, options: ReadOptions, notify: Notify
) -> Network | str:
    """Return a network, or a certificate's text. The file may be a pipe, so it is read once."""
    if requests is not None:  # no claim would be about these requests
        return read_network(path, requests, options, notify)
    source = Source(name_of(path), options, notify)
    return drawable(open_file(path, source), source)


def drawable(text: str | Workbook, source: Source) -> Network | str:
    options = source.options
    may_be_json = options.format in (None, "json")
    if not (may_be_json and isinstance(text, str) and claims_to_be_a_certificate(text)):
        return build(list_graph(text, source), source)
    if options.chosen().keys() - {"format", "encoding", "directed", "fractional", "minimize"}:
        raise InputError(
            f"{source.name}: a certificate is drawn as it stands; leave out the options that "
            "change an instance, or take its instance out with outerpaths convert"
        )
    return text
