"""Erasing a round's rankings once they are old. Its teams are kept."""

from collections.abc import Iterator
from datetime import datetime

from django.conf import settings
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from teampair.cohorts import redaction
from teampair.cohorts.actions.audit import Action, record
from teampair.cohorts.actions.erasure import cancel_pending_runs, clear_traces
from teampair.cohorts.actions.errors import Refused
from teampair.cohorts.actions.locks import lock
from teampair.cohorts.actions.rounds import close_round
from teampair.cohorts.models import AuditEntry, Cohort, Ranking, Round, Run, RunInputs


def retention_days(cohort: Cohort) -> int | None:
    """Return the shorter of the site's period and the cohort's own."""
    return min(filter(None, [settings.RETENTION_DAYS, cohort.retention_days]), default=None)


def apply_retention(now: datetime) -> None:
    """Erase the rankings that are due. Any number of workers may call this at once."""
    for round in _due(now, Round.objects.all()):
        try:
            with transaction.atomic():
                lock(round)
                # It may have been reopened or erased since it was listed.
                if _due(now, Round.objects.filter(pk=round.pk)):
                    _erase_rankings(round, now)
        except Refused:
            continue


def rounds_past(cohort: Cohort, days: int | None) -> list[Round]:
    """Return the rounds whose rankings a period of this length would erase at once."""
    idle = _idle_days(timezone.now(), cohort.rounds.all())
    return [round for round, age in idle if days and age >= days]


def _due(now: datetime, rounds: QuerySet[Round]) -> list[Round]:
    if not settings.RETENTION_DAYS:
        rounds = rounds.exclude(cohort__retention_days=None)
    idle = _idle_days(now, rounds)
    return [round for round, age in idle if (days := retention_days(round.cohort)) and age >= days]


def _idle_days(now: datetime, rounds: QuerySet[Round]) -> Iterator[tuple[Round, int]]:
    """Count from a round's last sign of life, so that one left open is not kept for ever."""
    answers = Ranking.objects.filter(round=OuterRef("pk"))
    openings = AuditEntry.objects.filter(round=OuterRef("pk"), action=Action.OPENED)
    holding = rounds.filter(
        Exists(answers) | Exists(Run.objects.filter(round=OuterRef("pk"))), rankings_erased_at=None
    ).exclude(state=Round.State.OPEN, deadline__gt=now)
    dated = holding.select_related("cohort").annotate(
        answered_at=Subquery(answers.order_by("-changed_at").values("changed_at")[:1]),
        opened_at=Subquery(openings.order_by("-pk").values("at")[:1]),
    )
    for round in dated.order_by("pk"):
        signs = [round.created_at, round.opened_at, round.answered_at, round.closed_at]
        yield round, (now - max(filter(None, signs))).days


def _erase_rankings(round: Round, now: datetime) -> None:
    close_round(None, round)
    cancel_pending_runs(None, round)
    for run in round.runs.defer("people").iterator(chunk_size=1):
        data = RunInputs.objects.get(run=run).data
        everyone = set(data["students"])
        RunInputs.objects.filter(run=run).update(
            data=redaction.inputs_without_rankings(data, everyone)
        )
        if run.result:
            run.result = redaction.result_without_rankings(run.result, everyone)
        run.erased_at = now
        run.save(update_fields=["result", "erased_at"])
    round.rankings.all().delete()
    round.late.clear()
    round.rankings_erased_at = now
    round.save(update_fields=["rankings_erased_at"])
    record(None, Action.ERASED, round, _("Rankings past the retention period"))
    clear_traces()
