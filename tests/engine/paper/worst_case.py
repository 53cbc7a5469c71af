"""The worst values that fit what is known of a class, found by linear programming."""

from itertools import combinations, pairwise
from math import inf

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from tests.engine.paper.coins import edge, edges, groupings, meeting_chances, results

TOLERANCE = 1e-6
# Independent programs share a call to the solver, which costs more to start than to run.
BATCH = 40


def ranked(answers):
    """Return the (better, worse) pairs of pairs that complete rankings state."""
    return {
        (edge(student, better), edge(student, worse))
        for student, ranking in enumerate(answers.tops)
        for better, worse in pairwise(ranking.tolist())
    }


def undominated(pairs, students):
    """Return only that each pair in turn was its members' best among the free.

    Every class on which greedy makes these pairs obeys that, whatever else its rankings say.
    """
    free, known = set(range(students)), set()
    for pair in pairs:
        free -= set(pair)
        known |= {(edge(*pair), edge(member, other)) for member in pair for other in free}
    return known


def method_ratio(answers, kind, method, sizes, known, metric=True):
    """Return the worst ratio of the best total to the real method's exact expected total."""
    students = len(answers.students)
    chances = meeting_chances(results(answers, kind, method, sizes), students)
    return worst_ratio(chances, kind, sizes, known, metric)


def worst_ratio(chances, kind, sizes, known, metric=True):
    """For each rival grouping, minimise our expected total while the rival's is 1."""
    students = len(chances)
    pairs = list(combinations(range(students), 2))
    ours = np.array([chances[pair] for pair in pairs])
    cone = _cone(students, known, metric)
    rivals = _rivals(kind, sizes, _roles(chances, known))
    rivals = np.array([[pair in rival for pair in pairs] for rival in rivals], dtype=float)
    least = min(_least(ours, cone, rivals[at : at + BATCH]) for at in range(0, len(rivals), BATCH))
    return 1 / least if least > TOLERANCE else inf


def _least(ours, cone, rivals):
    constraints = [
        LinearConstraint(sparse.kron(sparse.eye(len(rivals)), cone, format="csc"), lb=0),
        LinearConstraint(sparse.block_diag(rivals[:, None]), lb=1, ub=1),
    ]
    solved = milp(np.tile(ours, len(rivals)), constraints=constraints)
    assert solved.success, solved.message
    return (solved.x.reshape(rivals.shape) @ ours).min()


def _cone(students, known, metric):
    """Return rows whose product with the values must not be negative."""
    column = {pair: at for at, pair in enumerate(combinations(range(students), 2))}
    rules = [([better], worse) for better, worse in sorted(known)]
    for triangle in combinations(range(students), 3) if metric else ():
        sides = list(combinations(triangle, 2))
        rules += [([other for other in sides if other != side], side) for side in sides]
    rows = np.zeros((len(rules), len(column)))
    for row, (larger, smaller) in zip(rows, rules, strict=True):
        row[[column[pair] for pair in larger]] = 1
        row[column[smaller]] = -1
    return sparse.csr_array(rows)


def _rivals(kind, sizes, roles):
    """Keep one of each set of rivals that differ only by students who play the same role."""
    distinct = {}
    for groups in groupings(len(roles), kind, sizes):
        cast = [[roles[student] for student in group] for group in groups]
        key = cast if kind == "ring" else sorted(map(sorted, cast))
        distinct.setdefault(tuple(map(tuple, key)), groups)
    return [edges(groups, kind) for groups in distinct.values()]


def _roles(chances, known):
    """Name each student by the first one with whom they can trade places and change nothing."""

    def alike(one, other):
        swap = list(range(len(chances)))
        swap[one], swap[other] = other, one
        swapped = {tuple(edge(swap[a], swap[b]) for a, b in rule) for rule in known}
        return swapped == known and np.array_equal(chances[np.ix_(swap, swap)], chances)

    everyone = range(len(chances))
    return [next(other for other in everyone if alike(student, other)) for student in everyone]
