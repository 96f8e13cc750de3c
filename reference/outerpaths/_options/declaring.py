"""An option is a field of a frozen dataclass, and a command's options are a class of them."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any, NamedTuple, Self, get_args

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import exact, spell


class OptionType(NamedTuple):
    """`check` returns a value as it is used, or says what it must be. `parse` reads a word."""

    check: Callable[[Any], Any]
    parse: Callable[[str], Any] = str
    choices: tuple[str, ...] = ()


class Option(NamedTuple):
    type: OptionType
    default: Any
    help: str
    metavar: str | None
    section: str  # of the command's help


def option(
    type: OptionType, help: str, metavar: str | None = None, *, default: Any = None, under: str = ""
) -> Any:
    declared = Option(type, False if type is SWITCH else default, help, metavar, under)
    return field(default=declared.default, metadata={"option": declared})


@dataclass(frozen=True, kw_only=True)
class Options:
    """Values that have passed their checks. A subclass adds the checks that span several."""

    def __post_init__(self) -> None:
        for name, declared in self.declared():
            value = getattr(self, name)
            if value is declared.default:
                continue
            try:
                object.__setattr__(self, name, declared.type.check(value))
            except InputError as cause:
                gap = " " if str(cause).startswith("must") else ": "
                raise InputError(f"{flag_of(name)}{gap}{cause}") from None

    @classmethod
    def declared(cls) -> Iterator[tuple[str, Option]]:
        return ((each.name, each.metadata["option"]) for each in fields(cls))

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> Self:
        """Pick these options out of a command's arguments, or out of a function's `locals()`."""
        return cls(**{name: values[name] for name, _ in cls.declared() if name in values})

    def chosen(self) -> dict[str, Any]:
        """Return the options that are not at their defaults."""
        values = ((name, getattr(self, name), declared) for name, declared in self.declared())
        return {name: v for name, v, declared in values if v != declared.default and v is not False}


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def as_flags(values: Mapping[str, Any]) -> list[str]:
    """Return the words that give a command these options."""
    words = []
    for name, value in values.items():
        if value is True:
            words.append(flag_of(name))
        elif (text := as_word(value)).startswith("-"):
            words.append(f"{flag_of(name)}={text}")
        else:
            words += flag_of(name), text
    return words


def as_keywords(values: Mapping[str, Any]) -> str:
    """Return the text that gives a function these options."""
    plain = {k: v if type(v) in (bool, int) else _as_literal(v) for k, v in values.items()}
    return ", ".join(f"{name}={value!r}" for name, value in plain.items())


def as_word(value: Any) -> str:
    if isinstance(value, re.Pattern):
        return str(value.pattern)
    if isinstance(value, tuple):
        return ",".join(map(str, value))
    if isinstance(value, float):
        return f"{value:g}"
    return spell(value) if isinstance(value, int | Fraction) else str(value)


def _as_literal(value: Any) -> object:
    return value if isinstance(value, float) else as_word(value)


def one_of(literal: object) -> OptionType:
    choices = get_args(literal)

    def check(value: object) -> object:
        if value not in choices:
            raise InputError(f"must be one of {', '.join(choices)}, not {value!r:.60}")
        return value

    return OptionType(check, choices=choices)


def at_least(least: int) -> OptionType:
    def check(value: object) -> int:
        if type(value) is not int or value < least:
            raise InputError(f"must be a whole number of at least {least}, not {value!r:.40}")
        return value

    return OptionType(check, int)


SWITCH = OptionType(bool)
TEXT = OptionType(lambda value: value)
NUMBER = OptionType(exact)
INTEGER = OptionType(lambda value: value, int)  # for one that its user checks, or that is a seed
