"""Jobs that the pages for accounts and for review hand to the worker."""

from django.utils import timezone
from django_tasks import task

from teampair.cohorts.actions import staff_mail, verifying
from teampair.cohorts.actions.delivery import RETRY_AFTER

RESET_RETRIES = 4


@task(queue_name="mail")
def mail_reset_link(instructor_id: int, site_url: str, failures: int = 0) -> None:
    try:
        staff_mail.mail_reset_link(instructor_id, site_url)
    except OSError:
        if failures == RESET_RETRIES:
            raise
        again = mail_reset_link.using(run_after=timezone.now() + RETRY_AFTER[failures])
        again.enqueue(instructor_id, site_url, failures + 1)


@task(queue_name="runs")
def verify_run(run_id: int, actor_id: int) -> None:
    verifying.verify_run(run_id, actor_id)
