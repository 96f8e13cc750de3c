"""The `routing` section: a feasible solution and its value (proofs/checker.md, "Routing")."""

from fractions import Fraction

from ._format import Routing
from ._instance import Instance
from ._numbers import products, scale
from ._restrictions import Restrictions, qualified
from ._traffic import Traffic
from ._verdict import Proved, Rejected
from ._words import counted, figure


def check_routing(instance: Instance, routing: Routing, restrictions: Restrictions) -> Proved:
    """The paths fit the capacities, serve whole units within the counts, and earn the value."""
    traffic = Traffic(instance, routing, restrictions)
    traffic.check_capacities(traffic.everything, traffic.loads(traffic.everything))
    served = traffic.units_served()
    traffic.check_unsplittable(served)
    traffic.check_node_disjoint(traffic.everything)
    weights, denominator = scale(instance.weights)
    earned = Fraction(sum(products(weights, served)), denominator)
    if earned != routing.value:
        raise Rejected(f"the paths earn {figure(earned)}, not the stated {figure(routing.value)}")

    share = f"{figure(sum(served))} of {counted(sum(instance.counts), 'request unit')}"
    paths = qualified(restrictions, "paths")
    proved = {"routing": f"the {paths} fit the capacities, serve {share} and earn {figure(earned)}"}
    if routing.problem == "edp":
        proved["edp"] = "no unit is split between paths"
    if served == instance.counts:
        proved["all-routed"] = "every request is served in full"
    return proved
