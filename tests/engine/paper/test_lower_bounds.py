"""What no method that sees only rankings can beat, on the paper's own instances."""

from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linprog

from tests.engine.paper.classes import answers_of, couples, following, total
from tests.engine.paper.coins import edges, groupings, meeting_chances
from tests.engine.paper.worst_case import ranked, worst_ratio

FOUR = answers_of([[1, 2, 3], [0, 3, 2], [0, 1, 3], [1, 0, 2]])


def values_of(students, usual, exceptions):
    return dict.fromkeys(combinations(range(students), 2), usual) | exceptions


def best_lottery(answers, sizes, worlds):
    """Return the best factor that any lottery over groupings has in all the worlds at once."""
    for values in worlds:
        assert all(values[better] >= values[worse] for better, worse in ranked(answers))
    options = groupings(len(answers.students), "pairs", sizes)
    totals = np.array([[total(values, groups) for groups in options] for values in worlds])
    shares = totals / totals.max(axis=1, keepdims=True)
    # Tickets that earn a whole optimum in every world add up to the factor.
    return linprog(np.ones(len(options)), A_ub=-shares, b_ub=-np.ones(len(worlds))).fun


def best_without_coins(answers, sizes, metric=True):
    students = len(answers.students)
    options = [{edges(groups): 1} for groups in groupings(students, "pairs", sizes)]
    return min(
        worst_ratio(meeting_chances(option, students), "pairs", sizes, ranked(answers), metric)
        for option in options
    )


def test_pairs_cannot_beat_one_and_a_half_without_coins():
    assert best_without_coins(FOUR, [2, 2]) == pytest.approx(1.5)


def test_pairs_cannot_beat_one_and_a_quarter_with_coins():
    worlds = [values_of(4, 1, {(2, 3): 0}), values_of(4, 1, {(0, 1): 2})]
    assert best_lottery(FOUR, [2, 2], worlds) == pytest.approx(1.25)


def test_the_papers_lottery_meets_one_and_a_quarter_in_every_metric():
    lottery = {edges([(0, 1), (2, 3)]): 2 / 5, edges([(0, 2), (1, 3)]): 3 / 5}
    ratio = worst_ratio(meeting_chances(lottery, 4), "pairs", [2, 2], ranked(FOUR))
    assert ratio == pytest.approx(1.25)


def test_one_pair_cannot_beat_two_without_coins():
    assert best_without_coins(couples(6), [2]) == pytest.approx(2)


@pytest.mark.parametrize("count", [2, 5, 20])
def test_one_pair_with_coins_tends_to_two_as_the_class_grows(count):
    students = 2 * count
    worlds = [values_of(students, 1, {(at, at + 1): 2}) for at in range(0, students, 2)]
    assert best_lottery(couples(students), [2], worlds) == pytest.approx(2 * count / (count + 1))


def test_without_a_metric_pairs_cannot_beat_two_without_coins():
    assert best_without_coins(FOUR, [2, 2], metric=False) == pytest.approx(2)


def test_without_a_metric_pairs_cannot_beat_five_thirds_with_coins():
    """The paper argues from six matchings, and this tries all 105."""
    answers = following(np.tile(-(np.arange(8) // 2), (8, 1)))
    pairs = list(combinations(range(8), 2))
    worlds = [
        {(a, b): b < 2 for a, b in pairs},
        {(a, b): a < 2 and b < 4 for a, b in pairs},
        {(a, b): a < 2 or b < 4 for a, b in pairs},
        {(a, b): a < 4 for a, b in pairs},
    ]
    assert best_lottery(answers, [2] * 4, worlds) == pytest.approx(5 / 3)
