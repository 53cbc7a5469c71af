"""Sent inside the transaction that queues work, so that the job is stored with it or not at all."""

from django.dispatch import Signal

run_queued = Signal()
mail_queued = Signal()
