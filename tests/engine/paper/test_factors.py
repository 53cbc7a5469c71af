"""Every factor that a run can claim, against the worst values in small classes."""

from itertools import permutations, product

import pytest
from hypothesis import given

from teampair.engine import paper
from teampair.engine.paper.factors import METRIC_VALUES, SHARED_VALUES
from teampair.engine.paper.pairs import greedy_random, greedy_random_factor
from teampair.engine.paper.preferences import Preferences
from teampair.engine.result import Guarantee
from tests.engine.paper.classes import (
    alike,
    answers_of,
    couples,
    greedy_pairs,
    metric_classes,
    runs,
    total,
    varied,
)
from tests.engine.paper.coins import edges, groupings, meeting_chances, outcomes, results
from tests.engine.paper.worst_case import TOLERANCE, method_ratio, ranked, undominated, worst_ratio


def claims(students):
    """Return every run that carries a guarantee when the rankings are complete."""
    answers = alike(students)
    found = [(run, paper.guarantee(answers, *run[:2], sizes=run[2])) for run in runs(students)]
    return [(*run, claim) for run, claim in found if isinstance(claim, Guarantee)]


def ratio_for_any_rankings(students, kind, method, sizes, metric=True):
    """Rankings reach pairs, teams and panels only through the greedy pairs, so only those bind."""
    answers = couples(students)
    if method == "random":
        count = 0
    elif method == "greedy-random" and sizes[0] % 2 == 0:
        count = -(-students // 3)
    else:
        count = sum(size // 2 for size in sizes)
    known = undominated(greedy_pairs(answers, count), students)
    return method_ratio(answers, kind, method, sizes, known, metric)


@pytest.mark.parametrize("students", range(2, 11))
def test_greedy_pairs_teams_and_panels_keep_their_factors_whatever_the_rankings(students):
    for kind, method, sizes, claim in claims(students):
        if kind != "ring" and method != "random":
            metric = claim.conditions == METRIC_VALUES
            ratio = ratio_for_any_rankings(students, kind, method, sizes, metric)
            assert ratio <= claim.factor + TOLERANCE, (kind, method, sizes)


@pytest.mark.parametrize("students", range(2, 9))
def test_random_keeps_its_factor_whatever_the_rankings(students):
    for kind, method, sizes, claim in claims(students):
        if method == "random":
            ratio = ratio_for_any_rankings(students, kind, method, sizes)
            assert ratio <= claim.factor + TOLERANCE, (kind, sizes)


@pytest.mark.parametrize(
    ("students", "kind", "method", "sizes", "factor", "worst"),
    [
        (12, "teams", "greedy", [2] * 6, 2, 2),
        (12, "teams", "greedy-random", [2] * 6, 1.6, 1.6),
        (7, "pairs", "random", [2] * 3, 2, 7 / 4),
        (10, "pairs", "greedy", [2] * 2, 2, 2),
        (12, "teams", "greedy", [4] * 3, 4, 11 / 4),
        (12, "teams", "greedy-random", [4] * 3, 3.2, 22 / 13),
        (6, "teams", "random", [3] * 2, 2, 10 / 7),
        (9, "teams", "greedy-random", [3] * 3, 4, 29 / 16),
        (10, "panel", "greedy", [5], 4, 10 / 3),
        (6, "ring", "random", [6], 2, 5 / 3),
    ],
)
def test_the_documented_worst_cases_are_exact(students, kind, method, sizes, factor, worst):
    assert paper.guarantee(alike(students), kind, method, sizes=sizes).factor == factor
    assert ratio_for_any_rankings(students, kind, method, sizes) == pytest.approx(worst)


@pytest.mark.parametrize("students", range(2, 8))
@pytest.mark.parametrize("method", ["greedy", "greedy-random"])
def test_rings_keep_their_factors_in_classes_of_several_shapes(students, method):
    for answers in varied(students):
        claim = paper.guarantee(answers, "ring", method, sizes=[students])
        assert method_ratio(answers, "ring", method, [students], ranked(answers)) <= claim.factor


@pytest.mark.parametrize("students", range(3, 9))
def test_pairs_keep_their_factor_against_half_of_any_ring_in_odd_classes_too(students):
    """With Lemma 4.2, this gives the rings' factors for any rankings."""
    answers, preferences = couples(students), Preferences(couples(students))
    made = greedy_pairs(answers, students // 2)
    mixed = outcomes(lambda rng: edges(greedy_random(preferences, rng)))
    for distribution, binding, factor in [
        ({edges(made): 1}, made, 2),
        (mixed, made[: -(-students // 3)], greedy_random_factor(students)),
    ]:
        chances, known = meeting_chances(distribution, students), undominated(binding, students)
        assert worst_ratio(chances, "ring", [students], known) <= 2 * factor + TOLERANCE


@pytest.mark.parametrize("students", [4, 5])
def test_below_six_students_any_ring_is_within_two_of_the_best(students):
    """The proof of the greedy ring's 3.2 needs three pairs, so smaller classes rest on this."""
    chances = meeting_chances({edges([range(students)], "ring"): 1}, students)
    assert worst_ratio(chances, "ring", [students], set()) == pytest.approx(2)


def test_greedy_pairs_keep_their_factor_on_every_set_of_rankings_by_four_students():
    lists = [permutations(set(range(4)) - {student}) for student in range(1, 4)]
    # Any class can be renumbered so that student 0 has this ranking.
    for others in product(*lists):
        answers = answers_of([(1, 2, 3), *others])
        ratio = method_ratio(answers, "teams", "greedy", [2, 2], ranked(answers), metric=False)
        assert ratio <= 2 + TOLERANCE


@given(metric_classes(most=6))
def test_every_claim_holds_against_the_best_grouping_for_drawn_values(drawn):
    values, answers = drawn
    students = len(values)
    for kind, method, sizes, claim in claims(students):
        best = max(total(values, groups, kind) for groups in groupings(students, kind, sizes))
        chances = meeting_chances(results(answers, kind, method, sizes), students)
        assert claim.factor * (chances * values).sum() / 2 >= best - TOLERANCE


@pytest.mark.parametrize(
    ("students", "kind", "method", "sizes", "factor"),
    [
        (24, "teams", "greedy-random", [2] * 12, 1.6),
        (20, "teams", "greedy-random", [2] * 10, 28 / 17),
        (20, "teams", "greedy-random", [4] * 5, 56 / 17),
        (24, "teams", "greedy-random", [3] * 8, 4),
        (24, "teams", "random", [4] * 6, 2),
        (25, "pairs", "greedy", [2] * 3, 2),
        (25, "panel", "greedy", [2], 4),
        (25, "ring", "greedy", [25], 3.2),
        (24, "ring", "greedy-random", [24], 4 * 1.6 / (3 - 4 / 24)),
        (25, "ring", "greedy-random", [25], 4 * (12 / 7) / (3 - 4 / 25)),
    ],
)
def test_the_factor_follows_the_class_size(students, kind, method, sizes, factor):
    claim = paper.guarantee(alike(students), kind, method, sizes=sizes)
    assert claim == Guarantee(pytest.approx(factor), METRIC_VALUES)


@pytest.mark.parametrize(("students", "kind"), [(8, "teams"), (8, "pairs"), (9, "pairs")])
def test_greedy_needs_no_metric_when_it_pairs_everyone_it_can(students, kind):
    claim = paper.guarantee(alike(students), kind, "greedy", sizes=[2] * 4)
    assert claim == Guarantee(2, SHARED_VALUES)


@pytest.mark.parametrize(
    ("kind", "method", "sizes", "reason"),
    [
        ("ring", "best-fit", [7], "best-fit"),
        ("pairs", "random", [2, 2], "method"),
        ("panel", "random", [4], "method"),
        ("panel", "greedy-random", [4], "method"),
        ("teams", "greedy", [3, 2, 2], "sizes"),
        ("teams", "random", [4, 3], "sizes"),
    ],
)
def test_a_run_outside_the_proofs_gets_the_reason(kind, method, sizes, reason):
    assert paper.guarantee(alike(7), kind, method, sizes=sizes) == reason


@pytest.mark.parametrize("ranking", [[], [1], [1, ..., 3]])
def test_one_incomplete_ranking_removes_the_factor(ranking):
    answers = answers_of([ranking, [0, 2, 3], [0, 1, 3], [0, 1, 2]])
    assert paper.guarantee(answers, "teams", "greedy", sizes=[2, 2]) == "incomplete"


def test_two_ends_that_name_everyone_are_a_complete_ranking():
    answers = answers_of([[1, ..., 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]])
    assert paper.guarantee(answers, "teams", "greedy", sizes=[2, 2]).factor == 2
