import numpy as np
import pytest
import rustworkx
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.engine.classes import cliques, spread, structureless
from teampair.engine.search import best_pairs
from teampair.engine.search.matching import exact_pairs
from tests.engine.classes import groupings, random_values, total


@given(n=st.integers(2, 8), seed=st.integers(0, 999), tied=st.booleans(), data=st.data())
def test_any_number_of_pairs_is_the_best_possible(n, seed, tied, data):
    count = data.draw(st.integers(1, n // 2))
    values = random_values(n, seed).round(0 if tied else 9)
    pairs = best_pairs(values, count, np.random.default_rng(0), "quick")
    best = max(total(values, groups) for groups in groupings(range(n), [2] * count))
    assert len(np.unique(pairs)) == 2 * count
    assert total(values, pairs) == pytest.approx(best)


def odd_circles(n, rng):
    """Circles of 15, so that the best pairs must reach outside everyone's shortlist."""
    circle = np.arange(n) // 15
    return 5 * ((circle[:, None] == circle) - np.eye(n)) + structureless(n, rng)


@pytest.mark.parametrize("family", [spread, cliques, structureless, odd_circles])
def test_the_shortlist_loses_nothing_against_matching_on_every_pair(family):
    values = np.rint(family(90, np.random.default_rng(0)) * 1e6)
    graph = rustworkx.PyGraph.from_adjacency_matrix(values)
    best = rustworkx.max_weight_matching(graph, max_cardinality=True, weight_fn=int)
    assert total(values, exact_pairs(values, 45)) == total(values, best)


@pytest.mark.parametrize("family", [spread, cliques, structureless])
@pytest.mark.parametrize(("n", "count"), [(410, 205), (270, 60)])
def test_a_class_too_large_for_exact_matching_comes_close_to_it(family, n, count):
    rng = np.random.default_rng(0)
    values = family(n, rng)
    shuffle = count * values.sum() / (n * (n - 1))
    pairs = best_pairs(values, count, rng, "normal")
    assert len(np.unique(pairs)) == 2 * count
    best = total(values, exact_pairs(values, count))
    assert total(values, pairs) - shuffle > 0.99 * (best - shuffle)
