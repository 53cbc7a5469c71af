"""Erasing a round's rankings once they are old. Its teams are kept."""

from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Exists, Max, OuterRef, QuerySet, Subquery
from django.utils.translation import gettext as _

from teampair.cohorts import redaction
from teampair.cohorts.actions.audit import Action, record
from teampair.cohorts.actions.errors import Refused
from teampair.cohorts.actions.locks import lock
from teampair.cohorts.actions.rounds import close_round
from teampair.cohorts.actions.runs import cancel_run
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


def _due(now: datetime, rounds: QuerySet[Round]) -> list[Round]:
    """The period runs from a round's last sign of life, so one left open is not kept for ever."""
    answers = Ranking.objects.filter(round=OuterRef("pk"))
    openings = AuditEntry.objects.filter(round=OuterRef("pk"), action=Action.OPENED)
    holding = rounds.filter(
        Exists(answers) | Exists(Run.objects.filter(round=OuterRef("pk"))), rankings_erased_at=None
    ).exclude(state=Round.State.OPEN, deadline__gt=now)
    if not settings.RETENTION_DAYS:
        holding = holding.exclude(cohort__retention_days=None)
    dated = holding.select_related("cohort").annotate(
        answered_at=Subquery(answers.values("round").annotate(at=Max("changed_at")).values("at")),
        opened_at=Subquery(openings.order_by("-pk").values("at")[:1]),
    )
    due = []
    for round in dated:
        signs = [round.created_at, round.opened_at, round.answered_at, round.closed_at]
        days = retention_days(round.cohort)
        if days and (now - max(filter(None, signs))) / timedelta(days=1) >= days:
            due.append(round)
    return list(due)


def _erase_rankings(round: Round, now: datetime) -> None:
    close_round(None, round)
    cancel_pending_runs(round)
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


def cancel_pending_runs(round: Round) -> None:
    for run in round.runs.filter(status__in=[Run.Status.QUEUED, Run.Status.RUNNING]):
        cancel_run(None, run)  # type: ignore[arg-type]
