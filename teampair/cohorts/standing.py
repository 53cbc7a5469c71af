"""Where a cohort stands on the way from a class list to published teams."""

from dataclasses import dataclass

from teampair.cohorts.membership import roster_drift
from teampair.cohorts.models import Cohort, Round, Run, Student


@dataclass(frozen=True)
class Standing:
    students: int
    round: Round | None = None
    asked: int = 0
    answered: int = 0
    latest_run: Run | None = None
    arrived: tuple[Student, ...] = ()
    left: tuple[str, ...] = ()

    @property
    def step(self) -> int:
        """1 roster, 2 rankings, 3 teams, 4 publishing; 5 when all is done."""
        if self.round and self.round.published_run_id and not self.round.is_open:
            return 5
        if self.students < 2:
            return 1
        if self.round is None or self.round.stage != "closed":
            return 2
        return 4 if self.latest_run else 3


def standing_of(cohort: Cohort) -> Standing:
    students, round = cohort.roster.count(), cohort.rounds.order_by("pk").last()
    if round is None:
        return Standing(students)
    arrived, left = roster_drift(round, round.published_run) if round.published_run else ([], [])
    done = round.runs.filter(status=Run.Status.DONE).defer("people", "result")
    return Standing(
        students=students,
        round=round,
        asked=round.participants.count(),
        answered=round.answers.count(),
        latest_run=done.order_by("pk").last(),
        arrived=tuple(arrived),
        left=tuple(left),
    )
