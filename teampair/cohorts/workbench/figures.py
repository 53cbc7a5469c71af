"""A report's headline figures, and its misses, quickly enough to follow every move."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from teampair.cohorts.sentences import People, describe_miss
from teampair.cohorts.workbench.basis import Basis
from teampair.engine import ruled
from teampair.engine.answers import Answers
from teampair.engine.arrays import Ints
from teampair.engine.types import Groups, Kind


@dataclass(frozen=True)
class Figures:
    rated: int
    top_three: int
    first_choice: int
    mean_place: float | None
    # For each student who answered, the places that they gave their teammates.
    places: dict[int, list[int]]


def numbered(answers: Answers, groups: Groups) -> list[list[int]]:
    rows = {key: row for row, key in enumerate(answers.students)}
    return [[rows[key] for key in group] for group in groups]


def figures_of(answers: Answers, groups: Groups, kind: Kind) -> Figures:
    """Work out what the engine's report would, less its bound, which takes most of the time."""
    pairs = _teammate_pairs(numbered(answers, groups), kind)
    givers, takers = pairs[answers.answered[pairs[:, 0]]].T
    given, stated = answers.places[givers, takers], answers.stated[givers, takers]
    places: dict[int, list[int]] = {
        answers.students[i]: [] for i in np.flatnonzero(answers.answered)
    }
    for place, row in sorted(zip(given[stated].tolist(), givers[stated].tolist(), strict=True)):
        places[answers.students[row]].append(int(place))
    best = [own[0] for own in places.values() if own]
    return Figures(
        rated=len(np.unique(givers)),
        top_three=sum(place <= 3 for place in best),
        first_choice=best.count(1),
        mean_place=float(given.mean()) if len(given) else None,
        places=places,
    )


def _teammate_pairs(groups: list[list[int]], kind: Kind) -> Ints:
    """Return each pair both ways round. In a ring, only neighbours are teammates."""
    if kind == "ring":
        groups = [[ring[at - 1], row] for ring in groups for at, row in enumerate(ring)]
    pairs = {(a, b) for group in groups for a in group for b in group if a != b}
    return np.array(list(pairs), dtype=np.intp).reshape(-1, 2)


def check_rules(basis: Basis, groups: Groups) -> dict[str, Any]:
    """Return the `misses` and `broken` that a report on these groups would hold."""
    misses, broken = ruled.check(basis.answers, numbered(basis.answers, groups), basis.rules)
    return {"misses": [*map(asdict, misses)], "broken": [*map(asdict, broken)]}


def verdict(
    report: Mapping[str, Any], people: People, names: Sequence[str]
) -> dict[str, list[str]]:
    """Put a report's misses and broken rules into words."""
    return {
        part: [describe_miss(miss, people, names) for miss in report[part]]
        for part in ("misses", "broken")
    }
