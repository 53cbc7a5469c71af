"""The search for a section that is too large to solve exactly."""

import numpy as np

from teampair.engine.arrays import Ints
from teampair.engine.ruled.costs import LEVELS, VALUE, Costs
from teampair.engine.ruled.pulse import Pulse
from teampair.engine.ruled.tabu import Tabu


def improve(
    costs: Costs, starts: list[Ints], work: float, rng: np.random.Generator, pulse: Pulse
) -> Ints:
    tabu = Tabu(costs, starts[0], costs.width, rng)
    tabu.go_to(starts[-1])
    prices = np.ones(LEVELS)
    for turn in range(10):
        prices = tabu.run(int(200 * work), prices)
        for level in np.flatnonzero(tabu.best_total[:VALUE]):
            tabu.run(100, np.array([64.0, 32, 16, 8, 4, 1]), level)
        pulse.beat(turn / 10)
    return tabu.best
