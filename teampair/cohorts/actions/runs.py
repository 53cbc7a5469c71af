"""Asking for a run, and publishing one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from teampair.cohorts.actions.audit import Action, record
from teampair.cohorts.actions.errors import Refused
from teampair.cohorts.actions.locks import lock
from teampair.cohorts.actions.mail import announce_teams
from teampair.cohorts.actions.rounds import close_round
from teampair.cohorts.actions.signals import run_queued
from teampair.cohorts.models import Instructor, Round, Run, RunInputs, Student
from teampair.cohorts.snapshots import current_rankings, freeze_people
from teampair.engine.request import Request
from teampair.engine.types import ENGINE_VERSION


@transaction.atomic
def request_run(
    actor: Instructor | None,
    round: Round,
    options: Request,
    key: UUID | None = None,
    parent: Run | None = None,
    team_names: Sequence[str] = (),
) -> Run:
    """Close the round, freeze today's rankings with `options`, and queue the forming.

    `team_names` go to the first groups, which are those of the locks.
    """
    lock(round)
    if key and (made := round.runs.filter(request_key=key).first()):
        return made
    students = list(round.participants)
    if len(students) < 2:
        raise Refused(_("It takes at least two students to form teams."))
    close_round(actor, round)
    request = replace(options, rankings=current_rankings(round, students))
    run = store_run(
        actor, round, request, students, request_key=key, parent=parent, team_names=list(team_names)
    )
    record(actor, Action.FORMED, run, run.get_method_display())
    run_queued.send(Run, run_id=run.pk)
    return run


def store_run(
    actor: Instructor | None,
    round: Round,
    request: Request,
    students: Iterable[Student],
    **fields: Any,
) -> Run:
    """Store a run with its inputs. The caller holds the round's lock."""
    run = Run.objects.create(
        round=round,
        number=(round.runs.aggregate(last=Max("number"))["last"] or 0) + 1,
        created_by=actor,
        created_by_name=str(actor or ""),
        kind=request.kind,
        method=request.method,
        seed=request.seed,
        engine_version=ENGINE_VERSION,
        people=freeze_people(students),
        **fields,
    )
    RunInputs.objects.create(run=run, data=request.to_dict())
    return run


@transaction.atomic
def cancel_run(actor: Instructor, run: Run) -> None:
    pending = Run.objects.filter(pk=run.pk, status__in=[Run.Status.QUEUED, Run.Status.RUNNING])
    if pending.update(status=Run.Status.CANCELLED, finished_at=timezone.now()):
        record(actor, Action.CANCELLED, run)


@transaction.atomic
def publish_run(actor: Instructor, run: Run, mail_from_site: str | None = None) -> int:
    """Show students this run. Given the site's address, mail them too, and return how many."""
    lock(run.round)
    if not run.is_done:
        raise Refused(_("This run has no teams to publish."))
    if run.is_published:
        return 0
    run.round.published_run = run
    run.round.save(update_fields=["published_run"])
    record(actor, Action.PUBLISHED, run)
    return announce_teams(actor, run, mail_from_site) if mail_from_site else 0


@transaction.atomic
def unpublish_run(actor: Instructor, run: Run) -> None:
    if Round.objects.filter(published_run=run).update(published_run=None):
        record(actor, Action.UNPUBLISHED, run)
