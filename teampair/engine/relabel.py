"""Rankings and rules with the students under other labels."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from teampair.engine.errors import InputError
from teampair.engine.rules import Rules
from teampair.engine.types import Rankings


def relabel_rankings(rankings: Rankings, labels: Mapping[Any, Any]) -> Rankings:
    with_gap = {**labels, ...: ...}
    return {
        labels[student]: _relabel(ranking, with_gap, f"{student} ranks")
        for student, ranking in rankings.items()
    }


def relabel_rules(rules: Rules, labels: Mapping[Any, Any]) -> Rules:
    """Earlier groups and the roster may hold students who have left; they are dropped."""

    def named(students: Sequence[Any]) -> tuple[Any, ...]:
        return tuple(_relabel(students, labels, "A rule names"))

    return replace(
        rules,
        apart=tuple(map(named, rules.apart)),
        together=tuple(map(named, rules.together)),
        locks=tuple(replace(lock, students=named(lock.students)) for lock in rules.locks),
        avoid=tuple(named([each for each in group if each in labels]) for group in rules.avoid),
        roster={new: rules.roster[old] for old, new in labels.items() if old in rules.roster},
    )


def _relabel(students: Sequence[Any], labels: Mapping[Any, Any], source: str) -> list[Any]:
    try:
        return [labels[student] for student in students]
    except KeyError as error:
        raise InputError(f"{source} {error.args[0]}, who is not in the class.") from None
