"""Which wishes some groups miss, and which hard rules they break."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TypeAlias, get_args

import numpy as np

from teampair.engine.answers import Answers
from teampair.engine.ruled.balance import category_limits, number_band
from teampair.engine.ruled.columns import Column
from teampair.engine.ruled.numbered import Hard, NumberedRules
from teampair.engine.rules import Miss, Rules, WishKind

Teams: TypeAlias = Sequence[Sequence[int]]
WISHES: tuple[WishKind, ...] = get_args(WishKind)


def check(
    answers: Answers, groups: Teams, rules: Rules
) -> tuple[tuple[Miss, ...], tuple[Miss, ...]]:
    """Return the missed wishes, weightiest first, and the broken hard rules.

    The groups may be of any size, and a student in none of them counts for nothing.
    """
    numbered = NumberedRules.read(answers.students, rules)
    return missed_wishes(answers, groups, numbered), broken_rules(groups, numbered)


def missed_wishes(answers: Answers, groups: Teams, rules: NumberedRules) -> tuple[Miss, ...]:
    misses = [
        miss for at, group in enumerate(groups) for miss in _team_misses(answers, at, group, rules)
    ]
    for column in rules.balance:
        for pool in pools(groups, rules).values():
            misses += _unbalanced(column, {at: groups[at] for at in pool}, rules)
    return tuple(sorted(misses, key=lambda miss: (WISHES.index(miss.kind), miss.group)))


def miss_counts(misses: Sequence[Miss]) -> tuple[int, ...]:
    """Count the misses of each wish, so that the lesser tuple is the better."""
    counts = Counter(miss.kind for miss in misses)
    return tuple(counts[wish] for wish in WISHES)


def pools(groups: Teams, rules: NumberedRules) -> dict[int, list[int]]:
    """Return the positions of each section's groups, leaving out those that are locked whole."""
    locked, sections = set(rules.whole_teams), rules.sections.tolist()
    found = defaultdict(list)
    for at, group in enumerate(groups):
        if len(group) and tuple(sorted(group)) not in locked:
            found[max(sorted(own := [sections[i] for i in group]), key=own.count)].append(at)
    return dict(found)


def _team_misses(
    answers: Answers, at: int, group: Sequence[int], rules: NumberedRules
) -> Iterator[Miss]:
    members = set(group)
    if rules.earlier:
        for pair in combinations(group, 2):
            if pair[1] in rules.met[pair[0]]:
                yield Miss("repeat", at, rules.labels(pair))
    for column, code in rules.never_alone:
        if len(holders := [i for i in group if column.codes[i] == code]) == 1:
            yield Miss("alone", at, rules.labels(holders), column.name, column.labels[code])
    for student in group:
        top = answers.tops[student][: rules.one_of_top].tolist()
        if top and members.isdisjoint(top):
            yield Miss("left_out", at, rules.labels([student]))


def _unbalanced(
    column: Column, pool: dict[int, Sequence[int]], rules: NumberedRules
) -> Iterator[Miss]:
    positions, sizes = list(pool), [len(group) for group in pool.values()]
    members = np.concatenate(list(pool.values()))
    team_of = np.repeat(np.arange(len(pool)), sizes)
    if column.numbers is not None:
        band = number_band(column.numbers[members], sizes)
        means = np.bincount(team_of, band.scores) / sizes
        for team in np.flatnonzero((means < band.low) | (means > band.high)):
            yield Miss("unbalanced", positions[team], column=column.name)
        return
    least, most = category_limits(column.codes[members], len(column.labels), sizes)
    counts = np.zeros_like(least)
    np.add.at(counts, (team_of, column.codes[members]), 1)
    for team, code in np.argwhere((counts < least) | (counts > most)).tolist():
        holders = rules.labels(i for i in pool[positions[team]] if column.codes[i] == code)
        yield Miss("unbalanced", positions[team], holders, column.name, column.labels[code])


def broken_rules(groups: Teams, rules: NumberedRules) -> tuple[Miss, ...]:
    team_of = {student: at for at, group in enumerate(groups) for student in group}
    locks_in = Counter(
        at for lock in rules.sets("lock") for at in {team_of[i] for i in lock if i in team_of}
    )
    broken: list[Miss] = []
    for hard in rules.hard:
        if hard.column is not None:
            broken += _mixed(hard.column, groups, rules)
        else:
            broken += _broken(hard, groups, team_of, locks_in, rules)
    return tuple(broken)


def _broken(
    hard: Hard, groups: Teams, team_of: dict[int, int], locks_in: Counter[int], rules: NumberedRules
) -> Iterator[Miss]:
    placed = [i for i in hard.members if i in team_of]
    parts = defaultdict(list)
    for student in placed:
        parts[team_of[student]].append(student)
    kind = hard.rule.kind
    if kind == "apart":
        yield from (Miss(kind, at, rules.labels(p)) for at, p in parts.items() if len(p) > 1)
    elif placed:
        at = max(parts, key=lambda at: len(parts[at]))
        joined = hard.whole and len(groups[at]) > len(placed)
        if len(parts) > 1 or joined or (kind == "lock" and locks_in[at] > 1):
            yield Miss(kind, at, rules.labels(placed))


def _mixed(column: Column, groups: Teams, rules: NumberedRules) -> Iterator[Miss]:
    """Name the students who differ from most of their team."""
    codes = column.codes.tolist()
    for at, group in enumerate(groups):
        own = [codes[i] for i in group]
        if len(set(own)) > 1:
            usual = max(own, key=own.count)
            strays = rules.labels(i for i in group if codes[i] != usual)
            yield Miss("within", at, strays, column.name, column.labels[usual])
