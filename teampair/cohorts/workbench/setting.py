"""What the forming page knows of a round before anything is chosen."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from teampair.cohorts.models import Round, Run
from teampair.cohorts.workbench.rulebook import Rulebook

# Students are asked for about this many, unless they rank the whole class.
TOP_CHOICES = 5


class Setting:
    def __init__(self, round: Round) -> None:
        self.round = round
        self.students = list(round.participants)
        self.answered = round.answers.count()
        self.rulebook = Rulebook(round.cohort, self.students)
        self.top = suggested_top(round, len(self.students))
        listed = self._done().values(
            "pk", "number", title=F("round__title"), published=F("round__published_run")
        )
        runs = list(listed.order_by("-round", "-pk"))
        self.published = {run["pk"] for run in runs if run["published"] == run["pk"]}
        self.earlier_runs = [(run["pk"], _label(run)) for run in runs]

    def _done(self) -> QuerySet[Run]:
        return Run.objects.filter(round__cohort=self.round.cohort_id, status=Run.Status.DONE)

    def teammates_in(self, run_ids: Collection[int]) -> list[list[int]]:
        """Return the groups of these runs. In a ring, only neighbours have worked together."""
        groups: list[list[int]] = []
        chosen = self._done().filter(pk__in=run_ids).order_by("pk")
        for kind, own in chosen.values_list("kind", "result__groups"):
            if kind == Run.Kind.RING:
                own = [[own[0][at - 1], key] for at, key in enumerate(own[0])]
            groups += own
        return groups


def _label(run: Mapping[str, Any]) -> str:
    if run["published"] == run["pk"]:
        return _("%(title)s: the published teams") % run
    return _("%(title)s: run %(number)s") % run


def suggested_top(round: Round, students: int) -> int:
    """Return the N of "everyone gets one of their top N".

    Asked who differs most, a class names the same few outliers, who cannot join every team, so
    that question needs a longer reach. In a small class, N stays within the better half.
    """
    reach = 3
    if round.question == Round.Question.DIVERSE:
        reach = max(TOP_CHOICES, students // 4) if round.full_ranking else TOP_CHOICES
    return max(1, min(reach, students // 2))
