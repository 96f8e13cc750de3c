"""The first-order method's bound."""

from math import inf

from outerpaths._core.claims import Claims
from outerpaths._core.clock import Clock
from outerpaths._core.restrictions import UNRESTRICTED
from outerpaths._core.seal import seal
from outerpaths._search.heuristics.first_order import FINE_ACCURACY, FirstOrder
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.model import model_of
from outerpaths._search.pricing.pricer import Pricer
from outerpaths._search.proof import bound_of
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion
from outerpaths._search.variables import Variables
from outerpaths._tasks.generate import generate


def test_the_sparsest_bound_has_few_lengths_and_is_no_worse():
    network = generate("chords", 1000, 2000, span=50, seed=1)
    model = model_of(network, "edp", UNRESTRICTED, None)
    criterion, variables = StoppingCriterion(Incumbent(model), Clock(inf), ()), Variables(model)
    method = FirstOrder(variables, Pricer(variables, Settings(), criterion.expired), criterion)
    *_, dense = method.approach(FINE_ACCURACY)
    sparse = method.sparsest()
    assert sparse.bound <= dense.bound
    assert 2 * len(sparse.prices.lengths) < len(dense.prices.lengths)
    assert seal(Claims(network, bound=bound_of(model, sparse.prices, sparse.bound // 1)))
