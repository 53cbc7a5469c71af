"""The jobs that the worker runs, and its regular chores."""

from typing import Any

from django.dispatch import receiver
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from teampair.cohorts.actions import delivery, forming, mail, rounds, throttle
from teampair.cohorts.actions.signals import mail_queued, run_queued


@task(queue_name="runs")
def form_run(run_id: int) -> None:
    forming.form_run(run_id)


@task(queue_name="mail")
def send_mail() -> None:
    delivery.send_due_mail()


@receiver(run_queued)
def _enqueue_run(run_id: int, **_: Any) -> None:
    form_run.enqueue(run_id)


@receiver(mail_queued)
def _enqueue_mail(**_: Any) -> None:
    send_mail.enqueue()


def do_chores() -> None:
    """Do whatever has fallen due. Any number of workers may call this at once."""
    now = timezone.now()
    rounds.close_due_rounds(now)
    mail.remind_before_deadlines(now)
    forming.recover_runs(now)
    delivery.recover_mail(now)
    if delivery.due_mail(now).exists() and not DBTaskResult.objects.ready().filter(
        queue_name="mail"
    ):
        send_mail.enqueue()
    throttle.forget_expired_tallies()
