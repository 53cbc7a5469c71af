"""Jobs that the pages for accounts and for review hand to the worker."""

from django_tasks import task

from teampair.cohorts.actions import staff_mail, verifying


@task(queue_name="mail")
def mail_reset_link(instructor_id: int, site_url: str) -> None:
    staff_mail.mail_reset_link(instructor_id, site_url)


@task(queue_name="runs")
def verify_run(run_id: int, actor_id: int) -> None:
    verifying.verify_run(run_id, actor_id)
