"""The first-order method's bound."""

from math import inf

from support.private import (
    FINE_ACCURACY,
    UNRESTRICTED,
    Claims,
    Clock,
    FirstOrder,
    Incumbent,
    Pricer,
    Settings,
    StoppingCriterion,
    Variables,
    bound_of,
    generate,
    model_of,
    seal,
)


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
