import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from teampair.engine.search import best_panel
from tests.engine.classes import groupings, random_values, total


@given(n=st.integers(2, 12), seed=st.integers(0, 999), data=st.data())
def test_a_small_class_gets_the_best_panel(n, seed, data):
    size, values = data.draw(st.integers(2, n)), random_values(n, seed)
    panel = best_panel(values, size, np.random.default_rng(0), "quick")
    best = max(total(values, groups) for groups in groupings(range(n), [size]))
    assert len(set(panel)) == size
    assert total(values, [panel]) == pytest.approx(best)


def test_a_planted_panel_is_found_through_noise():
    planted = np.arange(150) % 15 == 0
    values = random_values(150, 0) + 2 * (np.outer(planted, planted) - np.diag(planted * 1))
    assert best_panel(values, 10, np.random.default_rng(0), "normal") == list(range(0, 150, 15))
