"""The flags of a command, made from the declarations of its options."""

import argparse
from collections.abc import Collection
from functools import partial

from outerpaths._options.declaring import SWITCH, Option, Options, as_word, flag_of


def add_options(
    parser: argparse.ArgumentParser, table: type[Options], *, without: Collection[str] = ()
) -> None:
    """Add a flag for each option. One that is not given is left out of the arguments."""
    for name, option in table.declared():
        if name not in without:
            add_option(parser, name, option)


def add_option(parser: argparse.ArgumentParser, name: str, option: Option) -> argparse.Action:
    add = partial(section_of(parser, option.section).add_argument, default=argparse.SUPPRESS)
    if option.type is SWITCH:
        return add(flag_of(name), action="store_true", help=option.help)
    default = "" if option.default is None else f" (default {as_word(option.default)})"
    return add(
        flag_of(name),
        type=option.type.parse,
        choices=option.type.choices or None,
        metavar=option.metavar,
        help=option.help + default,
    )


def section_of(parser: argparse.ArgumentParser, title: str) -> argparse._ActionsContainer:
    """Return the part of the help that has this title; with none, the main part."""
    groups = (group for group in parser._action_groups if group.title == title)
    return (next(groups, None) or parser.add_argument_group(title)) if title else parser
