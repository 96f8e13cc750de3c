"""Which format a text is in: by its content, or failing that by its file's name."""

import re
from pathlib import PurePath

from outerpaths._core.errors import InputError
from outerpaths._formats.readers.dimacs import looks_like_dimacs
from outerpaths._formats.readers.graph6 import looks_like_graph6
from outerpaths._options.reading import Format

_HEAD = 2**16
_LONGEST_HEAD = 2**22  # room for one line of graph6
_JSON = re.compile(r'\s*(?:\{\s*(?:["}\']|$)|\[\s*[\[{"\]])')
_XML = re.compile(r"\s*<(?:[?!]|[\w:]+(?:\s+[\w:.-]+\s*=|>\s*<|\s*/>))")
_SNDLIB = re.compile(r"\A\s*\?SNDlib|^[ \t]*NODES[ \t]*\([ \t]*$", re.MULTILINE)
_GML = re.compile(r'(?:^|")[ \t]*graph\s*+\[\s*+(?:[a-zA-Z_]+\b(?!\])|[\]#]|\Z)', re.MULTILINE)
_REPETITA = re.compile(r"(?:\s*#.*\n)*+\s*(?:NODES|DEMANDS)(?: +[0-9]+)?[ \t]*\nlabel[ \t]")
_ROCKETFUEL = re.compile(
    r"(?:\s*#.*\n)*+\s*(?:[0-9]+ @\S*+.* -> |(?=(?:.*\n){0,50}?.*[^\s,],\+[A-Z])"
    r"(?:\S*[^\s0-9][0-9]+[ \t]+){2}[0-9.]+[ \t]*$)",
    re.MULTILINE,
)
_UNSUPPORTED = {
    "Matrix Market": r"\s*%%MatrixMarket",
    "Pajek": r"(?i)\s*\*(?:vertices|network)\s",
    "Graphviz": r"\s*(?:strict )?(?:di)?graph\b[^\n{,;]*\{",
    "SNDlib model or solution": r"\s*\?SNDlib.*type: *(?:model|solution)",
    "LEDA": r"(?:\s*#.*\n)*+\s*LEDA\.GRAPH",
    "GDF": r"\s*nodedef>",
    "TNTP": r"\s*<NUMBER OF ",
    "network design (.dow)": r"\s*MULTIGEN\.DAT",
    "BRITE": r"\s*Topology: \(",
    "digraph6": r"\s*(?:>>digraph6<<|&[?-~]+\s*\Z)",
    "networkx adjacency list": r"#.*\n# GMT \w{3} \w{3} "
    r"|(?:\S+ 0\n)*+\S+ [0-9]+\n\S+ \{['}]",
}
_BY_SUFFIX: dict[str, Format] = {
    ".json": "json",
    ".gml": "gml",
    ".graphml": "graphml",
    ".bb": "medp",
    ".col": "dimacs",
    ".clq": "dimacs",
    ".dimacs": "dimacs",
    ".gr": "pace",
    ".g6": "graph6",
    ".s6": "graph6",
    ".intra": "rocketfuel",
    ".cch": "rocketfuel",
}


def is_xml(text: str) -> bool:
    return bool(_XML.match(text))


def by_content(text: str, name: str) -> Format | None:
    """Return the format that a text shows; None for plain rows, which have no mark."""
    head = text[: text.find("\n", _HEAD, _LONGEST_HEAD) + 1 or _LONGEST_HEAD]
    if _JSON.match(head) and not looks_like_graph6(head):
        return "json"
    for other, mark in _UNSUPPORTED.items():
        if re.match(mark, head):
            raise InputError(f"{name}: a {other} file cannot be read; give GraphML or an edge list")
    if is_xml(head):
        return "sndlib" if "networkStructure" in head else "graphml"
    if _SNDLIB.search(head):
        return "sndlib"
    if _GML.search(head):
        return "gml"
    if _REPETITA.match(head):
        return "repetita"
    if _ROCKETFUEL.match(head):
        return "rocketfuel"
    if looks_like_dimacs(head):
        return "dimacs"
    return "graph6" if looks_like_graph6(head) else None


def by_suffix(name: str) -> Format | None:
    plain = re.sub(r"\.(gz|bz2|xz)$", "", name.lower())
    if plain.endswith((".adjlist", ".metis", ".tgf", ".lgl")):
        remedy = "give GraphML or an edge list, or name its format with --format"
        raise InputError(f"{name}: adjacency lists, METIS, TGF and LGL cannot be read; {remedy}")
    if re.search(r"_com[0-9]+_ins[0-9]+$", plain):
        return "medp"
    return _BY_SUFFIX.get(PurePath(plain).suffix)
