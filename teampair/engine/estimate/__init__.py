"""Pair values from rankings."""

import numpy as np

from teampair.engine.answers import Answers
from teampair.engine.arrays import Floats
from teampair.engine.types import Progress


def estimate_values(
    answers: Answers, rng: np.random.Generator, progress: Progress | None = None
) -> Floats:
    """Return a symmetric array with a zero diagonal, in which more is better."""
    scores = 0.5 - answers.places / len(answers)
    np.fill_diagonal(scores, 0)
    return scores + scores.T
