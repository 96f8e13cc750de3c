from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.audit_cases import CROSSING, examined, kinds, network, ring

COMPLETE = network([(a, b, 9) for a in range(6) for b in range(a)], [(0, 5, 1, 9)])
WALKS = list(nx.all_simple_paths(nx.complete_graph(6), 0, 5))


def table(*rows):
    header = "request,source,target" + ",amount" * any(len(row) > 3 for row in rows)
    return "\n".join([header, *(",".join(map(str, row)) for row in rows), ""])


@given(
    st.lists(st.sampled_from(WALKS), max_size=4),
    st.lists(st.lists(st.integers(0, 5), min_size=2, unique=True), max_size=2),
    st.booleans(),
    st.randoms(),
)
def test_shuffled_hops_of_paths_and_cycles_give_the_paths(walks, cycles, backwards, random):
    hops = [hop for nodes in [*walks, *([*c, c[0]] for c in cycles)] for hop in pairwise(nodes)]
    random.shuffle(hops)
    checked = examined(COMPLETE, table(*((0, *(hop[::-1] if backwards else hop)) for hop in hops)))
    assert (checked.faults, checked.value) == ([], len(walks))
    assert all(len(set(path.nodes)) == len(path.nodes) for path in checked.paths)


@given(st.sampled_from(WALKS), st.data())
def test_hops_join_whichever_way_round_they_are_but_not_with_one_missing(walk, data):
    hops = [hop[:: data.draw(st.sampled_from([1, -1]))] for hop in pairwise(walk)]
    checked = examined(COMPLETE, table(*((0, *hop) for hop in hops)))
    assert (checked.faults, checked.value) == ([], 1)
    if len(hops) > 1:
        del hops[data.draw(st.integers(0, len(hops) - 1))]
        assert "wrong-ends" in kinds(examined(COMPLETE, table(*((0, *hop) for hop in hops))))


def test_an_idle_cycle_is_dropped_and_takes_no_capacity():
    net = network([*ring(3), (2, 3)], [(2, 3), (0, 1)])
    checked = examined(net, table((0, 2, 0), (0, 0, 1), (0, 1, 2), (0, 2, 3), (1, 0, 1)))
    overload = "edge 0 - 1 carries 2 but has capacity 1 (line 3, line 6)"
    assert (checked.faults, checked.value) == ([], 2)
    assert checked.notes == ["dropped 1 idle cycle", f"before cycles are dropped, {overload}"]


def test_an_idle_cycle_is_dropped_from_hops_without_directions():
    checked = examined(COMPLETE, table((0, 0, 1), (0, 5, 1), (0, 2, 3), (0, 2, 4), (0, 3, 4)))
    assert (checked.faults, checked.value) == ([], 1)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([(0, 0, 1, 1), (0, 1, 2, 1), (0, 1, 3, 1), (0, 3, 1, 1)], ["not-an-edge"] * 2),
        ([(0, 0, 1, 1), (0, 1, 2, 1), (0, 2, 3, 2)], ["wrong-ends"]),
        ([(0, 0, 1, -1)], ["amount"]),
        ([(2, 0, 1, 1)], ["wrong-ends"]),
        ([(0, 0, "x", 1), (0, "x", 2, 1)], ["unknown-node"]),
    ],
)
def test_faulty_tables(rows, expected):
    assert set(expected) <= set(kinds(examined(CROSSING, table(*rows))))


def test_a_milp_s_noise_is_snapped():
    rows = (0, 0, 1, 0.9999997), (0, 1, 2, 1.0000002), (0, 0, 3, "-1e-10"), (1, 1, 3, 0)
    checked = examined(CROSSING, table(*rows))
    assert (checked.faults, checked.value) == ([], 1)
    assert checked.notes[0].startswith("snapped 3 amounts")


def test_requests_with_equal_ends_need_no_hop():
    net = network([(0, 1)], [(0, 0, 5, 3), (1, 1, 2, 2)])
    assert examined(net, table((1, 1, 1))).value == 17


def test_requests_may_be_numbered_from_one():
    checked = examined(CROSSING, table((1, 0, 1), (1, 1, 2)))
    assert (checked.faults, checked.notes) == ([], ["the requests are numbered from 1"])
