"""What some runs have in common, and where they differ. No student's ranking is shown."""

from collections import Counter
from math import comb
from typing import Any

from teampair.cohorts.models import Run
from teampair.cohorts.snapshots import people_of
from teampair.cohorts.workbench.cards import in_natural_order


def compare_runs(runs: list[Run]) -> dict[str, Any]:
    done = [run for run in runs if run.result]
    teams = [set(map(_identity(run), run.groups)) for run in done]
    shared = set.intersection(*teams) if len(teams) > 1 else set()
    return {
        "columns": [_column(run, run.result, done[0], shared) for run in done if run.result],
        "unfinished": [run for run in runs if not run.result],
        "shared": _teams(done[0], shared, True) if shared else [],
        "several_rounds": len({run.round_id for run in runs}) > 1,
    }


def _identity(run: Run) -> Any:
    return tuple if run.kind == Run.Kind.RING else frozenset


def _column(run: Run, result: dict[str, Any], first: Run, shared: set[Any]) -> dict[str, Any]:
    return {
        "run": run,
        "report": result["report"],
        "guarantee": result["guarantee"],
        "rated": len(result["report"]["placements"]),
        "sizes": [len(group) for group in run.groups],
        "pairs": pairs_in_common(run, run),
        "kept": pairs_in_common(run, first),
        "teams": _teams(run, shared, False),
    }


def _teams(run: Run, shared: set[Any], wanted: bool) -> list[tuple[str, list[str]]]:
    people, identity, teams = people_of(run), _identity(run), []
    for name, group in zip(run.team_names, run.groups, strict=True):
        if (identity(group) in shared) == wanted:
            names = [people[key].name for key in group]
            teams.append((name, names if identity is tuple else sorted(names, key=str.casefold)))
    return sorted(teams, key=lambda team: in_natural_order(team[0]))


def pairs_in_common(one: Run, other: Run) -> int:
    """Count the pairs who are teammates in both runs. In a ring, only neighbours are."""
    if other.kind == Run.Kind.RING:
        one, other = other, one
    team_of = {key: at for at, group in enumerate(other.groups) for key in group}
    if other.kind == Run.Kind.RING:
        return len(_neighbours(one) & _neighbours(other))
    groups = _neighbours(one) if one.kind == Run.Kind.RING else one.groups
    parts = (Counter(team_of[key] for key in group if key in team_of) for group in groups)
    return sum(comb(size, 2) for part in parts for size in part.values())


def _neighbours(run: Run) -> set[frozenset[int]]:
    ring = run.groups[0]
    return {frozenset((ring[at - 1], key)) for at, key in enumerate(ring)}
