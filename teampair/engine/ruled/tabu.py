"""A tabu search over swaps, which may pass through teams that miss more than the best do."""

import numpy as np

from teampair.engine.arrays import Floats, Ints
from teampair.engine.ruled.costs import LEVELS, VALUE, Costs, better

_NEVER = 1e18
RISE, FALL, TEN = 1.1, 1.1, 6
LIGHTEST, HEAVIEST = 0.2, 1e4


class Tabu:
    """Swaps the students in the first `movable` seats of some teams.

    A miss has a price in units of value. The price of a level rises while the teams miss more
    there than the best so far, and falls while they do not, so the search runs along the edge of
    what the rules allow and cuts across its corners.
    """

    def __init__(self, costs: Costs, teams: Ints, movable: int, rng: np.random.Generator):
        self.costs, self.movable, self.rng = costs, movable, rng
        self.students = teams[:, :movable].flatten()
        self.changes = [(level, term.facing(self.students)) for level, term in costs.terms]
        self.numbers = np.zeros(teams.max() + 1, dtype=np.intp)
        self.numbers[self.students] = np.arange(len(self.students))
        self.best, self.best_total = teams.copy(), costs.total(teams)
        self.go_to(teams)

    def go_to(self, teams: Ints) -> None:
        count = len(self.students)
        self.teams, self.total = teams.copy(), self.costs.total(teams)
        self.team_of = np.empty(count, dtype=np.intp)
        # table[level, a, b] is the change in a's team if b takes a's seat.
        self.table = np.zeros((LEVELS, count, count))
        self.priced = np.zeros((count, count))
        self.prices = np.ones(LEVELS)
        self._refresh(np.arange(len(teams)))
        self._keep_if_best()

    def run(self, steps: int, prices: Floats, pressed: int = VALUE) -> Floats:
        """Search from the present teams, and return the prices that it ends with.

        Levels before `pressed` are held to their best. It stops once `pressed` has no miss.
        """
        prices, count = prices.copy(), len(self.students)
        rests = self.rng.integers(1, 3 + count // TEN, size=(steps, 2)).tolist()
        resting = np.zeros(count)
        wake: dict[int, list[int]] = {}
        for step, rest in enumerate(rests):
            if step % 3 == 0:
                self._reprice(prices, pressed)
            for student in wake.pop(step, ()):
                resting[student] = 0
            half = self.priced + resting[:, None]
            gains = half + half.T
            pair = divmod(int(gains.argmin()), count)
            if gains[pair] > _NEVER / 2:
                continue
            self._swap(*pair)
            for student, length in zip(pair, rest, strict=True):
                resting[student] = _NEVER
                wake.setdefault(step + 1 + length, []).append(student)
            if self._keep_if_best() and pressed < VALUE and not self.total[: pressed + 1].any():
                break
        return prices

    def _reprice(self, prices: Floats, pressed: int) -> None:
        over = self.total[:pressed] > self.best_total[:pressed] + 1e-6
        held = prices[:pressed]
        held *= np.where(over, RISE, 1) if over.any() else 1 / FALL
        held.clip(LIGHTEST, HEAVIEST, out=held)
        self.prices = prices
        np.dot(prices, self.table.reshape(LEVELS, -1), out=self.priced.reshape(-1))

    def _swap(self, a: int, b: int) -> None:
        self.total = self.total + self.table[:, a, b] + self.table[:, b, a]
        changed = self.team_of[[a, b]]
        for team, old, new in zip(changed, (a, b), (b, a), strict=True):
            seats = self.teams[team]
            seats[seats == self.students[old]] = self.students[new]
        self._refresh(changed)

    def _refresh(self, changed: Ints) -> None:
        teams = self.teams[changed]
        leaving = teams[:, : self.movable]
        rows = self.numbers[leaving]
        block = np.zeros((LEVELS, *rows.shape, len(self.students)))
        for level, change in self.changes:
            block[level] += change(teams, leaving)
        self.team_of[rows] = changed[:, None]
        self.table[:, rows] = block
        self.priced[rows] = (self.prices @ block.reshape(LEVELS, -1)).reshape(block.shape[1:])
        mates = rows[:, :, None], rows[:, None]
        self.table[VALUE][mates] = self.priced[mates] = _NEVER

    def _keep_if_best(self) -> bool:
        if improved := better(self.total, self.best_total):
            self.best, self.best_total = self.teams.copy(), self.total
        return improved
