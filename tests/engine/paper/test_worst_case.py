"""The checks on the checker: it must leave out no rival and no outcome."""

from fractions import Fraction

import pytest

from tests.engine.paper import worst_case
from tests.engine.paper.classes import couples, greedy_pairs
from tests.engine.paper.coins import edges, groupings, outcomes


@pytest.mark.parametrize(
    ("students", "kind", "sizes", "count"),
    [
        (8, "teams", [2] * 4, 105),
        (9, "teams", [3] * 3, 280),
        (7, "teams", [3, 2, 2], 105),
        (7, "pairs", [2, 2], 105),
        (8, "panel", [3], 56),
        (6, "ring", [6], 60),
    ],
)
def test_every_grouping_is_listed_once(students, kind, sizes, count):
    listed = groupings(students, kind, sizes)
    assert len(listed) == len({edges(groups, kind) for groups in listed}) == count


def test_coins_that_depend_on_earlier_coins_get_their_own_chances():
    chances = outcomes(lambda rng: rng.integers(3) if rng.integers(2) else 0)
    assert chances == {0: Fraction(2, 3), 1: Fraction(1, 6), 2: Fraction(1, 6)}


@pytest.mark.parametrize(
    ("kind", "method", "sizes", "made"),
    [("teams", "greedy-random", [4, 4], 3), ("panel", "greedy", [5], 2)],
)
def test_skipping_rivals_that_mirror_others_changes_no_ratio(
    monkeypatch, kind, method, sizes, made
):
    answers = couples(8)
    known = worst_case.undominated(greedy_pairs(answers, made), 8)
    quick = worst_case.method_ratio(answers, kind, method, sizes, known)
    monkeypatch.setattr(worst_case, "_roles", lambda chances, known: range(len(chances)))
    assert worst_case.method_ratio(answers, kind, method, sizes, known) == pytest.approx(quick)
