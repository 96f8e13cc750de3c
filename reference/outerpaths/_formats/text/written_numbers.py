"""Numbers as people and spreadsheets write them: 9920.00, 12,5, 1 234,5, 1,234.5, 7/2."""

import re
import unicodedata
from collections.abc import Iterable

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact
from outerpaths._formats.text.messages import UNCALCULATED, no_result, quoted
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import DecimalMark

# The checker's limit too. Without one, a few bytes would stand for thousands of digits.
MAX_EXPONENT = 1000

_FINAL_EXPONENT = re.compile(r"[0-9.][eE][+-]?0*+([0-9]++)\s*$")
_QUOTIENT = re.compile(r"[+-]?[0-9]+/0*[1-9][0-9]*")
_MISSING = re.compile(
    r"(?i)|n[./ ]?a\.?|[-+]?nan|nat|null|none|nil|missing|#n/a(?: n/a)?|#na|#nv|<na>|\(null\)|\\n"
    r"|[-\u2010-\u2015\u2212]{1,3}|\.{1,3}|…|\?"
)
_EXPONENT = "(?:[eE][+-]?[0-9]+)?"


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    plain = f"(?:[0-9]+(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+){_EXPONENT}"
    groups = rf"[1-9][0-9]{{0,2}}([{thousands} '’_])[0-9]{{3}}(?:\1[0-9]{{3}})*"
    return re.compile(f"[+-]?(?:{plain}|{groups}(?:[{decimal}][0-9]*)?)")


_GRAMMARS: dict[DecimalMark, re.Pattern[str]] = {
    "point": _grammar(".", ","),
    "comma": _grammar(",", "."),
}
_TO_PLAIN = {"point": str.maketrans("", "", ", '’_"), "comma": str.maketrans(",", ".", ". '’_")}
_WIDE_OR_SPACE = re.compile("[\uff01-\uff5e\u00a0\u2009\u202f]")


def _ascii(text: str) -> str:
    if text.isascii():
        return text
    narrow = _WIDE_OR_SPACE.sub(lambda wide: unicodedata.normalize("NFKC", wide[0]), text)
    return narrow.replace("\u2212", "-")


def _readings(text: str) -> dict[DecimalMark, str]:
    """Return the number in plain form, under each decimal mark that makes sense of it."""
    text = _ascii(text)
    if _QUOTIENT.fullmatch(text):
        return dict.fromkeys(_GRAMMARS, text)
    return {
        mark: text.translate(_TO_PLAIN[mark])
        for mark, grammar in _GRAMMARS.items()
        if grammar.fullmatch(text)
    }


def is_number(text: str) -> bool:
    return (text.isascii() and text.isdigit()) or bool(_readings(text))


def is_missing(text: str) -> bool:
    """Return whether a cell is empty, or says so as R, pandas, SQL, Excel and people do."""
    return bool(_MISSING.fullmatch(_ascii(text).strip()))


def is_ambiguous(text: str) -> bool:
    """Return whether the value depends on the decimal mark, as that of 1,234 does."""
    return len(set(_readings(text).values())) > 1


def decimal_mark(texts: Iterable[str], separator: str, source: Source) -> DecimalMark | None:
    """Return the mark that a table's numbers show, for those such as 1,234 that do not."""
    if source.options.decimal:
        return source.options.decimal
    readings = {text: _readings(text) for text in texts if not text.isdigit()}
    shown = {mark for reading in readings.values() if len(reading) == 1 for mark in reading}
    if len(shown) == 1:
        return shown.pop()
    doubtful = sorted(filter(is_ambiguous, readings))
    # Semicolons are the sign of a spreadsheet that writes a thousand as 1.000.
    if shown or separator == ";" or any("," in text for text in doubtful):
        return None
    if doubtful and separator == "\t":
        source.note(f"the point in {doubtful[0]} is read as a decimal point; see --decimal")
    return "point"


def plain_number(text: str) -> Number:
    """Read a number as programs write it: 7, 3.5, 35e-1 or 7/2."""
    exponent = _FINAL_EXPONENT.search(text)
    if exponent and int(exponent[1][:9]) > MAX_EXPONENT:
        raise InputError(f"an exponent is past the limit of {MAX_EXPONENT:,}; use another unit")
    return exact(text)


def written_number(text: str, mark: DecimalMark | None = None) -> Number:
    """Read a number exactly. `mark` settles those that can be read in two ways."""
    if len(text) < 20 and text.isascii() and text.isdigit():
        return int(text)
    readings = _readings(text)
    if text == UNCALCULATED:
        raise InputError(no_result(text))
    if not readings:
        raise InputError(f"{quoted(text)} is not a number; write it like 7, 3.5 or 7/2")
    if mark in readings:
        return plain_number(readings[mark])
    if len(set(readings.values())) > 1:
        raise InputError(
            f"{quoted(text)} is ambiguous: {readings['point']} or {readings['comma']}; "
            "give --decimal point for the first, or --decimal comma for the second"
        )
    return plain_number(readings.popitem()[1])
