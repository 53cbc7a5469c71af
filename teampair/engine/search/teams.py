"""The teams of given sizes with the greatest total."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from teampair.engine.arrays import Floats
from teampair.engine.progress import steps
from teampair.engine.search.effort import scaled
from teampair.engine.search.pairs import best_pairs
from teampair.engine.types import Effort, Progress


def best_teams(
    values: Floats,
    sizes: Sequence[int],
    rng: np.random.Generator,
    effort: Effort,
    progress: Progress | None = None,
) -> list[list[int]]:
    """Return one team for each of `sizes`, in that order."""
    if set(sizes) == {2}:
        return best_pairs(values, len(sizes), rng, effort, progress)
    teams = np.split(rng.permutation(len(values)), np.cumsum(sizes)[:-1])
    for _ in steps(scaled(100, effort), progress):
        seats = rng.integers(0, sizes)
        movers = np.array([team[seat] for team, seat in zip(teams, seats, strict=True)])
        gains = np.array([values[team].sum(axis=0)[movers] for team in teams])
        _, chosen = linear_sum_assignment(gains - values[np.ix_(movers, movers)], maximize=True)
        for team, seat, mover in zip(teams, seats, movers[chosen], strict=True):
            team[seat] = mover
    return [team.tolist() for team in teams]
