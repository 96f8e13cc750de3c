"""The table of formats, and the order of the folders."""

from typing import get_args

from support.private import FORMATS, Format, Lazy, Writable


def test_the_public_names_are_those_of_the_table():
    assert set(get_args(Format)) == set(FORMATS)
    assert set(get_args(Writable)) == {name for name, kind in FORMATS.items() if kind.write}


def test_every_format_has_a_reader_and_all_its_functions_load():
    for kind in FORMATS.values():
        assert kind.read or kind.layout or kind.separators
        for part in *kind, *(kind.layout or ()):
            assert not isinstance(part, Lazy) or callable(part.load())
