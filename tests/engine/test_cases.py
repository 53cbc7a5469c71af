"""Inputs on which similar tools failed."""

import pytest

from teampair.engine import form_teams
from teampair.engine.types import METHODS


def alike(n):
    return {i: [j for j in range(n) if j != i] for i in range(n)}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("n", [2, 4])
def test_a_class_the_size_of_a_team_is_one_group(n, method):
    assert form_teams(alike(n), size=n, method=method).groups == [list(range(n))]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("n", "asked", "sizes"), [(13, {"teams": 4}, [4, 3, 3, 3]), (7, {"size": 2}, [3, 2, 2])]
)
def test_an_uneven_class_is_shared_out_evenly(n, asked, sizes, method):
    assert [len(team) for team in form_teams(alike(n), method=method, **asked).groups] == sizes


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("size", [2, 4])
def test_400_students_with_the_same_order_are_all_placed(size, method):
    groups = form_teams(alike(400), size=size, method=method, effort="quick").groups
    assert {len(group) for group in groups} == {size}
    assert sorted(i for group in groups for i in group) == list(range(400))


@pytest.mark.parametrize("method", ["best-fit", "greedy"])
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(
    "said",
    [
        {"A": "B", "B": "A", "C": "A", "D": "B", "E": "A"},
        {"A": "BCD", "B": "ADE", "C": "ABD", "D": "BAC", "E": "ABC"},
        {"A": "BCDEFGH", "B": "ACDEFGH", "C": "ABDEFGH", "D": "ABCEFGH", "E": "ABCDFGH"},
    ],
)
def test_silent_students_are_placed_and_named_and_part_no_mutual_first_choice(said, seed, method):
    rankings = {student: list(said.get(student, "")) for student in "ABCDEFGH"}
    result = form_teams(rankings, size=2, method=method, seed=seed)
    assert sorted(student for pair in result.groups for student in pair) == list("ABCDEFGH")
    assert ["A", "B"] in result.groups
    assert result.report.silent == ("F", "G", "H")
