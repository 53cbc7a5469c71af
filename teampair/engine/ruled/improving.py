"""The search for a section that is too large to solve exactly."""

from math import ceil

import numpy as np

from teampair.engine.arrays import Ints
from teampair.engine.ruled.costs import HARD, VALUE, Costs, better
from teampair.engine.ruled.diving import dive
from teampair.engine.ruled.pulse import Pulse
from teampair.engine.ruled.tabu import search_swaps

# Swaps are weighed among this many students at a time.
_WINDOW = 128
_STEPS = 600
_WIDEST_DIVE = 15
# How many replacements a dive may weigh, at normal effort.
_DIVE_BUDGET = 250_000_000
_FEWEST_ROUNDS, _MOST_ROUNDS = 6, 25
_PRESSES, _MOST_PRESSED, _PRESSED_VALUE = 4, 96, 0.02


class Search:
    """Keeps the best teams so far, and tries to beat them. `work` is 1 at normal effort."""

    def __init__(self, costs: Costs, teams: Ints, work: float, rng: np.random.Generator):
        self.costs, self.teams, self.work, self.rng = costs, teams.copy(), work, rng
        self.levels = costs.of(teams)

    def dive(self, pulse: Pulse) -> bool:
        """Form all the teams afresh, unless they are too large for that to pay."""
        seats, width = self.teams.size, self.costs.width
        affordable = _DIVE_BUDGET // (seats * seats * width)
        if width > _WIDEST_DIVE or len(self.teams) < 3 or affordable < _FEWEST_ROUNDS:
            return False
        rounds = max(int(min(affordable, _MOST_ROUNDS) * min(self.work, 1)), _FEWEST_ROUNDS)
        dives = ceil(self.work * (2 if seats <= _WINDOW else 1))
        for turn in range(dives):
            part = pulse.part(turn / dives, (turn + 1) / dives)
            found = dive(self.costs, self.teams, rounds, self.rng, part)
            if seats <= _WINDOW:
                found = search_swaps(self.costs, found, width, _STEPS // 4, self.rng, part)
            self._offer(np.arange(len(found)), found)
        return True

    def press(self, pulse: Pulse) -> None:
        """While a small section has misses, dive again with hardly an eye to the total."""
        tries = ceil(_PRESSES * self.work) if self.teams.size <= _MOST_PRESSED else 0
        costs, width = self.costs.with_values_scaled(_PRESSED_VALUE), self.costs.width
        for turn in range(tries):
            if not self.levels[:VALUE].any():
                return
            part = pulse.part(turn / tries, (turn + 1) / tries)
            found = dive(costs, self.teams, _MOST_ROUNDS, self.rng, part)
            for each in (costs, self.costs):
                found = search_swaps(each, found, width, _STEPS // 3, self.rng, part)
            self._offer(np.arange(len(found)), found)

    def swap(self, passes: int, pulse: Pulse) -> None:
        """Search windows that cover the class `passes` times; a third of that if none miss."""
        width = self.costs.width
        movable = min(width, max(_WINDOW // len(self.teams), 16))
        windows = ceil(passes * self.work * ceil(self.teams.size / _WINDOW))
        steps = max(_STEPS // (1 + (width // 100) ** 2), _STEPS // 20)
        for turn in range(windows):
            if 3 * turn >= windows and not self.levels[:VALUE].any():
                return
            rows = self._window(_WINDOW // movable)
            teams = self.rng.permuted(self.teams[rows], axis=1)
            self._offer(rows, search_swaps(self.costs, teams, movable, steps, self.rng, pulse))
            pulse.beat((turn + 1) / windows)

    def _offer(self, rows: Ints, teams: Ints) -> None:
        levels = self.costs.of(teams)
        even = (teams >= self.costs.empty).sum(axis=1).max() <= 1
        if even and not better(self.levels[:, rows].sum(axis=1), levels.sum(axis=1)):
            self.teams[rows], self.levels[:, rows] = teams, levels

    def _window(self, count: int) -> Ints:
        """Choose a team, most likely one with a weighty miss, and teams that it is drawn to."""
        if count >= len(self.teams):
            return np.arange(len(self.teams))
        trouble = self.costs.weights(4)[:VALUE] @ (self.levels[:VALUE] > 0) + 0.1
        trouble += 1000 * (self.levels[HARD] > 0)
        rows = [int(self.rng.choice(len(trouble), p=trouble / trouble.sum()))]
        while len(rows) < count:
            student = self.rng.choice(self.teams[self.rng.choice(rows)])
            pull = self.costs.pull(student)[self.teams].max(axis=1)
            pull += self.rng.gumbel(size=len(pull)) / 2
            pull[rows] = -np.inf
            rows.append(int(pull.argmax()))
        return np.array(rows)
