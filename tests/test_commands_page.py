"""docs/commands.md is written from the commands' own help. Run this file to write it again."""

import argparse
import re
from collections import Counter
from contextlib import suppress
from difflib import unified_diff
from pathlib import Path
from unittest.mock import patch

from outercheck.__main__ import main as outercheck
from support.private import COMMANDS, Exit
from support.private import main as outerpaths

PAGE = Path(__file__).parents[1] / "docs/commands.md"
END_OF_PROSE = " -->\n"


def parser_of(main, *words):
    with (
        patch.object(
            argparse._HelpAction, "__call__", autospec=True, side_effect=SystemExit
        ) as asked,
        suppress(SystemExit),
    ):
        main([*words, "--help"])
    return asked.call_args.args[1]


def parsers():
    found = {f"outerpaths {name}": parser_of(outerpaths, name) for name in COMMANDS}
    return found | {"outercheck": parser_of(outercheck)}


def markdown(words):
    """Escape what Markdown would take for its own, outside `code`."""
    return re.sub(r"(`[^`]*`)|([*<_])", lambda found: found[1] or f"\\{found[2]}", words)


def row(action):
    value = action.metavar or "|".join(action.choices or [action.dest.upper()])
    values = {0: [], "+": [value, "..."]}.get(action.nargs, [value])
    written = " ".join([*action.option_strings[-1:], *values])
    names = ", ".join(f"`{name}`" for name in [*action.option_strings[:-1], written])
    choices = ", ".join(action.choices or [])
    meaning = (action.help or "one of %(choices)s") % (vars(action) | {"choices": choices})
    return "| {} | {} |".format(*(cell.replace("|", r"\|") for cell in (names, markdown(meaning))))


def groups(parser):
    """Return the rows under each title. Arguments without a title come first."""
    rows = {}
    for position, group in enumerate(parser._action_groups):
        for action in group._group_actions:
            if action.dest != "help" and action.help != argparse.SUPPRESS:
                rows.setdefault(group.title if position > 1 else "argument", []).append(row(action))
    return [(title, tuple(lines)) for title, lines in rows.items()]


def table(title, rows):
    return "\n".join([f"| {title} | meaning |", "| --- | --- |", *rows])


def section(name, parser, shared):
    yield f"## {name}"
    for paragraph in parser.description.strip().split("\n\n"):
        yield f"```text\n{paragraph}\n```" if "\n  " in paragraph else markdown(paragraph)
    yield f"```sh\n{parser.epilog.removeprefix('example:').strip()}\n```"
    yield from (table(*group) for group in groups(parser) if group not in shared)
    if titles := [title for title, rows in groups(parser) if (title, rows) in shared]:
        links = (f"[{title}](#{title.lower().replace(' ', '-')})" for title in titles)
        yield f"It also takes the options for {'; '.join(links)}."


def page():
    prose = PAGE.read_text(encoding="utf-8").partition(END_OF_PROSE)[0] + END_OF_PROSE
    named = parsers()
    uses = Counter(group for parser in named.values() for group in groups(parser)[1:])
    shared = [group for group, times in uses.items() if times > 1]
    parts = [part for name, parser in named.items() for part in section(name, parser, shared)]
    parts.append("## Options of several commands")
    for title, rows in shared:
        parts += f"### {title[0].upper()}{title[1:]}", table("option", rows)
    return prose + "\n" + "\n\n".join(parts) + "\n"


def test_the_page_says_what_the_commands_take():
    written, true = PAGE.read_text(encoding="utf-8").splitlines(), page().splitlines()
    changes = "\n".join(unified_diff(written, true, "docs/commands.md", "--help", lineterm="", n=0))
    assert not changes, f"run `python tests/{Path(__file__).name}`, which changes:\n{changes}"


def test_every_argument_is_explained():
    actions = [action for parser in parsers().values() for action in parser._actions]
    assert [action.dest for action in actions if not (action.help or action.choices)] == []


def test_the_page_has_every_exit_code():
    listed = re.findall(r"^\| (\d+) \|", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
    assert list(map(int, listed)) == list(Exit)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
