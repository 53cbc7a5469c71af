"""The random choices are uniform: exactly, over every way that the coins can fall."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations

import pytest
from scipy.stats import chisquare

from teampair.engine import paper
from tests.engine.paper.classes import alike, couples, form, problems
from tests.engine.paper.coins import edges, groupings, outcomes, results


@pytest.mark.parametrize("students", range(2, 8))
def test_random_gives_every_matching_partition_panel_and_ring_the_same_chance(students):
    for kind, sizes in problems(students):
        possible = {edges(groups, kind) for groups in groupings(students, kind, sizes)}
        chances = results(alike(students), kind, "random", sizes)
        assert chances == dict.fromkeys(possible, Fraction(1, len(possible)))


@pytest.mark.parametrize(("students", "made"), [(6, 2), (8, 3), (10, 4), (12, 4), (14, 5)])
def test_greedy_random_tosses_a_fair_coin_and_is_uniform_on_each_side(students, made):
    greedy = [(2 * at, 2 * at + 1) for at in range(made)]
    rest = range(2 * made, students)
    heads = [
        edges([*greedy, *([rest[a], rest[b]] for a, b in pairs)])
        for pairs in groupings(len(rest), "pairs", [2] * (len(rest) // 2))
    ]
    tails = [
        edges([*set(greedy) - set(broken), *zip(sum(broken, ()), order, strict=True)])
        for broken in combinations(greedy, len(rest) // 2)
        for order in permutations(rest)
    ]
    assert results(couples(students), "teams", "greedy-random", [2] * (students // 2)) == {
        result: Fraction(1, 2 * len(side)) for side in (heads, tails) for result in side
    }


def test_a_greedy_random_ring_starts_at_each_student_equally_often():
    answers = alike(8)
    starts = outcomes(
        lambda rng: paper.form(answers, "ring", "greedy-random", rng, sizes=[8])[0][0]
    )
    assert starts == dict.fromkeys(range(8), Fraction(1, 8))


def test_in_an_odd_class_greedy_random_leaves_out_each_of_the_rest_equally_often():
    answers = couples(9)
    last = outcomes(lambda rng: paper.form(answers, "ring", "greedy-random", rng, sizes=[9])[0][-1])
    assert last == dict.fromkeys([6, 7, 8], Fraction(1, 3))


@pytest.mark.parametrize("method", ["random", "greedy-random"])
def test_real_seeds_follow_the_exact_chances(method):
    answers, sizes, seeds = couples(6), [2] * 3, 3000
    exact = results(answers, "teams", method, sizes)
    seen = Counter(edges(form(answers, "teams", method, sizes, seed)) for seed in range(seeds))
    assert seen.keys() == exact.keys()
    expected = [float(chance * seeds) for chance in exact.values()]
    assert chisquare([seen[result] for result in exact], expected).pvalue > 0.001
