"""Max k-Sum: whole pairs packed into teams, for twice the pairs' factor (Theorem 4.1, part 1)."""

from collections.abc import Sequence
from itertools import chain, islice

import numpy as np

from teampair.engine.paper import pairs
from teampair.engine.paper.preferences import Preferences


def greedy(preferences: Preferences, sizes: Sequence[int]) -> list[list[int]]:
    """Pack greedy pairs, and give each team of an odd size one of the students left over."""
    return _pack(preferences, pairs.greedy(preferences, _room_for_pairs(sizes)), sizes)


def greedy_random(
    preferences: Preferences, sizes: Sequence[int], rng: np.random.Generator
) -> list[list[int]]:
    """Pack greedy-random pairs, or greedy ones if odd teams leave too little room (Appendix B)."""
    if _room_for_pairs(sizes) < preferences.size // 2:
        return greedy(preferences, sizes)
    return _pack(preferences, pairs.greedy_random(preferences, rng), sizes)


def _room_for_pairs(sizes: Sequence[int]) -> int:
    return sum(size // 2 for size in sizes)


def _pack(preferences: Preferences, made: list[list[int]], sizes: Sequence[int]) -> list[list[int]]:
    paired, singles = chain.from_iterable(made), iter(preferences.left_over(made))
    return [[*islice(paired, size - size % 2), *islice(singles, size % 2)] for size in sizes]
