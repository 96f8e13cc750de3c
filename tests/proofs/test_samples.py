from proofs import samples
from support.private import APPENDIX_A, dual_tree, recursion


def test_python_agrees_with_the_coq_example_of_two_faces():
    capacity = {(0, 1): 10, (1, 3): 6, (1, 2): 8, (2, 3): 20, (0, 3): 12}
    dual = dual_tree(range(4), capacity)
    steps = recursion(dual, dual.lengths(capacity), APPENDIX_A)
    weights = [(node, weight) for step in steps for (node, _), weight in step.u_star.items()]
    assert weights == [(5, 3), (2, 4), (4, 8)]


def test_coq_is_given_a_goal_for_each_small_dissection_and_each_large_sample():
    goals = list(samples.goals())
    dissections = 1 + 3 + 11 + 45 + 197 + 903  # of the polygons with 3 to 8 nodes
    large = len(samples.LONG_LENGTHS) * samples.LARGE_SAMPLES_PER_RANGE
    assert len(goals) == dissections + large
    triangle = "(Node 0 0 [Node 1 1 []; Node 2 5 []; Node 3 7 []])"
    assert f"{triangle} = [[0; 0; 2; 3]; [0; 0; 3; 4]]." in goals[0]
