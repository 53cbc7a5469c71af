"""`teampair worker`: a thread for each queue, so that a long run never holds up mail."""

import threading
import time

from django.utils.crypto import get_random_string
from django_tasks_db.management.commands.db_worker import Worker

from teampair.cohorts.tasks import do_chores


def queue_worker(queue: str, *, batch: bool = False) -> Worker:
    return Worker(
        queue_names=[queue],
        interval=0.3,
        batch=batch,
        backend_name="default",
        startup_delay=False,
        max_tasks=None,
        worker_id=get_random_string(32),
        excluded_queue_names=[],
    )


def work() -> int:
    for queue in ("runs", "mail"):
        threading.Thread(target=queue_worker(queue).run, daemon=True).start()
    while True:
        do_chores()
        time.sleep(5)
