"""The search alone, on MDGPLIB's instances with known weights."""

import csv

import numpy as np

from benchmarks.engine.measures import gain, timed, total
from benchmarks.results import table, verdict
from teampair.engine import form_teams_by_weight

MEAN_TARGET, LEAST_TARGET = 0.995, 0.985


def measure(options):
    folder = options.data / "mdgp"
    with (folder / "published.csv").open(newline="", encoding="utf-8") as file:
        instances = list(csv.DictReader(file))
    rows, gains = [], []
    for instance in instances:
        weights = _read(folder / f"{instance['instance']}.txt")
        best, teams = float(instance["published_best"]), int(instance["teams"])
        result, took = timed(form_teams_by_weight, weights, teams=teams, effort="thorough")
        gains.append(gain(weights, result.groups, best))
        totals = f"{total(weights, result.groups):,.0f}", f"{best:,.0f}", f"{gains[-1]:.4f}"
        rows.append([instance["instance"], *totals, took, f"{instance['seconds']} s"])
    header = ["instance", "our total", "published total", "gain", "our time", "published time"]
    met = np.mean(gains) >= MEAN_TARGET and min(gains) >= LEAST_TARGET
    return (
        f"{table(header, rows)}\n\n"
        f"The gain averages {np.mean(gains):.4f} and is never under {min(gains):.4f}. "
        f"Targets of {MEAN_TARGET} and {LEAST_TARGET}: {verdict(met)}."
    )


def _read(path):
    lines = np.loadtxt(path, skiprows=1)
    first, second = lines[:, :2].astype(int).T
    weights = np.zeros((second.max() + 1,) * 2)
    weights[first, second] = weights[second, first] = lines[:, 2]
    return weights
