"""Mail to students. The text is made as it is sent, so that no link is ever stored."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from teampair.cohorts.models.cohorts import Student
from teampair.cohorts.models.rounds import Round


class Mail(models.Model):
    class Kind(models.TextChoices):
        INVITATION = "invitation", _("Invitation")
        REMINDER = "reminder", _("Reminder")
        TEAM = "team", _("Team")

    class Status(models.TextChoices):
        QUEUED = "queued", _("waiting")
        SENDING = "sending", _("being sent")
        SENT = "sent", _("sent")
        FAILED = "failed", _("failed")
        OUTDATED = "outdated", _("sent to an old address, or with an old link")
        DROPPED = "dropped", _("no longer needed")

    round = models.ForeignKey(Round, models.CASCADE, related_name="mails")
    student = models.ForeignKey(Student, models.CASCADE, related_name="mails")
    kind = models.CharField(max_length=10, choices=Kind)
    # What caused it: a student gets one mail of a kind for each occasion.
    occasion = models.CharField(max_length=64)
    site_url = models.CharField(max_length=300)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.CharField(max_length=300, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    # When the next try is due, or when the present one began.
    due_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["round", "student", "kind", "occasion"], name="one_mail_an_occasion"
            )
        ]

    def __str__(self) -> str:
        return f"Mail {self.pk}"
