"""Totals, gains and times."""

import time
from typing import NamedTuple

import numpy as np


class Took(NamedTuple):
    wall: float
    cpu: float

    def __str__(self):
        return f"{self.wall:.3g} s ({self.cpu:.3g} s CPU)"


def timed(function, *args, **kwargs):
    wall, cpu = time.perf_counter(), time.process_time()
    result = function(*args, **kwargs)
    return result, Took(time.perf_counter() - wall, time.process_time() - cpu)


def median_time(repeats, function, *args, **kwargs):
    times = [timed(function, *args, **kwargs)[1] for _ in range(repeats)]
    return Took(*np.median(times, axis=0))


def total(values, groups):
    return sum(values[np.ix_(group, group)].sum() for group in groups) / 2


def gain(values, groups, best):
    """Place the groups' total between a shuffle's mean, at 0, and `best`, at 1."""
    n = len(values)
    if sorted(i for group in groups for i in group) != list(range(n)):
        raise ValueError("A student is missing or placed twice.")
    share_together = sum(len(group) * (len(group) - 1) for group in groups) / (n * (n - 1))
    shuffle = share_together * values.sum() / 2
    return float((total(values, groups) - shuffle) / (best - shuffle))


def stated_values(rankings):
    """Return minus the two places of each pair, for students who are numbered from 0."""
    n = len(rankings)
    places = np.zeros((n, n))
    for student, ranking in rankings.items():
        gap = ranking.index(...) if ... in ranking else len(ranking)
        top, bottom = ranking[:gap], ranking[gap + 1 :]
        places[student] = np.mean([len(top) + 1, n - 1 - len(bottom)])
        places[student, top] = range(1, len(top) + 1)
        places[student, bottom] = range(n - len(bottom), n)
    np.fill_diagonal(places, 0)
    return -(places + places.T)
