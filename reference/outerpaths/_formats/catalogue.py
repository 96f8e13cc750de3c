"""The table of formats. Readers and writers load when their format is met, for a quick start."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._formats.meaning.listing import Asked, Listing
from outerpaths._options.reading import Format

_HEAD = 2**16
_LONGEST_HEAD = 2**22  # room for one line of graph6
_COMMENTS = r"(?:\s*#.*\n)*+\s*"


@dataclass(frozen=True)
class Lazy:
    """A function of a module in this folder, which is imported at the first call."""

    module: str
    name: str

    def load(self) -> Any:
        return getattr(import_module(f"{__package__}.{self.module}"), self.name)

    def __call__(self, *arguments: Any) -> Any:
        return self.load()(*arguments)


class RowLayout(NamedTuple):
    """How plain rows may hold a graph. Both functions take the rows as a `Grid`."""

    what: str
    sign: Callable[..., int]
    read: Callable[..., Listing]


class FileFormat(NamedTuple):
    """A format has a reader of its own, or else it is plain rows, with a layout or separators."""

    read: Callable[..., Listing] | None = None  # takes the text and its source
    recognise: Callable[[str], object] | None = None  # takes the start of the text
    suffix: str = ""  # a pattern for the end of a file's name
    layout: RowLayout | None = None
    separators: str = ""
    # Reads a file that is given to --requests. Where the mark is weak, that is rather a table.
    ask: Callable[..., Asked] = Lazy("readers.demands", "table_requests")
    write: Lazy | None = None
    holds_requests: bool = False
    holds_labels: bool = False  # and coordinates, when it is written
    holds_several_graphs: bool = False


_ONLY_A_GRAPH = Lazy("readers.demands", "refuse_graph")

# A text is in the first format that recognises it.
FORMATS: dict[Format, FileFormat] = {
    "json": FileFormat(
        Lazy("readers.instance", "list_json"),
        Lazy("readers.instance", "looks_like_json"),
        r"\.json",
        ask=Lazy("readers.instance", "ask_json"),
        write=Lazy("writers", "write_json"),
        holds_requests=True,
        holds_labels=True,
    ),
    "sndlib": FileFormat(
        Lazy("readers.xml_roots", "list_sndlib"),
        Lazy("readers.xml_roots", "looks_like_sndlib"),
        ask=Lazy("readers.xml_roots", "ask_sndlib"),
        holds_requests=True,
    ),
    "graphml": FileFormat(
        Lazy("readers.xml_roots", "list_xml"),
        Lazy("text.xml_tree", "is_xml"),
        r"\.graphml",
        ask=_ONLY_A_GRAPH,
        write=Lazy("writers", "write_graphml"),
        holds_labels=True,
        holds_several_graphs=True,
    ),
    "gml": FileFormat(
        Lazy("readers.gml", "list_gml"),
        partial(re.search, r'(?m)(?:^|")[ \t]*graph\s*+\[\s*+(?:[a-zA-Z_]+\b(?!\])|[\]#]|\Z)'),
        r"\.gml",
        ask=_ONLY_A_GRAPH,
        holds_several_graphs=True,
    ),
    "repetita": FileFormat(
        Lazy("readers.backbones", "list_repetita"),
        partial(re.match, rf"{_COMMENTS}(?:NODES|DEMANDS)(?: +[0-9]+)?[ \t]*\nlabel[ \t]"),
        ask=Lazy("readers.backbones", "ask_repetita"),
        holds_requests=True,
    ),
    "rocketfuel": FileFormat(
        Lazy("readers.backbones", "list_rocketfuel"),
        partial(
            re.match,
            rf"(?m){_COMMENTS}(?:[0-9]+ @\S*+.* -> |(?=(?:.*\n){{0,50}}?.*[^\s,],\+[A-Z])"
            r"(?:\S*[^\s0-9][0-9]+[ \t]+){2}[0-9.]+[ \t]*$)",
        ),
        r"\.intra|\.cch",
    ),
    "dimacs": FileFormat(
        Lazy("readers.dimacs", "list_dimacs"),
        Lazy("readers.dimacs", "looks_like_dimacs"),
        r"\.col|\.clq|\.dimacs",
        ask=_ONLY_A_GRAPH,
    ),
    "pace": FileFormat(Lazy("readers.dimacs", "list_dimacs"), suffix=r"\.gr"),
    "graph6": FileFormat(
        Lazy("readers.graph6", "list_graph6"),
        Lazy("readers.graph6", "looks_like_graph6"),
        r"\.g6|\.s6",
        holds_several_graphs=True,
    ),
    "medp": FileFormat(
        suffix=r"\.bb|_com[0-9]+_ins[0-9]+",
        layout=RowLayout(
            "an MEDP benchmark",
            Lazy("readers.layouts", "sign_of_medp"),
            Lazy("readers.medp", "list_medp"),
        ),
        write=Lazy("writers", "write_medp"),
        holds_requests=True,
    ),
    "sized": FileFormat(
        layout=RowLayout(
            "edges below a line of sizes",
            Lazy("readers.layouts", "sign_of_sizes"),
            Lazy("readers.medp", "list_sized"),
        )
    ),
    "tagged": FileFormat(
        layout=RowLayout(
            "edges that each have a tag",
            Lazy("readers.layouts", "sign_of_tags"),
            Lazy("readers.dimacs", "list_tagged"),
        )
    ),
    "csv": FileFormat(separators=";,", write=Lazy("writers", "write_csv")),
    "tsv": FileFormat(separators="\t"),
    "edgelist": FileFormat(
        separators=" ",
        layout=RowLayout(
            "edges between blanks",
            Lazy("readers.layouts", "sign_of_blanks"),
            Lazy("readers.layouts", "list_by_blanks"),
        ),
    ),
    "table": FileFormat(separators="\t;|, "),
}

# These are recognised only to be refused by name.
_UNSUPPORTED = {
    "Matrix Market": r"\s*%%MatrixMarket",
    "Pajek": r"(?i)\s*\*(?:vertices|network)\s",
    "Graphviz": r"\s*(?:strict )?(?:di)?graph\b[^\n{,;]*\{",
    "SNDlib model or solution": r"\s*\?SNDlib.*type: *(?:model|solution)",
    "LEDA": rf"{_COMMENTS}LEDA\.GRAPH",
    "GDF": r"\s*nodedef>",
    "TNTP": r"\s*<NUMBER OF ",
    "network design (.dow)": r"\s*MULTIGEN\.DAT",
    "BRITE": r"\s*Topology: \(",
    "digraph6": r"\s*(?:>>digraph6<<|&[?-~]+\s*\Z)",
    "networkx adjacency list": r"#.*\n# GMT \w{3} \w{3} |(?:\S+ 0\n)*+\S+ [0-9]+\n\S+ \{['}]",
}


def by_content(text: str, name: str) -> Format | None:
    """Return the format that a text shows; None for plain rows, which have no mark."""
    head = text[: text.find("\n", _HEAD, _LONGEST_HEAD) + 1 or _LONGEST_HEAD]
    shown = next(
        (k for k, kind in FORMATS.items() if kind.recognise and kind.recognise(head)), None
    )
    for other, mark in _UNSUPPORTED.items():
        if shown != "json" and re.match(mark, head):
            raise InputError(f"{name}: a {other} file cannot be read; give GraphML or an edge list")
    return shown


def by_suffix(name: str) -> Format | None:
    plain = re.sub(r"\.(gz|bz2|xz)$", "", name.lower())
    if plain.endswith((".adjlist", ".metis", ".tgf", ".lgl")):
        remedy = "give GraphML or an edge list, or name its format with --format"
        raise InputError(f"{name}: adjacency lists, METIS, TGF and LGL cannot be read; {remedy}")
    suffixes = {key: kind.suffix for key, kind in FORMATS.items() if kind.suffix}
    return next((key for key, end in suffixes.items() if re.search(f"(?:{end})$", plain)), None)
