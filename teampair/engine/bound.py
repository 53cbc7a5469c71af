"""A mean place that no grouping of the same sizes can beat.

Let every student pick their own teammates, unreturned, paying half of each pair's two places.
Picking j also costs i the difference `price[j] - price[i]`. Those differences cancel in any real
grouping, so the cheapest picks bound it whatever the prices are; raising the prices of students
in demand makes the bound tight.
"""

import numpy as np

from teampair.engine.answers import Answers
from teampair.engine.arrays import Floats, Ints
from teampair.engine.progress import steps
from teampair.engine.types import Progress

_ROUNDS = 12


def mean_place_bound(answers: Answers, degrees: Ints, progress: Progress | None = None) -> float:
    """Bound the mean place of groupings with these numbers of teammates, whoever has which."""
    n, answered = len(answers), answers.answered
    costs = answers.places * answered[:, None]
    costs = (costs + costs.T) / 2
    np.fill_diagonal(costs, np.inf)
    # Only those who answered give places, so how many are given depends on the grouping.
    ascending = np.sort(degrees)
    fewest = max(ascending[: answered.sum()].sum(), degrees[degrees > 0].min())
    most = ascending[-answered.sum() :].sum()
    usual = min(max(round(degrees.mean()), 1), n - 1)
    prices = np.zeros(n)
    best = guess = 1.0
    for _ in steps(_ROUNDS, progress):
        # Measured from `guess`, a total of zero or more proves a mean place of `guess` or more.
        picks = costs + prices
        picks.sort(axis=1)
        own = prices + guess * answered
        total = _cheapest_total(picks[:, : degrees.max()] - own[:, None], degrees)
        best = max(best, guess + total / (most if total > 0 else fewest))
        guess += total / most
        prices = (prices - picks[:, usual - 1 : min(usual + 1, n - 1)].mean(axis=1)) / 2
    return float(best)


def _cheapest_total(picks: Floats, degrees: Ints) -> float:
    """Return a floor on the cost when each larger team goes to those whom it costs least."""
    total, reached = 0.0, 0
    for degree in np.unique(degrees[degrees > 0]):
        extra = np.sort(picks[:, reached:degree].sum(axis=1))
        total += extra[: (degrees >= degree).sum()].sum()
        reached = degree
    return total
