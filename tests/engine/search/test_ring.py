import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from teampair.engine.search import best_ring
from tests.engine.classes import random_values, ring_total, rings


@pytest.mark.parametrize("n", range(2, 9))
@pytest.mark.parametrize("seed", range(3))
def test_a_small_class_gets_the_best_ring(n, seed):
    values = random_values(n, seed)
    ring = best_ring(values, np.random.default_rng(0), "normal")
    assert sorted(ring) == list(range(n))
    assert ring_total(values, ring) == pytest.approx(max(ring_total(values, r) for r in rings(n)))


def test_students_on_a_grid_who_like_their_neighbours_only_ever_step_to_one():
    values = -squareform(pdist([(x, y) for x in range(8) for y in range(8)]))
    assert ring_total(values, best_ring(values, np.random.default_rng(0), "normal")) == -64
