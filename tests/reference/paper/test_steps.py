"""The dual tree, the cuts, the root and the trace, against what the manual says of them."""

import copy
import pickle
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import find
from hypothesis import strategies as st

import outerpaths
from outerpaths import InputError
from outerpaths.strategies import instances

RECIPES = {
    "paper": (lambda h: -(-h // 2), lambda h: max(h // 2, 1)),
    "sharp": (lambda h: h // 2 + 1, lambda h: h // 2 + 1),
    "rational": (lambda h: Fraction(h) / 2, lambda h: h),
}


def shuffled(graph, random):
    edges = [(*random.sample([a, b], 2), data) for a, b, data in graph.edges(data=True)]
    other = nx.Graph()
    other.add_nodes_from(random.sample(list(graph), len(graph)))
    other.add_edges_from(random.sample(edges, len(edges)))
    return other


def sample(seed, families=("chords", "blocks", "fan", "ladder", "ring"), most=16):
    """Small capacities make many ties. Some graphs of blocks fall apart."""
    random = Random(seed)
    family, size = families[seed % len(families)], random.randint(3, most)
    graph, _ = outerpaths.generate(family, size, capacity=random.choice([1, 3, 40]), seed=seed)
    if family == "blocks":
        graph.remove_edges_from(random.sample(list(graph.edges), random.randrange(size // 3)))
    return shuffled(nx.relabel_nodes(graph, lambda v: ("v", v)), random)


def unordered(weights):
    return {frozenset(pair): weight for pair, weight in weights.items()}


def sides(face):
    return [frozenset(pair) for pair in pairwise([*face, face[0]])]


def by_hand(graph, method, root=()):
    """Follow "The root and the ties" of docs/paper.md. Return the weights and the steps."""
    weights, steps = {}, []
    for nodes in nx.biconnected_components(graph):
        if len(nodes) == 2:
            weights[frozenset(nodes)] = graph.edges[tuple(nodes)]["capacity"]
            continue
        faces = list(nx.chordless_cycles(graph.subgraph(nodes)))
        uses = Counter(side for face in faces for side in sides(face))
        outer = nx.Graph(tuple(side) for side in uses if uses[side] == 1)
        if chosen := next((face for face in faces if set(face) == set(root)), None):
            v = root[0]
            x, w = (node for node in root if frozenset((v, node)) in sides(chosen))
        else:
            first = next(node for node in graph if nx.has_path(graph, node, min(nodes)))
            v = min(nodes, key=lambda node: nx.shortest_path_length(graph, first, node))
            x, *_, w = (
                b if a == v else a for a, b in graph.edges if v in (a, b) and {a, b} <= nodes
            )
        walk = list(nx.dfs_preorder_nodes(outer, v))
        walk = walk if walk.index(x) < walk.index(w) else [v, *walk[:0:-1]]
        top = chosen or next(face for face in faces if sides(walk)[-1] in sides(face))
        recurse(Point(graph, faces, sides(walk), top, None), *RECIPES[method], weights, steps)
    return weights, steps


class Point:
    """A node of the dual tree with all below it, and how far above the node we are."""

    def __init__(self, graph, faces, walk, face, side):
        self.side, self.above = side, graph.edges[tuple(side)]["capacity"] if side else 0
        self.below = [
            Point(
                graph, faces, walk, next((f for f in faces if f != face and s in sides(f)), ()), s
            )
            for s in (sides(face) if face else [])
            if s != side
        ]
        self.rank = min((point.rank for point in self.below), default=None)
        self.rank = walk.index(side) if self.rank is None else self.rank

    def h(self):
        return self.above + min((point.h() for point in self.below), default=0)

    def down(self, distance):
        if distance > self.above:
            return [far for point in self.below for far in point.down(distance - self.above)]
        point = copy.copy(self)
        point.above -= distance
        return [point]


def recurse(r, step, weight, weights, steps):
    if r.below:
        points = sorted(r.down(step(r.h())), key=lambda point: (point.h(), point.rank))
        steps.append((r.side, r.h(), [(point.side, point.above, point.h()) for point in points]))
        weights |= {point.side: weight(point.h()) for point in points[1:]}
        for point in reversed(points):
            recurse(point, step, weight, weights, steps)


def as_by_hand(step):
    points = [(frozenset(point.edge), point.above, point.height) for point in step.points]
    return step.r.edge and frozenset(step.r.edge), step.h, points


def faces_of(graph):
    return [face for _, face in outerpaths.dual_tree(graph).nodes(data="face") if face]


@pytest.mark.parametrize("method", RECIPES)
def test_the_manual_is_enough_to_reproduce_the_tree_and_its_steps(method):
    for seed in range(40):
        graph, random = sample(seed), Random(seed)
        roots = [random.sample(face, len(face)) for face in faces_of(graph)]
        for root in None, *random.sample(roots, min(2, len(roots))):
            found = outerpaths.tree(graph, method=method, root=root)
            weights, steps = by_hand(graph, method, root or ())
            assert unordered(found.edges) == weights
            traced = list(map(as_by_hand, found.trace))
            assert sorted(traced, key=steps.index) == steps
            assert traced == steps or not nx.is_biconnected(graph)
            given = {pair: u for step in found.trace for pair, u in step.weights.items()}
            assert given.items() <= found.edges.items()
            assert len(given) == len(found.edges) - len(list(nx.bridges(graph)))
            assert all(step.distance == RECIPES[method][0](step.h) for step in found.trace)


def test_with_a_root_the_listing_does_not_matter_and_without_one_it_does():
    graph, _ = outerpaths.generate("chords", 14, seed=2)
    others = [shuffled(graph, Random(seed)) for seed in range(8)]
    assert len({outerpaths.tree(other, method="paper").lower for other in others}) > 1
    for face in faces_of(graph):
        trees = [unordered(outerpaths.tree(g, method="paper", root=face).edges) for g in others]
        assert trees == trees[:1] * len(others)


def test_the_order_of_the_root_chooses_among_the_trees_of_a_triangle():
    triangle = nx.cycle_graph("abc")
    for root, left_out in ("abc", "ab"), ("acb", "ac"), ("bca", "bc"), (set("cba"), "ab"):
        kept = unordered(outerpaths.tree(triangle, method="paper", root=root).edges)
        assert set(sides("abc")) - kept.keys() == {frozenset(left_out)}


def test_a_trace_starts_at_the_default_root_which_gives_the_same_tree_if_chosen():
    for seed in range(10):
        graph = sample(seed, ["chords"])
        found = outerpaths.tree(graph, method="sharp")
        assert found.trace[0].r.face == outerpaths.dual_tree(graph).nodes[0]["face"]
        again = outerpaths.tree(graph, method="sharp", root=found.trace[0].r.face)
        assert (again.edges, again.trace) == (found.edges, found.trace)


@pytest.mark.parametrize(
    ("root", "method", "cause"),
    [
        ([0, 1, 3], "paper", "not an inner face.*one face is {0, 2, 3}"),
        ([0, 1, 2, 3], "paper", "not an inner face"),
        ([0, 1, 2, 0], "paper", "each node once"),
        ([3, 4], "paper", "not an inner face"),
        ([0, 1, 9], "paper", "node 9 is not"),
        (0, "paper", "nodes of a face"),
        ([], "paper", "nodes of a face"),
        ([[0, 1, 2]], "paper", "nodes of a face"),
        ([0, 1, 2], "best", "no root; give method='paper'"),
        ([0, 1, 2], "tightest", "no root"),
    ],
)
def test_a_root_that_is_no_face_or_has_no_use_is_refused(root, method, cause):
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)])
    with pytest.raises(InputError, match=cause):
        outerpaths.tree(graph, method=method, root=root)


def test_the_dual_tree_crosses_each_edge_once_and_has_a_tree_for_each_block():
    for seed in range(25):
        graph = sample(seed)
        dual = outerpaths.dual_tree(graph)
        crossed = {data["edge"]: data["length"] for _, _, data in dual.edges(data=True)}
        assert unordered(crossed) == unordered(nx.get_edge_attributes(graph, "capacity"))
        assert len(crossed) == len(dual.edges)
        blocks = len(list(nx.biconnected_components(graph)))
        assert len(dual) - len(dual.edges) == nx.number_connected_components(dual) == blocks
        for node, face in dual.nodes(data="face"):
            around = {frozenset(pair) for _, _, pair in dual.edges(node, data="edge")}
            assert around == set(sides(face)) if face else len(around) == 1


def test_the_dual_tree_pools_parallel_edges_and_needs_an_outerplanar_graph():
    graph = nx.MultiGraph([(0, 1, {"u": "1/2"}), (0, 1, {"u": 2}), (1, 1, {"u": 1})])
    (crossing,) = outerpaths.dual_tree(graph, capacity="u").edges(data=True)
    assert crossing == (0, 1, {"edge": (0, 1), "length": Fraction(5, 2)})
    with pytest.raises(outerpaths.NotOuterplanarError) as error:
        outerpaths.dual_tree(nx.complete_graph(4))
    assert error.value.witness.kind == "K4"


def central_cuts(graph):
    for component in nx.connected_components(graph):
        _, *rest = component
        for size in range(1, len(component)):
            for side in combinations(rest, size):
                if all(nx.is_connected(graph.subgraph(s)) for s in (side, component - {*side})):
                    yield frozenset(map(frozenset, nx.edge_boundary(graph, side)))


@pytest.mark.parametrize("seed", range(15))
def test_each_central_cut_comes_once_along_its_dual_path(seed):
    graph = sample(seed, ["blocks", "chords", "blocks"], most=8)
    method = ["best", "paper", "rational", "tightest", "sharp"][seed % 5]
    root = faces_of(graph)[-1] if method in RECIPES and faces_of(graph) else None
    found = outerpaths.tree(graph, method=method, root=root)
    cuts = list(found.cuts())
    listed = Counter(frozenset(map(frozenset, cut.edges)) for cut in cuts)
    assert listed == Counter(central_cuts(graph))
    dual = outerpaths.dual_tree(graph)
    across = {pair: {a, b} for a, b, pair in dual.edges(data="edge")}
    for cut in (*cuts, found.lowest_cut, found.highest_cut):
        boundary = nx.edge_boundary(graph, cut.nodes)
        assert set(map(frozenset, boundary)) == set(map(frozenset, cut.edges))
        assert all(across[a] & across[b] for a, b in pairwise(cut.edges))
        assert min(dual.degree[v] for v in across[cut.edges[0]]) == 1
        assert cut.capacity == nx.cut_size(graph, cut.nodes, weight="capacity")
        assert cut.tree_capacity == nx.cut_size(found.graph, cut.nodes, weight="capacity")
        assert cut.tree_capacity == sum(found.edges.get(pair, 0) for pair in cut.edges)
        assert cut.ratio * cut.capacity == cut.tree_capacity
    assert found.lowest_cut in cuts and found.highest_cut in cuts
    assert found.lowest_cut.ratio == found.lower == min(cut.ratio for cut in cuts)
    assert found.highest_cut.ratio == found.upper == max(cut.ratio for cut in cuts)


def test_a_graph_without_edges_has_no_cut_and_no_step():
    found = outerpaths.tree(nx.empty_graph(3), method="paper")
    assert (list(found.cuts()), found.lowest_cut, found.highest_cut) == ([], None, None)
    assert (found.trace, list(found.graph)) == ((), [0, 1, 2])
    assert len(outerpaths.dual_tree(nx.empty_graph(3))) == 0
    assert outerpaths.tree(nx.cycle_graph(3)).trace is None
    assert "ACCEPTED" in outerpaths.tree(nx.Graph(), method="paper").trace._repr_svg_()


def test_a_deep_tree_is_traced_and_its_cuts_come_one_at_a_time():
    found = outerpaths.tree(nx.ladder_graph(1500), method="paper")
    assert sum(len(step.weights) for step in found.trace) == 2999
    assert next(found.cuts()).capacity >= 2


@pytest.mark.parametrize(("method", "share"), [("paper", "1/4"), ("sharp", "4/11")])
def test_the_steps_of_a_solution_are_the_chain_of_theorem_1_1(method, share):
    fractions = 0
    for seed in range(25):
        graph, requests = outerpaths.generate("blocks", 14, 40, capacity=3, seed=seed)
        far = [r for r in requests if not graph.has_edge(r.source, r.target)]
        requests = [(r.source, r.target, min(r.weight // 8, 5), 1 + r.weight % 2) for r in far]
        solution = outerpaths.solve(graph, requests, method=method)
        steps = solution.steps

        def value(units, requests=requests):
            return sum(requests[i][2] * amount for i, amount in units.items())

        def fits(units, requests=requests, tree=steps.tree.graph):
            load = Counter()
            for i, amount in units.items():
                for pair in pairwise(nx.shortest_path(tree, *requests[i][:2])):
                    load[frozenset(pair)] += amount
            return all(used <= tree.edges[tuple(pair)]["capacity"] for pair, used in load.items())

        assert steps.tree.edges == outerpaths.tree(graph, method=method).edges
        assert all(map(fits, [steps.fractional, *steps.classes]))
        assert sum(steps.times) == (4 * steps.k if method == "paper" else 11)
        for i, amount in steps.fractional.items() if method == "paper" else ():
            above = [units.get(i, 0) - amount // 1 for units in steps.classes]
            assert sum(map(int.__mul__, steps.times, above)) == steps.k * (amount % 1)
        assert steps.chosen in steps.classes
        assert value(steps.chosen) == max(map(value, steps.classes)) == solution.value
        assert solution.value >= Fraction(share) * value(steps.fractional)
        served = Counter()
        for path in solution.paths:
            served[path.request] += path.amount
        assert served == steps.chosen
        fractions += any(amount % 1 for amount in steps.fractional.values())
    assert fractions >= 3


def test_only_the_approximations_have_steps():
    graph, requests = nx.cycle_graph(4), [(0, 2)]
    assert outerpaths.solve(graph, requests).steps is None
    assert outerpaths.route(graph, requests, minimize="congestion").steps is None
    assert outerpaths.solve(graph, [], method="paper").steps.classes == ({},)


def test_results_keep_their_steps_through_a_pickle_and_a_change_of_the_graph():
    graph, requests = outerpaths.generate("chords", 9, 12)
    solution = outerpaths.solve(graph, requests, method="paper")
    expected = outerpaths.tree(graph, method="paper")
    trace = pickle.loads(pickle.dumps(expected.trace))
    graph.clear()
    tree = pickle.loads(pickle.dumps(solution)).steps.tree
    assert (tree.trace, str(tree.trace), tree.lowest_cut) == (
        trace,
        str(trace),
        expected.lowest_cut,
    )
    assert trace._repr_svg_() == expected.trace._repr_svg_()


@pytest.mark.parametrize("form", [lambda tree: tree, lambda tree: tree.graph])
def test_our_own_tree_is_accepted_as_a_graph_and_as_a_tree(form):
    graph = nx.grid_2d_graph(2, 4)  # its nodes are pairs, as edges are
    nx.set_edge_attributes(graph, 9, "capacity")
    graph.add_node("alone", label="Alone")
    found, requests = outerpaths.tree(graph), [((0, 0), (1, 3), 1, 50)]
    tree, way = form(found), nx.shortest_path(found.graph, (0, 0), (1, 3))
    most = min(unordered(found.edges)[frozenset(pair)] for pair in pairwise(way))
    assert outerpaths.solve(tree, requests).value == most
    assert outerpaths.partition(tree, requests).k == -(-50 // most)
    assert outerpaths.route(tree, [((0, 0), (1, 3))]).paths[0].nodes == tuple(way)
    assert outerpaths.certify(tree, requests, [way])
    drawn = find(instances(graphs=st.just(tree)), lambda instance: True)
    assert len(drawn.graph.edges) == len(found.edges)
    assert outerpaths.tree(tree).edges == found.edges
    assert len(outerpaths.embed(tree).order) == 9
    assert len(outerpaths.dual_tree(tree)) == 14
    assert (
        outerpaths.congestion(graph, tree).value == outerpaths.congestion(graph, found.edges).value
    )
    assert outerpaths.certify(graph, [], tree).lower == found.lower
    assert found.graph.nodes["alone"] == {"label": "Alone"}


@pytest.mark.filterwarnings("error")
def test_a_subtree_keeps_its_capacities_whatever_attribute_is_named():
    graph = nx.cycle_graph(3)
    nx.set_edge_attributes(graph, 40, "bw")
    found = outerpaths.tree(graph, capacity="bw")
    (a, b), most = next(iter(found.edges.items()))
    requests = [(a, b, 1, 99)]
    assert outerpaths.solve(found, requests, capacity="bw").value == most > 1
    assert outerpaths.certify(found, requests, [[a, b]] * most, capacity="bw")
    assert outerpaths.tree(found, capacity="bw").edges == found.edges
    for answer in found, found.graph:
        assert outerpaths.certify(graph, [], answer, capacity="bw").lower == found.lower


def test_a_root_keeps_its_order_unless_it_is_a_set():
    def face(root):
        return outerpaths.tree(nx.cycle_graph(3), method="paper", root=root).trace[0].r.face

    assert face(dict.fromkeys([2, 1, 0]).keys()) == face(iter([2, 1, 0])) == (2, 1, 0)
    assert face({2, 1, 0}) == (0, 1, 2)


def test_a_rational_tree_is_held_to_its_own_theorem_in_every_form():
    graph, _ = outerpaths.generate("fan", 12)
    found = outerpaths.tree(graph, method="rational")
    assert found.upper > 1
    for answer in found, found.graph, found.edges:
        assert outerpaths.certify(graph, [], answer).upper == found.upper
        assert outerpaths.certify(graph, [], answer)
    changed = found.graph
    nx.set_edge_attributes(changed, 1000, "capacity")
    assert not outerpaths.certify(graph, [], changed)
    assert outerpaths.certify(graph, [], found.graph)


def test_generate_gives_the_least_congested_tree_of_the_family():
    for n in range(4):
        graph, _ = outerpaths.generate("lower-bound", n, 5)
        tree, requests = outerpaths.generate("lower-bound", n, 5, tree=True)
        assert (outerpaths.congestion(graph, tree).value, requests) == (2 * n + 2, [])
    with pytest.raises(InputError, match="only the family lower-bound"):
        outerpaths.generate("ring", 5, tree=True)
