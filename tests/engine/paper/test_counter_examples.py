"""Claims that fail, each beside the weaker one that holds."""

from math import inf

import numpy as np
import pytest

from teampair.engine import paper
from tests.engine.paper.classes import answers_of, couples, following, outliers, total
from tests.engine.paper.coins import edge, groupings, meeting_chances, results
from tests.engine.paper.worst_case import method_ratio, ranked


def share_of_best(values, answers, kind, method, sizes):
    students = len(values)
    best = max(total(values, groups, kind) for groups in groupings(students, kind, sizes))
    chances = meeting_chances(results(answers, kind, method, sizes), students)
    return (chances * values).sum() / 2 / best


def test_appendix_b_understates_the_loss_when_six_does_not_divide_the_class():
    values = outliers(10, far=2)
    share = share_of_best(values, following(values), "teams", "greedy-random", [2] * 5)
    assert share == pytest.approx(0.5625)
    assert share < 5 / 8 - 7 / (8 * (2 * 10 - 3))


@pytest.mark.parametrize(("students", "factor"), [(4, 2), (6, 8 / 5), (8, 12 / 7), (10, 16 / 9)])
def test_greedy_random_reaches_its_adjusted_factor_so_nothing_lower_is_true(students, factor):
    values, sizes = outliers(students, far=2), [2] * (students // 2)
    answers = following(values)
    claim = paper.guarantee(answers, "teams", "greedy-random", sizes=sizes)
    assert claim.factor == pytest.approx(factor)
    share = share_of_best(values, answers, "teams", "greedy-random", sizes)
    assert share == pytest.approx(1 / factor)


@pytest.mark.parametrize("students", [5, 6, 7])
@pytest.mark.parametrize(("kind", "sizes"), [("pairs", [2]), ("panel", [2])])
def test_picking_only_some_at_random_gets_worse_as_the_class_grows(students, kind, sizes):
    values = outliers(students, far=1)
    answers = following(values)
    assert share_of_best(values, answers, kind, "random", sizes) == pytest.approx(2 / students)
    assert paper.guarantee(answers, kind, "random", sizes=sizes) == "method"


@pytest.mark.parametrize(
    ("kind", "method", "sizes", "ratio"),
    [
        ("pairs", "greedy", [2], inf),
        ("panel", "greedy", [4], inf),
        ("teams", "random", [2] * 3, 5),
        ("teams", "greedy-random", [2] * 3, 2),
    ],
)
def test_without_a_metric_only_greedy_pairs_for_everyone_keep_their_factor(
    kind, method, sizes, ratio
):
    answers = couples(6)
    found = method_ratio(answers, kind, method, sizes, ranked(answers), metric=False)
    assert found == pytest.approx(ratio)
    assert found > paper.guarantee(answers, kind, method, sizes=sizes).factor


def test_first_choices_alone_do_not_give_greedy_its_factor():
    answers, sizes = answers_of([[1], *[[0]] * 7]), [2] * 4
    known = {
        (edge(student, int(top[0])), edge(student, other))
        for student, top in enumerate(answers.tops)
        for other in range(8)
        if other not in (student, top[0])
    }
    assert method_ratio(answers, "teams", "greedy", sizes, known) == pytest.approx(4)
    assert paper.guarantee(answers, "teams", "greedy", sizes=sizes) == "incomplete"


def test_greedy_teams_can_fall_below_the_half_that_a_shuffle_always_has():
    subject = np.array(list("ababcccc"))
    values = (subject[:, None] != subject).astype(float)
    share = share_of_best(values, following(values), "teams", "greedy", [4, 4])
    assert share == pytest.approx(2 / 5)
