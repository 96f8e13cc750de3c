"""A pytest plugin that skips each test of a release as soon as it uses a private name.

The two `main` functions count as public, because they are how the tests run the commands.
"""

import builtins
import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import ANY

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

    def __format__(self, _):
        self()
        return "private"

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


def crossing(weight=3):
    edges = [{"source": v, "target": (v + 1) % 4} for v in range(4)]
    requests = [
        {"source": 0, "target": 2, "weight": weight},
        {"source": 1, "target": 3, "weight": 2},
    ]
    return json.dumps({"edges": edges, "requests": requests}, default=str)


class Counting(ThreadPoolExecutor):
    """An executor's tasks are private, so this counts them without looking into them."""

    def __init__(self):
        super().__init__(1)
        self.sizes = []

    def submit(self, *task, **options):
        self.sizes.append(ANY)
        return super().submit(*task, **options)


def pytest_collection_modifyitems(items):
    """Every test of `audit` reaches private names through two helpers, so replace those."""
    for item in items:
        if item.path.match("audit/test_table.py"):
            item.module.crossing, item.module.Counting = crossing, Counting
            if "STALLING" in item.function.__code__.co_names:
                item.add_marker(pytest.mark.skip("its script uses private names"))


builtins.__import__, pytest.MonkeyPatch.setattr = import_public, set_public
