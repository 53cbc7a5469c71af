"""The places that students gave their teammates, read from a run's stored inputs."""

from teampair.cohorts.models import Run


def stated_places(run: Run) -> dict[int, dict[int, int]]:
    """Return, for each student who answered, the place that they gave each ranked teammate."""
    data = run.inputs.data
    keys = data["students"]
    teammates = _teammates(run)
    places = {}
    for key, ranking in zip(keys, data["rankings"], strict=True):
        if not any(position is not None for position in ranking):
            continue
        gap = ranking.index(None) if None in ranking else len(ranking)
        # Entries after the gap count back from the last place.
        skipped = len(keys) - len(ranking) - 1
        places[key] = {
            keys[position]: at + 1 + (skipped if at > gap else 0)
            for at, position in enumerate(ranking)
            if position is not None and keys[position] in teammates.get(key, ())
        }
    return places


def _teammates(run: Run) -> dict[int, set[int]]:
    if run.kind == Run.Kind.RING:
        ring = run.groups[0]
        return {key: {ring[at - 1], ring[(at + 1) % len(ring)]} for at, key in enumerate(ring)}
    return {key: members for members in map(set, run.groups) for key in members}
