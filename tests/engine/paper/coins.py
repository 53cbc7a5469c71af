"""Run a method on every way that its coins can fall, for exact chances in place of a sample."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from math import prod

import numpy as np

from teampair.engine import paper


class Coins:
    """Stands in for a Generator and replays a script. Any other kind of draw is an error."""

    def __init__(self, script):
        self.script = script
        self.sides = []

    def integers(self, sides):
        if len(self.sides) == len(self.script):
            self.script.append(0)
        self.sides.append(sides)
        return self.script[len(self.sides) - 1]

    def permutation(self, length):
        left = list(range(length))
        return [left.pop(self.integers(len(left))) for _ in range(length)]

    def next_script(self):
        """Count up like an odometer, and return None after the last outcome."""
        for draw in reversed(range(len(self.sides))):
            if self.script[draw] + 1 < self.sides[draw]:
                return [*self.script[:draw], self.script[draw] + 1]
        return None


def outcomes(draw):
    """Return the exact chance of each value that `draw(rng)` can give."""
    counts, script = Counter(), []
    while script is not None:
        coins = Coins(script)
        value = draw(coins)
        counts[value, prod(coins.sides)] += 1
        script = coins.next_script()
    chances = Counter()
    for (value, one_in), count in counts.items():
        chances[value] += Fraction(count, one_in)
    assert sum(chances.values()) == 1
    return chances


def edge(one, other):
    return (one, other) if one < other else (other, one)


def edges(groups, kind="teams"):
    """Return the pairs whose values make up a total. They also identify the grouping."""
    if kind == "ring":
        return frozenset(edge(*link) for link in pairwise([*groups[0], groups[0][0]]))
    return frozenset(pair for group in groups for pair in combinations(sorted(group), 2))


def results(answers, kind, method, sizes):
    return outcomes(lambda rng: edges(paper.form(answers, kind, method, rng, sizes=sizes), kind))


def meeting_chances(distribution, students):
    """Return the symmetric table of the chance that two students are put together."""
    chances = Counter()
    for result, chance in distribution.items():
        for pair in result:
            chances[pair] += chance
    table = np.zeros((students, students))
    for pair, chance in chances.items():
        table[pair] = chance
    return table + table.T


def groupings(students, kind, sizes):
    """Return every possible result. The sizes must be equal, or leave nobody out."""
    if kind == "ring":
        rings = permutations(range(1, students))
        return [[(0, *rest)] for rest in rings if rest[0] <= rest[-1]]
    return list(_partitions(tuple(range(students)), tuple(sizes)))


def _partitions(free, sizes):
    if not sizes:
        yield []
        return
    first, others = free[0], free[1:]
    if len(free) > sum(sizes):
        yield from _partitions(others, sizes)
    for size in set(sizes):
        remaining = list(sizes)
        remaining.remove(size)
        for mates in combinations(others, size - 1):
            rest = tuple(student for student in others if student not in mates)
            for groups in _partitions(rest, remaining):
                yield [(first, *mates), *groups]
