"""A cohort's life: created, shared, archived and deleted."""

from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from teampair.cohorts.actions.audit import Action, record
from teampair.cohorts.actions.erasure import cancel_pending_runs, clear_traces, lock_whole
from teampair.cohorts.actions.errors import Refused
from teampair.cohorts.actions.locks import lock
from teampair.cohorts.actions.rounds import close_round
from teampair.cohorts.models import Cohort, Instructor, Mail, Round


@transaction.atomic
def create_cohort(
    actor: Instructor, name: str, time_zone: str = "UTC", key: UUID | None = None
) -> Cohort:
    lock(actor)
    if key and (made := actor.cohorts.filter(request_key=key).first()):
        return made
    cohort = Cohort.objects.create(name=name, time_zone=time_zone, request_key=key)
    cohort.instructors.add(actor)
    record(actor, Action.CREATED, cohort)
    return cohort


def update_cohort(cohort: Cohort, **fields: Any) -> None:
    Cohort.objects.filter(pk=cohort.pk).update(**fields)
    cohort.refresh_from_db()


@transaction.atomic
def set_retention(actor: Instructor, cohort: Cohort, days: int | None) -> None:
    lock(cohort)
    if days != cohort.retention_days:
        update_cohort(cohort, retention_days=days)
        detail = ngettext("%s day", "%s days", days) % days if days else _("None of its own")
        record(actor, Action.RETENTION, cohort, detail)


@transaction.atomic
def add_instructor(actor: Instructor, cohort: Cohort, instructor: Instructor) -> None:
    lock(cohort)
    if not cohort.instructors.contains(instructor):
        cohort.instructors.add(instructor)
        record(actor, Action.INSTRUCTORS, cohort, _("Added %s") % instructor)


@transaction.atomic
def remove_instructor(actor: Instructor, cohort: Cohort, instructor: Instructor) -> None:
    lock(cohort)
    if not cohort.instructors.filter(is_active=True).exclude(pk=instructor.pk).exists():
        raise Refused(_("A cohort needs an instructor. Add another one first."))
    if cohort.instructors.contains(instructor):
        cohort.instructors.remove(instructor)
        record(actor, Action.INSTRUCTORS, cohort, _("Removed %s") % instructor)


@transaction.atomic
def hand_over(actor: Instructor, cohort: Cohort, heir: Instructor, *, keep_others: bool) -> None:
    add_instructor(actor, cohort, heir)
    if not keep_others:
        for other in cohort.instructors.exclude(pk=heir.pk):
            remove_instructor(actor, cohort, other)


@transaction.atomic
def archive_cohort(actor: Instructor, cohort: Cohort) -> None:
    """Stop everything that is under way. The pages stay readable, and refuse changes."""
    rounds = lock_whole(cohort)
    if cohort.archived_at:
        return
    for round in rounds:
        if round.state == Round.State.OPEN:
            close_round(actor, round)
        round.late.clear()
        cancel_pending_runs(actor, round)
    waiting = Mail.objects.filter(round__cohort=cohort, status=Mail.Status.QUEUED)
    waiting.update(status=Mail.Status.DROPPED)
    update_cohort(cohort, archived_at=timezone.now())
    record(actor, Action.ARCHIVED, cohort)


@transaction.atomic
def unarchive_cohort(actor: Instructor, cohort: Cohort) -> None:
    lock(cohort)
    if cohort.archived_at:
        update_cohort(cohort, archived_at=None)
        record(actor, Action.UNARCHIVED, cohort)


@transaction.atomic
def delete_cohort(actor: Instructor, cohort: Cohort) -> None:
    """Delete all of it but its audit trail, which names no student."""
    lock_whole(cohort)
    record(actor, Action.DELETED, cohort, _("The cohort"))
    cohort.delete()
    clear_traces()


@transaction.atomic
def delete_round(actor: Instructor, round: Round) -> None:
    lock(round.cohort)
    lock(round)
    record(actor, Action.DELETED, round.cohort, _("The round “%s”") % round)
    round.delete()
    clear_traces()
