"""Classes to test with, and every possible grouping of a small one."""

from itertools import combinations, permutations

import numpy as np
from hypothesis import strategies as st


@st.composite
def any_rankings(draw, fewest=2, most=9):
    """Full, top-only, two-ended and missing rankings, mixed."""
    n = draw(st.integers(fewest, most))
    rankings = {}
    for student in range(n):
        order = draw(st.permutations([other for other in range(n) if other != student]))
        top = draw(st.integers(0, n - 1))
        bottom = draw(st.integers(0, n - 1 - top))
        rankings[student] = order[:top] + ([..., *order[-bottom:]] if bottom else [])
    return rankings


def random_values(n, seed):
    upper = np.triu(np.random.default_rng(seed).normal(size=(n, n)), 1)
    return upper + upper.T


def groupings(students, sizes):
    """Yield every way to draw groups of these sizes, some more than once."""
    if not sizes:
        yield []
        return
    fixed = len(set(sizes)) == 1 and sum(sizes) == len(students)
    for group in combinations(students, sizes[0]):
        if not fixed or students[0] in group:
            rest = [student for student in students if student not in group]
            yield from ([list(group), *others] for others in groupings(rest, sizes[1:]))


def rings(n):
    return ([0, *rest] for rest in permutations(range(1, n)))


def total(values, groups):
    return sum(values[a, b] for group in groups for a, b in combinations(group, 2))


def ring_total(values, ring):
    return values[ring, np.roll(ring, 1)].sum()
