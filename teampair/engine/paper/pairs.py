"""Max Weighted Matching and Max k-Matching, on which the other problems build."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from teampair.engine.paper.preferences import Pool, Preferences
from teampair.engine.paper.shuffle import random_groups, shuffled


def greedy(preferences: Preferences, count: int) -> list[list[int]]:
    """Return `count` pairs in the order made, each undominated at its turn (Algorithm 1).

    Factor 2, in O(N²). If the pairs cover the class, the values need not even be a metric.
    """
    return list(islice(_undominated_pairs(preferences), min(count, preferences.size // 2)))


def greedy_random(preferences: Preferences, rng: np.random.Generator) -> list[list[int]]:
    """Pair the class, two thirds greedily and the rest by a coin's choice (Algorithm 3)."""
    pairs = greedy(preferences, _greedy_count(preferences.size))
    rest = preferences.left_over(pairs)
    if rng.integers(2):
        return pairs + random_groups(rest, [2] * (len(rest) // 2), rng)
    pairs = shuffled(pairs, rng)
    broken, kept = pairs[: len(rest) // 2], pairs[len(rest) // 2 :]
    freed = [student for pair in broken for student in pair]
    # In an odd class `rest` is longer by one, and whoever the shuffle puts last stays out.
    return kept + [list(pair) for pair in zip(freed, shuffled(rest, rng), strict=False)]


def greedy_random_factor(students: int) -> float:
    """Return 4/(2 + q), q being the share of greedy pairs broken up: 1.6 if 6 divides the class."""
    made = _greedy_count(students)
    broken = (students - 2 * made) // 2
    return 4 * made / (2 * made + broken)


def _greedy_count(students: int) -> int:
    return -(-students // 3)


def _undominated_pairs(preferences: Preferences) -> Iterator[list[int]]:
    """Yield pairs on demand; the caller stops while there are two free students to pair.

    The proof allows a start from any free student. When only some pairs are wanted they should be
    the ones that students asked for, so mutual first choices start, and guesses come last.
    """
    pool = Pool(preferences)
    starts = sorted(
        range(preferences.size),
        key=lambda student: preferences.mutual_place(student, pool.favourite(student)),
    )
    for stated_only in (True, False):
        for start in starts:
            while start in pool and (not stated_only or pool.has_stated_choice(start)):
                pair = _closest_neighbours(preferences, _cycle_from(start, pool))
                pool.take(pair)
                yield pair


def _cycle_from(student: int, pool: Pool) -> list[int]:
    steps: dict[int, int] = {}
    while student not in steps:
        steps[student] = len(steps)
        student = pool.favourite(student)
    return list(steps)[steps[student] :]


def _closest_neighbours(preferences: Preferences, cycle: list[int]) -> list[int]:
    """Any neighbours would do for the proof, as shared values are equal all round a cycle."""
    if len(cycle) == 2:
        return cycle
    places = preferences.answers.places
    following = cycle[1:] + cycle[:1]
    best = int(np.argmin(places[cycle, following] + places[following, cycle]))
    return [cycle[best], following[best]]
