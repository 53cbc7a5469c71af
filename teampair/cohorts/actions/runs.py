"""Asking for a run, and publishing one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any
from uuid import UUID, uuid5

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

ONE_SITTING = timedelta(hours=1)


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


@transaction.atomic
def request_runs(
    actor: Instructor, round: Round, options: Iterable[Request], key: UUID | None = None
) -> list[Run]:
    """Queue a run for each of several methods, all on the same rankings."""
    return [request_run(actor, round, each, key and uuid5(key, each.method)) for each in options]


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
def publish_over(
    actor: Instructor, run: Run, seen: int | None, mail_from_site: str | None = None
) -> int:
    """Publish, provided that the run which was out when the page was opened still is."""
    lock(run.round)
    if not run.is_published:
        check_published(run.round, seen)
    return publish_run(actor, run, mail_from_site)


def check_published(round: Round, seen: int | None) -> None:
    """Refuse unless `seen` is the published run's id. The caller holds the round's lock."""
    if round.published_run_id == seen:
        return
    if round.published_run is None:
        raise Refused(_("The teams were unpublished after you opened this page. Look again first."))
    entry = round.trail.filter(action=Action.PUBLISHED).order_by("pk").last()
    words = {"who": entry.actor_name if entry else _("Someone"), "run": round.published_run}
    raise Refused(
        _("%(who)s published %(run)s after you opened this page, so nothing was changed.") % words
    )


def note_viewing(actor: Instructor, run: Run) -> None:
    """Record that individual rankings were shown, once for a sitting and not for every click."""
    lately = timezone.now() - ONE_SITTING
    if not run.trail.filter(action=Action.VIEWED, actor=actor, at__gt=lately).exists():
        record(actor, Action.VIEWED, run)


@transaction.atomic
def unpublish_run(actor: Instructor, run: Run) -> None:
    if Round.objects.filter(published_run=run).update(published_run=None):
        record(actor, Action.UNPUBLISHED, run)
