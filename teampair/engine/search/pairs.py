"""The best pairs: exact in all but very large classes."""

import numpy as np

from teampair.engine.arrays import Floats, Ints
from teampair.engine.progress import steps
from teampair.engine.search.effort import scaled
from teampair.engine.search.matching import exact_pairs
from teampair.engine.types import Effort, Progress

_MOST_EXACT = 500
_BLOCK = 200


def best_pairs(
    values: Floats,
    count: int,
    rng: np.random.Generator,
    effort: Effort,
    progress: Progress | None = None,
) -> list[list[int]]:
    n = len(values)
    if 2 * n - 2 * count <= _MOST_EXACT:
        return list(exact_pairs(values, count).tolist())
    pairs = rng.permutation(n)[: 2 * count].reshape(count, 2)
    for _ in steps(scaled(n / 20, effort), progress):
        _rematch_block(values, pairs, rng)
    return list(pairs.tolist())


def _rematch_block(values: Floats, pairs: Ints, rng: np.random.Generator) -> None:
    rows = rng.permutation(len(pairs))[: _BLOCK // 2]
    out = rng.permutation(np.setdiff1d(np.arange(len(values)), pairs))[: _BLOCK // 4]
    block = np.concatenate([pairs[rows].ravel(), out])
    pairs[rows] = block[exact_pairs(values[np.ix_(block, block)], len(rows))]
