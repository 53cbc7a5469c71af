"""What the methods make of ordinary, awkward and incomplete classes."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from teampair.engine.errors import InputError
from teampair.engine.paper.preferences import Preferences
from tests.engine.paper.classes import (
    alike,
    answers_of,
    any_rankings,
    couples,
    following,
    form,
    greedy_pairs,
    metric_classes,
    runs,
)
from tests.engine.paper.coins import edges, results


@given(any_rankings(), st.integers(0, 99))
def test_every_method_fills_the_sizes_with_different_students(rankings, seed):
    answers = answers_of(rankings)
    for kind, method, sizes in runs(len(rankings)):
        groups = form(answers, kind, method, sizes, seed)
        members = [student for group in groups for student in group]
        assert [len(group) for group in groups] == sizes
        assert len(set(members)) == len(members)
        assert set(members) <= set(range(len(rankings)))
        assert {type(student) for student in members} == {int}
        assert form(answers, kind, method, sizes, seed) == groups


@pytest.mark.parametrize(("kind", "method"), [("panel", "greedy-random"), ("teams", "best-fit")])
def test_a_method_that_the_paper_lacks_is_refused(kind, method):
    with pytest.raises(InputError, match=f"no method '{method}' for {kind}"):
        form(alike(4), kind, method, [4])


@given(any_rankings())
def test_greedy_tosses_no_coin(rankings):
    answers = answers_of(rankings)
    for kind, method, sizes in runs(len(rankings)):
        if method == "greedy":
            assert len(results(answers, kind, method, sizes)) == 1


@given(metric_classes(most=12))
def test_each_greedy_pair_is_the_best_that_either_member_could_still_have(drawn):
    values, answers = drawn
    free = list(range(len(values)))
    for pair in greedy_pairs(answers, len(values) // 2):
        assert values[tuple(pair)] == values[np.ix_(pair, free)].max()
        free = [student for student in free if student not in pair]


@given(st.integers(2, 30), st.integers(0, 99))
def test_without_ties_greedy_pairs_are_those_of_taking_the_largest_value_first(students, seed):
    values = np.random.default_rng(seed).random((students, students))
    values += values.T
    expected, taken = set(), set()
    for pair in sorted(combinations(range(students), 2), key=values.__getitem__, reverse=True):
        if taken.isdisjoint(pair):
            expected.add(pair)
            taken.update(pair)
    assert edges(greedy_pairs(following(values), students // 2)) == expected


@given(any_rankings())
def test_mutual_first_choices_are_paired_before_anyone_else(rankings):
    first = [ranking[0] if ranking else ... for ranking in rankings]
    mutual = {
        (a, b) for a, b in combinations(range(len(first)), 2) if (first[a], first[b]) == (b, a)
    }
    assert edges(greedy_pairs(answers_of(rankings), len(mutual))) == mutual


def test_mutual_first_choices_share_a_team_when_others_are_silent():
    answers = answers_of([[], [], [], [6, 7], [7, 6], [6], [7], [6]])
    assert (6, 7) in edges(form(answers, "teams", "greedy", [2] * 4))


def test_a_silent_student_goes_with_whoever_placed_them_best():
    answers = answers_of([[], [], [], [4, 5, 0], [5], [4], [0], []])
    assert {(4, 5), (0, 6)} <= edges(greedy_pairs(answers, 4))


def test_stated_choices_come_before_guesses_when_only_some_are_paired():
    # 6 and 7 place each other fifth, which is worse than the middle that stands in for 0 and 1.
    answers = answers_of([[], [], [3], [2], [5], [4], [2, 3, 4, 5, 7], [2, 3, 4, 5, 6]])
    assert edges(greedy_pairs(answers, 3)) == {(2, 3), (4, 5), (6, 7)}


def test_unranked_classmates_go_between_the_ends_in_the_order_of_their_own_choices():
    answers = answers_of([[5, ..., 1], [0], [..., 0], [], [0], []])
    assert Preferences(answers).orders[0].tolist() == [5, 4, 3, 2, 1]


def test_greedy_keeps_students_from_their_last_choice_when_it_is_all_they_gave():
    assert (0, 1) not in edges(greedy_pairs(answers_of([[..., 1], [], [], []]), 2))


def test_a_cycle_of_first_choices_gives_up_its_closest_neighbours():
    answers = answers_of([[1, 3, 2], [2, 3, 0], [0, 1, 3], [0, 1, 2]])
    assert edges(greedy_pairs(answers, 1)) == {(1, 2)}


def test_a_large_class_whose_first_choices_form_one_circle_is_paired():
    students = 1200
    answers = answers_of([[(student + 1) % students] for student in range(students)])
    made = greedy_pairs(answers, students // 2)
    assert len({student for pair in made for student in pair}) == students
    assert {abs(one - other) for one, other in made} <= {1, students - 1}


def test_a_large_class_with_one_order_is_paired_down_that_order():
    assert edges(greedy_pairs(alike(400), 200)) == {(at, at + 1) for at in range(0, 400, 2)}


@pytest.mark.parametrize("sizes", [[4, 4], [3, 3, 3], [3, 2, 2], [4, 4, 3, 3], [5, 4, 4, 4]])
def test_greedy_teams_keep_their_pairs_whole(sizes):
    answers = couples(sum(sizes))
    made = greedy_pairs(answers, sum(size // 2 for size in sizes))
    assert edges(made) <= edges(form(answers, "teams", "greedy", sizes))


def test_greedy_random_is_greedy_for_teams_of_an_odd_size():
    assert results(alike(9), "teams", "greedy-random", [3] * 3) == results(
        alike(9), "teams", "greedy", [3] * 3
    )


def test_greedy_random_still_tosses_its_coin_when_one_team_is_odd():
    assert len(results(alike(13), "teams", "greedy-random", [3, 2, 2, 2, 2, 2])) > 1


def test_the_last_seat_of_an_odd_panel_goes_to_the_best_fit():
    [panel] = form(answers_of([[1, 4], [0, 4], [], [], []]), "panel", "greedy", [3])
    assert sorted(panel) == [0, 1, 4]


def test_a_greedy_ring_starts_at_the_last_pair_and_ends_with_the_odd_student_out():
    answers = answers_of([[1], [0, 2], [3], [2], [5], [4, 1], []])
    assert form(answers, "ring", "greedy", [7]) == [[4, 5, 1, 0, 2, 3, 6]]
