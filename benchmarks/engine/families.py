"""The estimate against the plain sum of places, on freshly invented classes."""

import numpy as np

from benchmarks.engine.classes import AFFINITY, ANSWERS, DIVERSE, hand_in
from benchmarks.engine.measures import gain, stated_values, total
from benchmarks.results import table
from teampair.engine import form_teams, form_teams_by_weight

STUDENTS, CLASSES_IN_FAMILY = 40, 3


def measure(options):
    rng = np.random.default_rng(2)
    kinds = [_classes(DIVERSE, rng), _classes(AFFINITY, rng)]
    rows = []
    for answers in ANSWERS:
        means = [np.mean([_gains(*each, answers, rng) for each in kind], axis=0) for kind in kinds]
        rows.append([answers, *(f"{mean:.2f}" for mean in np.concatenate(means))])
    columns = [f"{kind}: {by}" for kind in ("diverse", "affinity") for by in ("estimate", "places")]
    return table(["rankings", *columns], rows)


def _classes(families, rng):
    classes = [family(STUDENTS, rng) for family in families for _ in range(CLASSES_IN_FAMILY)]
    return [(each, total(each, form_teams_by_weight(each, size=4).groups)) for each in classes]


def _gains(values, best, answers, rng):
    rankings = hand_in(values, answers, rng)
    estimated = form_teams(rankings, size=4)
    as_stated = form_teams_by_weight(stated_values(rankings), size=4)
    return [gain(values, result.groups, best) for result in (estimated, as_stated)]
