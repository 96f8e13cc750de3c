"""XML as a tree that knows its lines. A DOCTYPE is refused, so no entity is ever expanded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from outerpaths._formats.text.messages import CUT_SHORT
from outerpaths._formats.text.source import Source

MAX_DEPTH = 100

_START = re.compile(r"\s*<(?:[?!]|[\w:]+(?:\s+[\w:.-]+\s*=|>\s*<|\s*/>))")


@dataclass(slots=True)
class Element:
    """An element, whose tag is kept without its namespace."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def at(self, *path: str) -> list["Element"]:
        """Return the elements that these tags lead down to."""
        found = [self]
        for tag in path:
            found = [child for element in found for child in element.children if child.tag == tag]
        return found

    def text_at(self, *path: str) -> str:
        """Return the text of the first such element, or nothing if there is none."""
        return next((element.text for element in self.at(*path)), "")

    def walk(self) -> Iterator["Element"]:
        """Yield this element and all within it, in the order of the file."""
        waiting = [self]
        while waiting:
            yield (element := waiting.pop())
            waiting += reversed(element.children)

    def require(self, attribute: str, source: Source) -> str:
        if attribute not in self.attributes:
            raise source.fault(self.line, f'<{self.tag}> has no "{attribute}"; give it one')
        return self.attributes[attribute].strip()


def is_xml(text: str) -> bool:
    return bool(_START.match(text))


def parse_xml(text: str, source: Source) -> Element:
    """Return the root element."""
    # XML allows nothing before its declaration, but editors leave blank lines there.
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate("utf-8")
    open_elements = [Element("", {}, 0)]

    def refuse(message: str) -> NoReturn:
        raise source.fault(parser.CurrentLineNumber + skipped, message)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(open_elements) > MAX_DEPTH:
            refuse(f"the nesting is past the limit of {MAX_DEPTH} levels; flatten it")
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = lambda piece: open_elements[-1].pieces.append(piece)
    parser.StartDoctypeDeclHandler = lambda *_: refuse(
        "a DOCTYPE is refused, since the entities in one can expand without limit; delete it"
    )
    try:
        parser.Parse(body.encode(errors="surrogatepass"), True)
    except expat.ExpatError as error:
        place = f"line {error.lineno + skipped}, column {error.offset + 1}"
        cause = f"not well-formed XML ({expat.ErrorString(error.code)})"
        raise source.fault(place, f"{cause}; correct it or, {CUT_SHORT}") from None
    return open_elements[0].children[0]
