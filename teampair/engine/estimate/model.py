"""Shared pair values, fitted to the rankings by expectation propagation.

A pair's value is the class's pattern plus something personal to the pair. Each of the two sees it
with a private error, and ranks by what they see. The sizes of the personal part and of the private
error are learnt too, so a class without a pattern, or one that contradicts itself, is found out.
"""

import numpy as np

from teampair.engine.answers import Answers
from teampair.engine.arrays import Floats
from teampair.engine.estimate.orders import Orders
from teampair.engine.estimate.pattern import PatternFinder
from teampair.engine.progress import steps
from teampair.engine.types import Progress

# Rounds by class size. A large class says more about each student, and settles sooner.
_ROUNDS = ((100, 200, 1500), (16, 12, 7))
_DAMPING = 0.6
# The answer averages the rounds, each counting this much of the next.
_MEMORY = 0.7
_LEAST_PERSONAL, _LEAST_PRIVATE = 0.03, 0.02
_LEAST_COVERAGE = 0.2
# Rankings are heard a few rows at a time, so that the many arrays involved stay in the cache.
_BLOCK_ENTRIES = 14_000


def fit_model(
    answers: Answers, rng: np.random.Generator, progress: Progress | None
) -> tuple[Floats, float]:
    """Return the expected values, and the share of what students see that is private error."""
    model = _Model(answers, rng)
    values = np.zeros((len(answers), len(answers)))
    for step in steps(round(np.interp(len(answers), *_ROUNDS)), progress):
        values *= _MEMORY
        values += model.refine(first=step == 0)
    np.fill_diagonal(values, 0)
    return values, model.private


class _Model:
    """Row i of `weight` is the precision of i's evidence, and of `pull`, that times its mean."""

    def __init__(self, answers: Answers, rng: np.random.Generator):
        n = len(answers)
        rows = _BLOCK_ENTRIES // n
        self.blocks = [Orders(answers, slice(start, start + rows)) for start in range(0, n, rows)]
        self.finder = PatternFinder(n, rng)
        self.personal, self.private = 0.4, 0.3
        self.pattern, self.weight, self.pull = np.zeros((3, n, n))

    def refine(self, first: bool) -> Floats:
        """Do one round, and return the expected values."""
        damping = 1.0 if first else _DAMPING
        private_surprise = self._hear_students(damping)
        weight, pull = self.weight + self.weight.T, self.pull + self.pull.T
        personal_surprise = self._find_pattern(weight, pull, damping)
        values: Floats = (self.pattern + self.personal * pull) / (1 + self.personal * weight)
        if not first:
            self.personal = max(self.personal * personal_surprise**0.5, _LEAST_PERSONAL)
            self.private = max(self.private * private_surprise**0.5, _LEAST_PRIVATE)
        self._rescale()
        return values

    def _hear_students(self, damping: float) -> float:
        """Weigh each ranking against the pattern and the other student's word.

        Return the squared misfit, as a multiple of what was expected.
        """
        their_weight, their_pull = self.weight.T.copy(), self.pull.T.copy()
        misfit = expected = 0.0
        for orders in self.blocks:
            rows = orders.rows
            doubt = 1 / (1 / self.personal + their_weight[rows])
            mean = (self.pattern[rows] / self.personal + their_pull[rows]) * doubt
            slope, curvature = orders.evidence(mean, doubt + self.private)
            rest = 1 - curvature * doubt
            self.weight[rows] += damping * (curvature / rest - self.weight[rows])
            self.pull[rows] += damping * ((curvature * mean + slope) / rest - self.pull[rows])
            misfit += float(np.vdot(slope, slope))
            expected += float(curvature.sum())
        return misfit / expected

    def _find_pattern(self, weight: Floats, pull: Floats, damping: float) -> float:
        """Refit the pattern to the evidence on each pair, and return the misfit likewise."""
        n = len(weight)
        dilution = 1 + self.personal * weight
        precision, slope = weight / dilution, (pull - weight * self.pattern) / dilution
        usual = precision.sum() / (n * (n - 1))
        # Far more is known of some students than of others; this evens out the noise.
        coverage = np.maximum(precision.sum(axis=1) / (n - 1) / usual, _LEAST_COVERAGE)
        scale = np.outer(np.sqrt(coverage), np.sqrt(coverage))
        news = slope / (usual * scale)
        noise = min(np.vdot(news, news) / (n * (n - 1)), 1 / usual)
        news /= scale
        fitted, leverage = self.finder.fit(self.pattern + news, noise, scale)
        # Leaving out each pair's own say keeps the pattern from confirming itself.
        self.pattern += damping * (fitted - leverage * news - self.pattern)
        return float(np.vdot(slope, slope) / precision.sum())

    def _rescale(self) -> None:
        """Rankings fix no scale, so hold the variance of what students see at 1."""
        variance = float(self.pattern.var()) + self.personal + self.private
        self.personal /= variance
        self.private /= variance
        self.pattern /= np.sqrt(variance)
        self.weight *= variance
        self.pull *= np.sqrt(variance)
