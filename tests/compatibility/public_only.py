"""A pytest plugin that skips each test of a release as soon as it uses a private name.

The two `main` functions count as public, because they are how the tests run the commands.
"""

import builtins
import os
import re
from pathlib import Path

import pytest

_PRIVATE = re.compile(r"outer(paths|check)\.(\w+\.)*_")
_COMMANDS = "outerpaths._cli.main", "outercheck.__main__"
_RELEASE = str(Path.cwd())  # its tests also import its benchmarks
_import, _setattr = builtins.__import__, pytest.MonkeyPatch.setattr


class Private:
    """Stands for any private thing. While tests are collected, it gives more of itself."""

    def __call__(self, *_, **__):
        if "PYTEST_CURRENT_TEST" in os.environ:
            pytest.skip("it uses a private name")
        return self

    def __getattr__(self, name):
        if name.startswith("_") and not name[1:2].isupper():
            raise AttributeError(name)
        return self

    def __iter__(self):
        return iter([self()])

    def __mro_entries__(self, _):
        return ()

    @property
    def __class__(self):
        return type(self())

    __lt__ = __gt__ = __getitem__ = __add__ = __radd__ = __sub__ = __mul__ = __rmul__ = __call__


def import_public(name, globals=None, locals=None, fromlist=(), level=0):
    by_a_test = str((globals or {}).get("__file__")).startswith(_RELEASE)
    if by_a_test and _PRIVATE.match(name) and name not in _COMMANDS:
        return Private()
    return _import(name, globals, locals, fromlist, level)


def set_public(self, target, *rest, **options):
    name = target if isinstance(target, str) else getattr(target, "__name__", "")
    if isinstance(target, Private) or _PRIVATE.match(name):
        pytest.skip("it patches a private name")
    return _setattr(self, target, *rest, **options)


builtins.__import__, pytest.MonkeyPatch.setattr = import_public, set_public
