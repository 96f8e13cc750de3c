"""CSV for people to open: whatever a cell holds, a spreadsheet does not run it as a formula."""

import re
from collections.abc import Iterable

_PLAIN = re.compile(r"[\w.-][\w./-]*")
_FORMULA = re.compile(r"[=+\-@\t\r＝＋－＠]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:[.,][0-9]+)?(?:[eE][+-]?[0-9]+)?")


def csv_text(rows: Iterable[Iterable[object]], *, verbatim: bool = False) -> str:
    """Return the rows as CSV. `verbatim` is for programs, which must get each cell as it is.

    A cell that starts like a formula gets a blank before it. That makes it text in a spreadsheet,
    and our readers drop it as padding, so they need no rule for it.
    """

    def cell(value: object) -> str:
        text = "" if value is None else str(value)
        if not verbatim and _FORMULA.match(text) and not _NEGATIVE_NUMBER.fullmatch(text):
            text = " " + text
        # Whatever is not a plain word is quoted, since a bare # would start a comment.
        return text if _PLAIN.fullmatch(text) else '"' + text.replace('"', '""') + '"'

    return "".join(",".join(map(cell, row)) + "\n" for row in rows)
