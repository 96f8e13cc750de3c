"""Machine code and threads: they change no answer, and leave nothing behind."""

import os
import subprocess
import sys
import threading
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from support.private import (
    UNRESTRICTED,
    Columns,
    Network,
    Restrictions,
    SearchTree,
    Settings,
    column_totals,
    compiled,
    machine_code,
    model_of,
    row_loads,
    seal,
    side_by_side,
)
from support.private import errors_StoppedError as StoppedError
from support.search_cases import EVERY_HEURISTIC, GRID, solved


def never():
    return False


@pytest.mark.parametrize("restrictions", [UNRESTRICTED, Restrictions(directed=True)])
def test_machine_code_gives_the_interpreter_s_bytes(monkeypatch, restrictions):
    threads, options = threading.enumerate(), {"settings": EVERY_HEURISTIC, "prove": True}
    by_machine_code = seal(solved(GRID, restrictions=restrictions, **options))
    assert threading.enumerate() == threads
    monkeypatch.setattr(machine_code, "memory_cap", lambda: 2**28)
    monkeypatch.setattr(threading.Thread, "start", None)
    assert seal(solved(GRID, restrictions=restrictions, **options)) == by_machine_code


def test_annealing_on_a_second_core_changes_no_byte_and_no_optimum(monkeypatch):
    random, started = Random(4), []
    links = [(a, b, random.choice((7, 10))) for a, b, _ in GRID.links]
    network = Network(
        GRID.ids, links, [replace(r, count=random.randint(3, 7)) for r in GRID.requests[:10]]
    )
    options = {"restrictions": Restrictions(unsplittable=True), "prove": True}
    early = Settings(work_before_compiling=0, work_before_second_core=0)
    start = threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda self: started.append(start(self)))
    alone = solved(network, **options)
    before, beside = len(started), solved(network, settings=early, **options)
    assert len(started) > before
    assert beside.routing.value == beside.least_bound == alone.routing.value
    monkeypatch.setattr(machine_code, "memory_cap", lambda: 2**28)
    monkeypatch.setattr(threading.Thread, "start", None)
    assert seal(solved(network, settings=early, **options)) == seal(beside)


def test_a_numba_that_does_not_load_is_done_without(monkeypatch):
    monkeypatch.setitem(sys.modules, f"{machine_code.__package__}.compiler", None)
    assert compiled(abs, (1,), never) is None


def test_numba_is_not_loaded_once_the_time_is_up(monkeypatch):
    monkeypatch.delitem(sys.modules, "numba", raising=False)
    with pytest.raises(StoppedError):
        compiled(abs, (1,), lambda: True)
    assert "numba" not in sys.modules


def test_compiled_products_agree_with_numpy_s():
    model = model_of(GRID, "edp", UNRESTRICTED, None)
    columns = Columns.of(model, dict(model.routes_of(solved(GRID).routing.paths)))
    matrix, amounts = (columns.sizes, columns.rows.astype(np.uint32)), np.arange(len(columns)) / 7
    loads, totals = np.zeros(columns.height), np.zeros(len(columns))
    compiled(row_loads, (*matrix, amounts, loads), never)(*matrix, amounts, loads)
    compiled(column_totals, (*matrix, loads, totals), never)(*matrix, loads, totals)
    assert loads.tolist() == columns.loads(amounts).tolist()
    assert totals.tolist() == columns.totals(loads).tolist()


def test_a_damaged_cache_is_mended(tmp_path):
    script = (
        f"import numpy as np; from {compiled.__module__} import compiled; "
        f"from {column_totals.__module__} import column_totals; "
        "given = np.array([2]), np.array([0, 1]), np.array([3.0, 4.0]), np.zeros(1); "
        "loop = compiled(column_totals, given, bool); loop(*given); "
        "print(given[-1][0], len(loop.stats.cache_hits))"
    )

    def run():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", script], env=environment).split()

    assert run() == [b"7.0", b"0"]
    (code,) = tmp_path.rglob("*.nbc")
    whole = code.read_bytes()
    code.write_bytes(whole[:512] + bytes(1024) + whole[1536:])
    assert [run(), run()] == [[b"7.0", b"0"], [b"7.0", b"1"]]


def test_compiling_can_be_stopped_and_needs_no_cache():
    double = eval("lambda x: 2 * x")  # it has no file, and so no place for a cache
    with pytest.raises(StoppedError):
        compiled(double, (1,), lambda: True)
    assert compiled(double, (1,), never)(2**62) == -(2**63)


@pytest.mark.parametrize("failing", ["here", "apart"])
def test_what_either_job_raises_comes_out_once_both_have_ended(failing):
    ended = []

    def here():
        if failing == "here":
            raise KeyboardInterrupt

    def apart(stop):
        while failing == "here" and not stop():
            pass
        ended.append(True)
        if failing == "apart":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        side_by_side(here, apart, never)
    assert ended


def test_a_short_search_does_not_load_the_compiler():
    script = (
        "import sys, outerpaths; "
        "made = outerpaths.generate('chords', 200, 400, seed=101); "
        "outerpaths.solve(made.graph, made.requests, time_limit=600); "
        f"print({SearchTree.__module__!r} in sys.modules, 'numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True False\n"
