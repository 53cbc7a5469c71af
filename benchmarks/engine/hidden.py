"""How much of the best total best-fit finds when it sees only rankings."""

import numpy as np

from benchmarks.engine import plot
from benchmarks.engine.classes import hand_in
from benchmarks.engine.measures import gain
from benchmarks.results import table, verdict
from teampair.engine import form_teams

ANSWERS = ("full", "noisy", "two ends", "quarter silent")
METHODS = ("best-fit", "greedy", "greedy-random")
TARGETS = {
    (24, 4): (0.96, 0.85, 0.91, 0.91),
    (60, 4): (0.97, 0.88, 0.81, 0.92),
    (60, 2): (0.975, 0.88, 0.89, 0.95),
}


def measure(options):
    stored = np.load(options.data / "hidden-weights.npz")
    gains, rows = {}, []
    for (n, size), targets in TARGETS.items():
        classes = f"{n} in {'pairs' if size == 2 else 'fours'}"
        for answers, target in zip(ANSWERS, targets, strict=True):
            means = _mean_gains(stored, n, size, answers)
            gains.setdefault(classes, {})[answers] = dict(zip(METHODS, means, strict=True))
            figures = [f"{mean:.3f}" for mean in means]
            rows.append([classes, answers, *figures, target, verdict(means[0] >= target)])
    if not options.dry_run:
        plot.draw_gains(gains)
    return table(["class", "rankings", *(f"`{m}`" for m in METHODS), "target", ""], rows)


def _mean_gains(stored, n, size, answers):
    rng = np.random.default_rng(0)
    gains = []
    for family in sorted({name.partition("/")[0] for name in stored}):
        weights, bests = (stored[f"{family}/{n}/{part}"] for part in ("weights", f"best{size}"))
        for values, best in zip(weights.astype(float), bests, strict=True):
            rankings = hand_in(values, answers, rng)
            results = [form_teams(rankings, size=size, method=m, seed=1) for m in METHODS]
            gains.append([gain(values, result.groups, best) for result in results])
    return np.mean(gains, axis=0)
