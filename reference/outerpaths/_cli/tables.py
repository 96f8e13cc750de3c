"""The option --tables of the commands that make a plan."""

import argparse

from outerpaths._core.claims import Claims
from outerpaths._core.errors import InputError
from outerpaths._core.files import check_folder, check_writable, keep_apart
from outerpaths._core.summary import Summary
from outerpaths._core.text import printable


def add_tables_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--tables",
        metavar="FILE",
        help="write the plan as tables of requests, edges and paths: in a workbook if FILE ends "
        "in .xlsx, and otherwise as CSV files in a folder of that name",
    )


def check_tables(arguments: argparse.Namespace) -> None:
    """Refuse, before any work, tables that cannot be written or would replace a file in use."""
    from outerpaths._formats.plan_files import files_of, is_for_a_workbook

    path = arguments.tables
    if path in ("", "-"):
        raise InputError("--tables writes three tables, so it needs a folder or an .xlsx file")
    (check_writable if is_for_a_workbook(path) else check_folder)(path)
    written = [arguments.output, *dict.fromkeys([path, *files_of(path)])]
    keep_apart(written, [arguments.file, arguments.requests])


def tables_of(claims: Claims, path: str) -> Summary:
    from outerpaths._formats.plan_files import files_of, write_tables
    from outerpaths._tasks.plan import PlanTables

    if not (claims.routing or claims.full_routing):
        return Summary(["there is no plan, so no tables are written"], {"tables": []})
    write_tables(PlanTables(claims, claims.network.ids), path)
    files = files_of(path)
    return Summary([f"tables written to {printable(', '.join(files))}"], {"tables": files})
