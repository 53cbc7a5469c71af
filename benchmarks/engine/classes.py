"""Invented classes with known pair values, and the rankings that they hand in."""

import numpy as np
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import pdist, squareform


def spread(n, rng):
    """Diverse: distance in two to four skills."""
    return squareform(pdist(rng.random((n, rng.integers(2, 5)))))


def many_skills(n, rng):
    """Diverse: summed differences in eight skills of unequal weight."""
    return squareform(pdist(rng.normal(size=(n, 8)) * rng.uniform(0.3, 1, 8), "cityblock"))


def backgrounds(n, rng):
    """Diverse: how many of seven background questions two students answer differently."""
    return squareform(pdist(rng.integers(3, size=(n, 7)), "hamming")) + 0.05 * structureless(n, rng)


def subjects(n, rng):
    """Diverse: distance between students who cluster around five subjects."""
    points = rng.normal(size=(5, 3))[rng.integers(5, size=n)] + 0.4 * rng.normal(size=(n, 3))
    return squareform(pdist(points))


def network(n, rng):
    """Diverse: distance along a sparse network of acquaintance."""
    links = (rng.random((n, n)) < 1.5 / n) | np.eye(n, k=1, dtype=bool)
    return shortest_path(links * rng.uniform(0.5, 1.5, (n, n)), directed=False)


def cliques(n, rng):
    """Affinity: circles of about six friends, and personal taste."""
    circle = rng.integers(max(n // 6, 2), size=n)
    return (circle[:, None] == circle) - np.eye(n) + structureless(n, rng)


def neighbours(n, rng):
    """Affinity: liking that fades with distance."""
    return squareform(np.exp(-3 * pdist(rng.random((n, 2))))) + 0.2 * structureless(n, rng)


def structureless(n, rng):
    """Every pair's value is drawn on its own."""
    return squareform(rng.random(n * (n - 1) // 2))


DIVERSE = (spread, many_skills, backgrounds, subjects, network)
AFFINITY = (cliques, neighbours, structureless)
ANSWERS = ("full", "noisy", "popular", "two ends", "quarter silent", "top five", "top three")


def hand_in(values, answers, rng):
    """Return the class's rankings.

    When "noisy", each student misjudges by half a standard deviation. When "popular", they misjudge
    by a whole one, and also favour the same few classmates, who do not return it.
    """
    n = len(values)
    spread_of_values = squareform(values, checks=False).std()
    seen = values.copy()
    if answers == "noisy":
        seen += 0.5 * spread_of_values * rng.normal(size=(n, n))
    if answers == "popular":
        seen += spread_of_values * (rng.normal(size=(n, n)) + rng.normal(size=n))
    np.fill_diagonal(seen, -np.inf)
    labels = np.array(range(n), dtype=object)
    rows = [labels[np.argsort(-row, kind="stable")[:-1]].tolist() for row in seen]
    if answers == "two ends":
        rows = [[*row[:5], ..., *row[-5:]] for row in rows]
    if answers in ("top five", "top three"):
        rows = [row[: 5 if answers == "top five" else 3] for row in rows]
    silent = set(rng.permutation(n)[: n // 4]) if answers == "quarter silent" else set()
    return {i: [] if i in silent else row for i, row in enumerate(rows)}
