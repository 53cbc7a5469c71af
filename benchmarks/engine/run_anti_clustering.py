"""Run the anti-clustering package's heuristics at their defaults, from JSON to JSON.

The package needs an older numpy than teampair does, so this runs in an environment of its own.
"""

import json
import sys
import time
from importlib.metadata import version

import anti_clustering
import pandas


def run(name, points, teams):
    heuristic = getattr(anti_clustering, f"{name}HeuristicAntiClustering")(random_seed=0)
    frame = pandas.DataFrame(points).rename(columns=str)
    wall, cpu = time.perf_counter(), time.process_time()
    placed = heuristic.run(frame, list(frame.columns), None, teams, "team")
    return {
        "took": [time.perf_counter() - wall, time.process_time() - cpu],
        "name": f"anti-clustering {version('anti-clustering')}, {name}",
        "groups": [rows.tolist() for rows in placed.groupby("team").indices.values()],
    }


if __name__ == "__main__":
    task = json.load(sys.stdin)
    names = ("Exchange", "SimulatedAnnealing", "TabuSearch", "NaiveRandom")
    json.dump([run(name, **task) for name in names], sys.stdout)
