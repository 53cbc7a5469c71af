"""Max TSP: pairs linked end to end into one circle (Theorem 4.1, part 3)."""

import numpy as np

from teampair.engine.paper import pairs
from teampair.engine.paper.preferences import Pool, Preferences


def greedy(preferences: Preferences) -> list[int]:
    """Link greedy pairs from the last one made, which is worth at most twice any other."""
    made = pairs.greedy(preferences, preferences.size // 2)
    return link(preferences, made, start=made[-1][0])


def greedy_random(preferences: Preferences, rng: np.random.Generator) -> list[int]:
    """Link greedy-random pairs from a random student's."""
    made = pairs.greedy_random(preferences, rng)
    pair, member = divmod(int(rng.integers(2 * len(made))), 2)
    return link(preferences, made, start=made[pair][member])


def link(preferences: Preferences, made: list[list[int]], start: int) -> list[int]:
    """Return a path through every pair, followed by anyone unpaired (Lemma 4.2).

    The open end links to the member it prefers of the next pair, and that link is worth at least
    half of the pair. The lemma takes the pairs in any order, so the open end picks the pair too.
    """
    partner = {pair[side]: pair[1 - side] for pair in made for side in (0, 1)}
    unpaired = preferences.left_over(made)
    path = [start, partner[start]]
    pool = Pool(preferences)
    pool.take(path + unpaired)
    while len(path) < len(partner):
        chosen = pool.favourite(path[-1])
        path += [chosen, partner[chosen]]
        pool.take(path[-2:])
    return path + unpaired
