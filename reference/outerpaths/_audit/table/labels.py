"""How a summary names the rows of a table, so that its reader can tell them apart."""

from outerpaths._audit.table.reading import ClaimTable
from outerpaths._formats.text.written_numbers import is_missing, is_number

_LONGEST = 40  # characters in a cell; a longer one is a remark


def labels(table: ClaimTable) -> list[str]:
    """Name a row by its instance, its first column of words, and whatever else sets it apart."""
    width, read = len(table.titles), table.columns
    rows = [[*row.cells, *[""] * width][:width] for row in table.rows]
    rows = [["" if is_missing(cell) else cell for cell in row] for row in rows]
    short = [at for at in range(width) if all(len(row[at]) <= _LONGEST for row in rows)]
    spare = [at for at in short if at not in read.values() and table.titles[at]]
    worded = [at for at in spare if any(row[at] and not is_number(row[at]) for row in rows)]
    numeric = [at for at in spare if at not in worded]
    chosen = {read["instance"], read.get("requests", read["instance"]), *worded[:1]}

    def distinct(columns: set[int]) -> int:
        return len({tuple(row[at] for at in columns) for row in rows})

    for at in *worded, read.get("answer", read["instance"]), *numeric:
        if distinct(chosen | {at}) > distinct(chosen):
            chosen.add(at)

    def shown(row: list[str], at: int) -> str:
        return f"{table.titles[at]} {row[at]}" if at in numeric else row[at]

    return [", ".join(shown(row, at) for at in sorted(chosen) if row[at]) for row in rows]
