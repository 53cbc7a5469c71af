"""Creating staff accounts."""

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from teampair.cohorts import tokens
from teampair.cohorts.actions.errors import Refused
from teampair.cohorts.actions.locks import lock
from teampair.cohorts.models import Cohort, Instructor, Invitation


def has_administrator() -> bool:
    return Instructor.objects.filter(is_superuser=True, is_active=True).exists()


@transaction.atomic
def first_use_invitation() -> Invitation | None:
    """Return the link that creates the administrator, the same one until there is one."""
    if has_administrator():
        return None
    unused = Invitation.objects.filter(email="", used_at=None).order_by("pk").first()
    return unused or Invitation.objects.create(administrator=True)


def find_invitation(token: str) -> Invitation | None:
    in_time = Q(expires_at=None) | Q(expires_at__gt=timezone.now())
    found = Invitation.objects.filter(in_time, pk=tokens.row_of(token) or 0, used_at=None).first()
    if found is None or not tokens.same(token, found.token):
        return None
    return None if not found.email and has_administrator() else found


@transaction.atomic
def accept_invitation(invitation: Invitation, name: str, email: str, password: str) -> Instructor:
    lock(invitation)
    if invitation.used_at:
        raise Refused(_("This link has been used already. Sign in instead."))
    invitation.used_at = timezone.now()
    invitation.save(update_fields=["used_at"])
    instructor = Instructor.objects.create_user(
        username=email.lower(),
        email=email,
        password=password,
        name=name,
        is_staff=invitation.administrator,
        is_superuser=invitation.administrator,
    )
    if invitation.administrator:
        instructor.cohorts.add(*Cohort.objects.filter(is_sample=True, instructors=None))
    return instructor
