from random import Random

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from support import small
from support.private import Basis, Column, Program, Proposer, SingularError
from support.private import elimination_solve as solve
from support.private import lp_maximise as driver
from support.private import maximise_maximise as maximise
from support.private import program_StoppedError as StoppedError


def never():
    return False


def profit(program, vertex):
    return sum(c.profit * x for c, x in zip(program.columns, vertex.values, strict=False))


@st.composite
def programs(draw):
    rows = draw(st.integers(1, 4))
    entries = st.dictionaries(st.integers(0, rows - 1), st.sampled_from([-2, -1, 1, 3]))
    column = st.builds(Column, entries, st.one_of(st.integers(-3, 3), small.HUGE), small.HUGE)
    return Program(rows, draw(st.lists(column, max_size=9)))


@given(st.integers(1, 5), st.data())
def test_elimination_agrees_with_sympy(size, data):
    row = st.lists(st.integers(-2, 2), min_size=size, max_size=size)
    matrix, right = [data.draw(row) for _ in range(size)], data.draw(row)
    equations = [{j: a for j, a in enumerate(row) if a} for row in matrix]
    if sympy.Matrix(matrix).det():
        assert sympy.Matrix(matrix) * sympy.Matrix(solve(equations, right[:])) == sympy.Matrix(
            right
        )
    else:
        with pytest.raises(SingularError):
            solve(equations, right)


@given(programs(), st.sampled_from(["nothing", "nonsense"]), st.randoms(use_true_random=False))
def test_the_optimum_does_not_depend_on_what_highs_says(program, advice, random):
    def propose(self, vertex):
        everyone = range(len(vertex.values))
        basic = random.sample(everyone, program.rows)
        return None if advice == "nothing" else Basis(basic, frozenset())

    helped = maximise(program, never)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Proposer, "propose", propose)
        alone = maximise(program, never)
    assert profit(program, alone) == profit(program, helped)
    pairs = list(zip(program.columns, alone.values, strict=False))
    assert all(0 <= x <= column.upper for column, x in pairs)
    for row in range(program.rows):
        assert sum(column.entries.get(row, 0) * x for column, x in pairs) == 0


def network_flow(random):
    def number():
        return random.randint(1, 10 ** random.randint(0, 40))

    arcs = [random.sample(range(40), 2) for _ in range(150)]
    return Program(40, [Column({a: 1, b: -1}, number(), number()) for a, b in arcs])


@pytest.mark.parametrize("seed", range(3))
def test_refinement_alone_copes_with_mixed_sizes(seed, monkeypatch):
    monkeypatch.setattr(driver, "simplex", lambda *_: pytest.fail("the slow method was needed"))
    assert maximise(network_flow(Random(seed)), never).optimal


def test_it_stops_when_told():
    with pytest.raises(StoppedError):
        maximise(network_flow(Random(0)), lambda: True)
