"""Tables as people and programs write them, each with at most one quirk."""

import io
import re
import zipfile

import openpyxl

SEPARATORS = {"commas": ",", "semicolons": ";", "tabs": "\t", "bars": "|", "blanks": " "}
ENDS = [
    ("source", "target"),
    ("From", "To"),
    ("src", "dst"),
    ("u", "v"),
    ("Node 1", "Node 2"),
    ("origin", "destination"),
]
OTHER_NAMES = {
    "capacity": ["cap", "Bandwidth", "bw", "capacity (Gb/s)", "capacity (lanes)", "weight", "km"],
    "weight": ["profit", "value", "priority", "w", "Weight (EUR)", "cost"],
    "count": ["demand", "qty", "volume", "bandwidth", "traffic", "count (trucks)", "bw_mbps"],
}
EXTRA_COLUMNS = {
    "length": [3, 120, 45],
    "id": range(1, 99),
    "remark": ["new", "old", ""],
    "unit": ["km", "m"],
    "bandwidth": [100, 50],
    "priority": [1, 2, 3],
}
NUMBERS = {
    "decimal points": "{}.0",
    "decimal commas": "{},0",
    "exponents": "{}e1",
    "fractions": "{}0/2",
    "thousands": "{},000.0",
    "rates": "{} Gbps",
}
LINES = {
    "a title": lambda lines, _: ["Plan for March", "", *lines],
    "a comment": lambda lines, _: ["# written by a script", *lines],
    "a comment between": lambda lines, _: [*lines[:2], "% the rest", *lines[2:]],
    "a comment behind": lambda lines, _: [*lines[:-1], f"{lines[-1]} # the last"],
    "a first line as a comment": lambda lines, _: [f"# {lines[0]}", *lines[1:]],
    "a last line as a comment": lambda lines, _: [*lines[:-1], f"# {lines[-1]}"],
    "empty lines": lambda lines, _: ["", *lines[:2], "", *lines[2:], ""],
    "a sep line": lambda lines, mark: [f"sep={mark}", *lines],
    "a separator behind": lambda lines, mark: [line + mark for line in lines],
    "padding": lambda lines, mark: [f" {line.replace(mark, f'{mark} ')} " for line in lines],
}


def varied(random, fields, rows):
    """Return the traits and the cells of a table of these fields, which follow the two ends."""
    width = 2 + random.randint(0, len(fields))
    header = [*random.choice(ENDS), *fields][:width]
    rows = [list(row[:width]) for row in rows]
    quirk = random.choice(["", "", "no header", "no header", "name", "name", "column", "cells"])
    if quirk == "no header":
        return [quirk], rows
    if quirk == "name" and width > 2:
        header[-1] = random.choice(OTHER_NAMES[header[-1]])
        quirk = f"the name {header[-1]}"
    elif quirk == "column":
        name = random.choice(list(EXTRA_COLUMNS))
        place, cells = random.choice([0, width, width]), EXTRA_COLUMNS[name]
        header.insert(place, name)
        for i, row in enumerate(rows):
            row.insert(place, cells[i % len(cells)])
        quirk = f"a column {name}"
    elif quirk == "cells" and width > 2:
        quirk = random.choice([*NUMBERS, "an empty cell", "a short row", "totals", "an index"])
        if quirk in NUMBERS:
            rows = [[*row[:-1], NUMBERS[quirk].format(row[-1])] for row in rows]
        elif quirk == "totals":
            rows.append(["Total", "", *map(sum, list(zip(*rows, strict=True))[2:])])
        elif quirk == "an index":
            header, rows = ["", *header], [[i, *row] for i, row in enumerate(rows)]
        else:
            rows[-1][-1:] = [""] if quirk == "an empty cell" else []
    else:
        quirk = "plain columns"
    return [quirk], [header, *rows]


def as_text(random, table):
    """Return the traits, the extension and the text of a table."""
    kind = random.choice([*SEPARATORS, "commas", "aligned"])
    mark = SEPARATORS.get(kind, " ")

    def cell(value):
        text = f'"{value}"' if mark in str(value) else str(value)
        return text.ljust(18) if kind == "aligned" else text

    lines = [mark.join(map(cell, row)) for row in table]
    quirks = random.choice([[], [], [random.choice(list(LINES))]])
    for quirk in quirks:
        lines = LINES[quirk](lines, mark)
    extension = random.choice(["txt", {"commas": "csv", "tabs": "tsv"}.get(kind, "txt")])
    return [kind, *quirks], extension, "\n".join(lines) + "\n"


def as_workbook(**sheets):
    """Return a workbook without its dates, so that it is the same on every run."""
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(dated := io.BytesIO())
    with zipfile.ZipFile(dated) as old, zipfile.ZipFile(undated := io.BytesIO(), "w") as new:
        for name in old.namelist():
            part = re.sub(rb"\d{4}-[\d-]+T[\d:]+Z", b"2020-01-01T00:00:00Z", old.read(name))
            new.writestr(zipfile.ZipInfo(name), part)
    return undated.getvalue()
