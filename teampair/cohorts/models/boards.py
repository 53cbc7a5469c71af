"""Edits by hand that are not yet saved as a run."""

from django.conf import settings
from django.db import models

from teampair.cohorts.models.runs import Run


class Edits(models.Model):
    """One instructor's steps on one run's board. Each has their own, so none is overwritten."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="edits")
    instructor = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    # Each is [verb, number, number or name], as `Board.take` reads it. Students are ids.
    steps = models.JSONField(default=list)
    # Rises with every change, so that a stale tab or a second click is noticed.
    revision = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "instructor"], name="one_board_each")]

    def __str__(self) -> str:
        return f"Edits {self.pk}"
