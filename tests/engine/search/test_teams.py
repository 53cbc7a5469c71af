import numpy as np
import pytest

from teampair.engine.search import best_teams
from tests.engine.classes import groupings, random_values, total


@pytest.mark.parametrize(
    "sizes", [[3, 3, 3], [4, 3, 3], [2, 3, 2, 2], [5, 5], [2, 6, 1], [7]], ids=str
)
@pytest.mark.parametrize("seed", range(3))
def test_a_small_class_gets_the_best_teams_in_the_order_of_the_sizes(sizes, seed):
    values = random_values(sum(sizes), seed)
    teams = best_teams(values, sizes, np.random.default_rng(0), "normal")
    best = max(total(values, groups) for groups in groupings(range(sum(sizes)), sizes))
    assert [len(team) for team in teams] == sizes
    assert total(values, teams) == pytest.approx(best)


@pytest.mark.parametrize(
    "sizes", [[4] * 30, [5] * 4 + [4] * 6, [40, 40, 39], [3] + [2] * 60, [2] * 210], ids=len
)
def test_planted_teams_are_found_through_noise(sizes):
    team_of = np.random.default_rng(0).permutation(np.repeat(range(len(sizes)), sizes))
    values = 8 * ((team_of[:, None] == team_of) - np.eye(sum(sizes))) + random_values(sum(sizes), 1)
    teams = best_teams(values, sizes, np.random.default_rng(0), "normal")
    planted = [np.flatnonzero(team_of == team).tolist() for team in range(len(sizes))]
    assert sorted(map(sorted, teams)) == sorted(planted)


@pytest.mark.parametrize("value", [0, 3])
@pytest.mark.parametrize("sizes", [[2, 2, 2], [3, 2, 2], [4, 3]], ids=str)
def test_values_that_all_tie_still_place_everyone(sizes, value):
    n = sum(sizes)
    teams = best_teams(value * (1 - np.eye(n)), sizes, np.random.default_rng(0), "quick")
    assert sorted(i for team in teams for i in team) == list(range(n))
