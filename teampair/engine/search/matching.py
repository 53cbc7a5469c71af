"""Exact maximum-weight matching."""

import numpy as np
import rustworkx

from teampair.engine.arrays import Floats, Ints

# rustworkx matches on whole numbers.
_RESOLUTION = 1e9


def exact_pairs(values: Floats, count: int) -> Ints:
    """Return the `count` pairs with the greatest total, one to a row."""
    n = len(values)
    # Each student who sits out is matched with a stand-in, and stand-ins never with each other.
    weights = np.zeros((2 * n - 2 * count,) * 2)
    weights[:n] = 1
    weights[:n, :n] += np.rint((values - values.min()) / (np.ptp(values) or 1) * _RESOLUTION)
    graph = rustworkx.PyGraph.from_adjacency_matrix(np.triu(weights, 1) + np.triu(weights, 1).T)
    matched = rustworkx.max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    return np.array(sorted(sorted(pair) for pair in matched if max(pair) < n))
