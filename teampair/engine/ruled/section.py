"""Solve one section by the strongest method that its size allows."""

from dataclasses import dataclass

import numpy as np

from teampair.engine.answers import Answers
from teampair.engine.arrays import Floats, Ints
from teampair.engine.ruled import exact
from teampair.engine.ruled.candidates import team_count
from teampair.engine.ruled.costs import HARD, SLOPE, TIE_BREAK, VALUE, Costs
from teampair.engine.ruled.cover import best_regrouping
from teampair.engine.ruled.improving import Search
from teampair.engine.ruled.numbered import NumberedRules
from teampair.engine.ruled.pairing import MOST_PAIRED, best_matching
from teampair.engine.ruled.pulse import Pulse
from teampair.engine.ruled.settling import Task
from teampair.engine.search import best_teams
from teampair.engine.types import Effort

WORK: dict[Effort, float] = {"quick": 0.25, "normal": 1.0, "thorough": 5.0}
_MOST_LISTED = 150_000


@dataclass(frozen=True)
class SectionSolver:
    answers: Answers
    rules: NumberedRules
    task: Task
    values: Floats
    rng: np.random.Generator
    effort: Effort
    pulse: Pulse

    def solve(self) -> list[list[int]] | None:
        """Return teams numbered within the section, or None if none met the hard rules."""
        sizes, packed = self.task.section.sizes, self.task.packed
        if len(sizes) == 1:
            return packed
        if set(sizes) == {2} and sum(sizes) <= MOST_PAIRED:
            return best_matching(self._costs(TIE_BREAK))
        if exact.within_reach(sizes):
            return exact.best_exactly(self._costs(TIE_BREAK), sizes)
        listed = packed is not None and team_count(sizes) <= _MOST_LISTED
        costs = self._costs(TIE_BREAK if listed else SLOPE)
        teams = self._listed(costs, packed) if listed and packed else self._searched(costs)
        return None if costs.total(teams)[HARD] else costs.unseated(teams)

    def _costs(self, steepness: float) -> Costs:
        section, blocks = self.task.section, self.task.blocks
        return Costs.build(self.answers, self.rules, section, blocks, self.values, steepness)

    def _listed(self, costs: Costs, packed: list[list[int]]) -> Ints:
        search = self._search(costs, costs.seated(packed))
        # Where many teams tie, a good start often spares the integer program altogether.
        search.swap(1, self.pulse.part(0, 0.2))
        teams, proven = best_regrouping(costs, search.teams, self.pulse)
        if proven:
            return teams
        search = self._search(costs, costs.seated(costs.unseated(teams)))
        search.swap(2, self.pulse.part(0.5, 1))
        return search.teams

    def _searched(self, costs: Costs) -> Ints:
        sizes, pulse = self.task.section.sizes, self.pulse
        free = best_teams(self.values, sizes, self.rng, self.effort, pulse.part(0, 0.2).beat)
        search = self._search(costs, costs.seated(free))
        if not search.levels[:VALUE].any():
            return search.teams
        if search.dive(pulse.part(0.2, 0.6)):
            search.press(pulse.part(0.6, 0.8))
            search.swap(3, pulse.part(0.8, 1))
        else:
            search.swap(9, pulse.part(0.2, 1))
        if search.levels[HARD].any() and self.task.packed:
            search = self._search(costs, costs.seated(self.task.packed))
            search.swap(9, pulse)
        return search.teams

    def _search(self, costs: Costs, teams: Ints) -> Search:
        return Search(costs, teams, WORK[self.effort], self.rng)
