"""Time runs under rules, and show what the wishes gain and cost.

python benchmarks/rules.py [--most STUDENTS] [RANKINGS.csv ...]

Each rankings file is also formed in fours, with and without one of everyone's top three.
"""

import argparse
import csv
import time
from collections import Counter
from pathlib import Path

import numpy as np

from teampair.engine import Rules, form_teams
from teampair.engine.answers import Answers
from teampair.engine.estimate import estimate_values
from teampair.engine.ruled import check, solve
from teampair.engine.ruled.checking import WISHES
from teampair.engine.ruled.repair import repair
from teampair.engine.ruled.swaps import suggest_swaps

# Students, team size, and whether to add 30 hard rules and the other three wishes.
RUNS = [
    (30, 2, False),
    (31, 2, False),
    (30, 4, False),
    (31, 5, False),
    (120, 4, False),
    (120, 4, True),
    (120, 10, True),
    (500, 4, True),
    (2000, 4, True),
]


def rankings_of(n, rng):
    """Students are points in four dimensions, and rank the nearest first, with some error."""
    points = rng.normal(size=(n, 4))
    seen = np.linalg.norm(points[:, None] - points, axis=2) + rng.normal(scale=0.3, size=(n, n))
    np.fill_diagonal(seen, np.inf)
    return dict(enumerate(np.argsort(seen, axis=1)[:, :-1].tolist()))


def every_rule(n, size, rng):
    """Return 20 pairs apart, 10 together, and all four wishes."""
    pairs = rng.permutation(n)[:60].reshape(30, 2).tolist()
    earlier = [np.array_split(rng.permutation(n), n // size) for _ in range(2)]
    roster = {
        i: {
            "gender": "F" if rng.random() < 0.3 else "M",
            "subject": "ABC"[rng.integers(3)],
            "mark": round(rng.normal(60, 12)),
        }
        for i in range(n)
    }
    return Rules(
        apart=pairs[:20],
        together=pairs[20:],
        avoid=[team.tolist() for teams in earlier for team in teams],
        never_alone=[("gender", "F")],
        one_of_top=max(5, n // 10),
        balance=["subject", "mark"],
        roster=roster,
    )


def timed(action, *args, **options):
    wall, cpu = time.perf_counter(), time.process_time()
    result = action(*args, **options)
    return result, time.perf_counter() - wall, time.process_time() - cpu


def counts(misses):
    kinds = Counter(miss.kind for miss in misses)
    return "/".join(str(kinds[wish]) for wish in WISHES)


def run(n, size, everything):
    rng = np.random.default_rng([n, size])
    rankings = rankings_of(n, rng)
    rules = every_rule(n, size, rng) if everything else Rules(one_of_top=max(5, n // 10))
    result, wall, cpu = timed(form_teams, rankings, size=size, rules=rules)
    free = form_teams(rankings, size=size)
    before, _ = check(Answers.from_rankings(rankings), free.groups, rules)
    print(
        f"{n:5} in {size:2}s  {'every rule' if everything else 'one of top'}"
        f"  wall {wall:5.2f} s  CPU {cpu:5.2f} s  broken {len(result.report.broken)}"
        f"  misses {counts(result.report.misses)} (without rules {counts(before)})"
        f"  mean place {result.report.mean_place:.1f} (without {free.report.mean_place:.1f})",
        flush=True,
    )


def board(n=200):
    rng = np.random.default_rng(0)
    rankings, rules = rankings_of(n, rng), every_rule(n, 4, rng)
    answers = Answers.from_rankings(rankings)
    values = estimate_values(answers, rng)
    groups = solve(answers, values, rules, size=4, rng=rng, effort="quick")
    bound = {student for pair in rules.together for student in pair}
    team = next(team for team in groups if bound.isdisjoint(team))
    gone = set(team[:2])
    today = {i: [j for j in row if j not in gone] for i, row in rankings.items() if i not in gone}
    actions = {
        "check": lambda: check(answers, groups, rules),
        "suggest swaps": lambda: suggest_swaps(rankings, groups, team[0], rules=rules),
        "place an arrival": lambda: repair({**rankings, n: team}, groups, size=4, rules=rules),
        "close a gap of two": lambda: repair(today, groups, size=4, rules=rules),
    }
    for name, action in actions.items():
        wall, cpu = np.median([timed(action)[1:] for _ in range(9)], axis=0) * 1000
        print(f"{n:5} students, {name:18}  wall {wall:4.0f} ms  CPU {cpu:4.0f} ms")


def top_three(path):
    with path.open(encoding="utf-8", newline="") as file:
        rankings = {row[0]: list(filter(None, row[1:])) for row in list(csv.reader(file))[1:]}
    free = form_teams(rankings, size=4).report
    ruled = form_teams(rankings, size=4, rules=Rules(one_of_top=3)).report
    print(
        f"{path.name}: {ruled.top_three} of {ruled.answered} served (without {free.top_three})"
        f"  mean place {ruled.mean_place:.2f} (without {free.mean_place:.2f})"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rankings", nargs="*", type=Path)
    parser.add_argument("--most", type=int, default=2000, help="skip larger classes")
    options = parser.parse_args()
    for path in options.rankings:
        top_three(path)
    board()
    for n, size, everything in RUNS:
        if n <= options.most:
            run(n, size, everything)


if __name__ == "__main__":
    main()
