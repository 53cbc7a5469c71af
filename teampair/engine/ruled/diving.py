"""Form many small teams by taking the market's best, a share at a time."""

import numpy as np

from teampair.engine.arrays import Ints
from teampair.engine.ruled.candidates import team_count
from teampair.engine.ruled.costs import Costs
from teampair.engine.ruled.cover import best_regrouping
from teampair.engine.ruled.market import Market
from teampair.engine.ruled.pulse import Pulse

# In standard deviations of value. From a softer start the worths overshoot in large classes.
_SOFTEST, _SHARPEST = 4.0, 0.4
_SHARE = 8
_LISTED = 12_000


def dive(costs: Costs, teams: Ints, rounds: int, rng: np.random.Generator, pulse: Pulse) -> Ints:
    """Return new teams for the members of `teams`. They may be worse, or break a hard rule."""
    market = Market(costs, teams, rng, pulse)
    for turn, softness in enumerate(np.geomspace(_SOFTEST, _SHARPEST, rounds)):
        market.settle(softness)
        market.grow()
        pulse.beat(0.7 * turn / rounds)
    taken: list[Ints] = []
    while team_count((market.rest() < costs.empty).sum(axis=1).tolist()) > _LISTED:
        market.settle(_SHARPEST)
        market.grow()
        market.settle(_SHARPEST)
        taken += market.take(max((len(teams) - len(taken)) // _SHARE, 1))
        pulse.beat(0.7 + 0.3 * len(taken) / len(teams))
    rest, _ = best_regrouping(costs, market.rest(), pulse)
    return _reseated(np.vstack([*taken, rest]), teams, costs.empty)


def _reseated(found: Ints, teams: Ints, empty: int) -> Ints:
    """Give the empty seats their own numbers back."""
    found[found >= empty] = teams[teams >= empty]
    return found
