"""The steps of the paper's proofs, as properties of drawn classes."""

from itertools import pairwise, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from teampair.engine.paper.preferences import Preferences
from teampair.engine.paper.ring import link
from teampair.engine.paper.shuffle import random_groups, shuffled
from tests.engine.paper.classes import couples, greedy_pairs, metric_classes, total
from tests.engine.paper.coins import edges, groupings, meeting_chances, outcomes
from tests.engine.paper.worst_case import TOLERANCE, undominated, worst_ratio


def expected(values, draw):
    chances = meeting_chances(outcomes(lambda rng: edges(draw(rng))), len(values))
    return (chances * values).sum() / 2


def lemma_2_2_bound(students, made, rival):
    share, rival_share = 2 * made / students, 2 * rival / students
    if 2 * (made + rival) < students:
        return max(2, 2 * rival_share / share)
    return max(2, (rival_share + 1) / share - 1)


def is_metric(values):
    triples = permutations(range(len(values)), 3)
    return all(values[i, k] <= values[i, j] + values[j, k] + TOLERANCE for i, j, k in triples)


def is_friendship(values, alpha):
    triples = permutations(range(len(values)), 3)
    return all(values[i, k] >= alpha * (values[i, j] + values[j, k]) - 1e-9 for i, j, k in triples)


@given(metric_classes())
def test_the_drawn_values_are_metrics(drawn):
    assert is_metric(drawn[0])


@given(metric_classes(most=12))
def test_lemma_2_1_an_undominated_pair_is_worth_half_of_any_pair_still_free(drawn):
    values, answers = drawn
    free = list(range(len(values)))
    for pair in greedy_pairs(answers, len(values) // 2):
        assert 2 * values[tuple(pair)] >= values[np.ix_(free, free)].max()
        free = [student for student in free if student not in pair]


@given(metric_classes())
def test_lemma_2_2_bounds_any_number_of_greedy_pairs_against_any_number_of_best_pairs(drawn):
    values, answers = drawn
    students = len(values)
    for rival in range(1, students // 2 + 1):
        best = max(total(values, pairs) for pairs in groupings(students, "pairs", [2] * rival))
        for made in range(1, students // 2 + 1):
            ours = total(values, greedy_pairs(answers, made))
            assert best <= lemma_2_2_bound(students, made, rival) * ours + TOLERANCE


@pytest.mark.parametrize("students", range(2, 10))
def test_lemma_2_2_holds_for_the_worst_metric(students):
    for made in range(1, students // 2 + 1):
        pairs = greedy_pairs(couples(students), made)
        chances, known = meeting_chances({edges(pairs): 1}, students), undominated(pairs, students)
        for rival in range(1, students // 2 + 1):
            ratio = worst_ratio(chances, "pairs", [2] * rival, known)
            assert ratio <= lemma_2_2_bound(students, made, rival) + TOLERANCE


@given(metric_classes(), st.data())
def test_lemma_2_5_random_pairs_among_n_students_get_an_nth_of_all_their_values(drawn, data):
    values, _ = drawn
    some = data.draw(
        st.lists(st.sampled_from(range(len(values))), min_size=2, max_size=6, unique=True)
    )
    ours = expected(values, lambda rng: random_groups(some, [2] * (len(some) // 2), rng))
    assert ours >= total(values, [some]) / len(some) - TOLERANCE


@given(metric_classes(most=9))
def test_lemma_2_5_random_pairs_across_two_sides_of_n_get_exactly_an_nth(drawn):
    values, _ = drawn
    side = len(values) // 2
    left, right = range(side), range(side, 2 * side)
    ours = expected(values, lambda rng: zip(left, shuffled(right, rng), strict=True))
    assert ours == pytest.approx(values[np.ix_(left, right)].sum() / side)


@given(metric_classes(), st.data())
def test_lemma_2_6_any_subset_bounds_the_best_pairs(drawn, data):
    values, _ = drawn
    students = len(values)
    inside = sorted(data.draw(st.sets(st.sampled_from(range(students)), min_size=1)))
    outside = [student for student in range(students) if student not in inside]
    best = max(
        total(values, pairs) for pairs in groupings(students, "pairs", [2] * (students // 2))
    )
    assert len(inside) * best <= 2 * total(values, [inside]) + values[inside][:, outside].sum()


@given(metric_classes(most=12), st.data())
def test_lemma_4_2_linking_any_pairs_adds_half_of_all_but_the_first(drawn, data):
    values, answers = drawn
    count = data.draw(st.integers(1, len(values) // 2))
    members = data.draw(st.permutations(range(len(values))))[: 2 * count]
    pairs = [members[at : at + 2] for at in range(0, len(members), 2)]
    paired, totals = total(values, pairs), []
    for start in members:
        path = link(Preferences(answers), pairs, start)[: 2 * count]
        totals.append(total(values, pairwise(path)))
        assert edges(pairs) <= edges(pairwise(path))
        assert totals[-1] >= 1.5 * paired - values[path[0], path[1]] / 2
    # The paper asks only for 3/2 - 1/count. Odd classes need the half that it gives away.
    assert np.mean(totals) >= (1.5 - 0.5 / count) * paired - TOLERANCE


@given(st.integers(3, 7), st.floats(1 / 3, 1 / 2), st.integers(0, 2**32))
def test_friendship_from_a_third_up_makes_a_metric(students, alpha, seed):
    values = np.triu(np.random.default_rng(seed).exponential(size=(students, students)), 1)
    values += values.T
    # Raising the weak ties just enough leaves the values on the edge of the property.
    while not is_friendship(values, alpha):
        for i, j, k in permutations(range(students), 3):
            values[i, k] = values[k, i] = max(values[i, k], alpha * (values[i, j] + values[j, k]))
    assert is_metric(values)


@pytest.mark.parametrize(("alpha", "metric"), [(0.5, True), (1 / 3, True), (0.33, False)])
def test_a_third_is_the_least_friendship_that_forces_the_triangle_inequality(alpha, metric):
    friendship = alpha - (1 + alpha) * np.eye(3)
    # The least that two sides of a triangle can add up to when the third is 1.
    least = linprog([0, 1, 1], A_ub=friendship, b_ub=np.zeros(3), A_eq=[[1, 0, 0]], b_eq=[1]).fun
    assert least == pytest.approx(2 * alpha / (1 - alpha))
    assert (least >= 1 - TOLERANCE) == metric
