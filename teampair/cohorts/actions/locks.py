"""Makes writers to one cohort or round take turns. Lock the cohort first where both are needed."""

from django.core.exceptions import ObjectDoesNotExist
from django.db.models import Model
from django.utils.translation import gettext as _

from teampair.cohorts.actions.errors import Refused


def lock(row: Model) -> None:
    """Hold the row until the transaction ends, and bring the object up to date."""
    rows = row.__class__._default_manager.select_for_update(no_key=True)
    try:
        row.refresh_from_db(from_queryset=rows)
    except ObjectDoesNotExist:
        raise Refused(_("That has been deleted in the meantime.")) from None
