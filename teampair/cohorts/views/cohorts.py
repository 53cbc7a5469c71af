"""An instructor's cohorts."""

from django.conf import settings
from django.contrib import messages
from django.db.models import Count, Q
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from teampair.cohorts.actions.cohorts import create_cohort, update_cohort
from teampair.cohorts.actions.retention import retention_days
from teampair.cohorts.actions.sample import create_sample
from teampair.cohorts.forms.cohorts import (
    CohortForm,
    CohortSettingsForm,
    ColleagueForm,
    RetentionForm,
)
from teampair.cohorts.forms.rendering import OnceForm
from teampair.cohorts.models import Cohort
from teampair.cohorts.standing import standing_of
from teampair.cohorts.views.loading import actor, load_cohort
from teampair.cohorts.views.replies import posted


def home(request: HttpRequest) -> HttpResponse:
    cohorts = actor(request).cohorts.annotate(
        student_count=Count("students", filter=Q(students__removed_at=None))
    )
    context = {
        "cohorts": cohorts.filter(archived_at=None).order_by("-pk"),
        "archived": cohorts.exclude(archived_at=None).order_by("-pk"),
        "once": OnceForm(),
    }
    return render(request, "cohorts/home.html", context)


def new_cohort(request: HttpRequest) -> HttpResponse:
    form = CohortForm(posted(request))
    if form.is_valid():
        cohort = create_cohort(actor(request), **form.cleaned_data)
        return redirect("import_roster", cohort.pk)
    form.fields["time_zone"].widget.attrs["data-guess-zone"] = not form.is_bound
    return render(request, "cohorts/new.html", {"form": form})


@require_POST
def new_sample(request: HttpRequest) -> HttpResponse:
    form = OnceForm(request.POST)
    key = form.cleaned_data["key"] if form.is_valid() else None
    round = create_sample([actor(request)], key=key)
    messages.success(request, _("The sample class is ready, and most of it has answered."))
    return redirect("form_teams", round.pk)


def cohort(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id)
    rounds = cohort.rounds.annotate(run_count=Count("runs")).order_by("-pk")
    context = {
        "cohort": cohort,
        "standing": standing_of(cohort),
        "rounds": rounds,
        "once": OnceForm(),
    }
    return render(request, "cohorts/overview.html", context)


def cohort_settings(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id)
    form = CohortSettingsForm(posted(request), cohort)
    if form.is_valid():
        update_cohort(cohort, **{name: form.cleaned_data[name] for name in form.SETTINGS})
        messages.success(request, _("The settings are saved."))
        return redirect("cohort_settings", cohort.pk)
    return settings_page(request, cohort, form=form)


def settings_page(request: HttpRequest, cohort: Cohort, **submitted: Form) -> HttpResponse:
    """Show the settings, with the errors of whichever of its forms was submitted."""
    context = {
        "cohort": cohort,
        "form": CohortSettingsForm(None, cohort),
        "colleague_form": ColleagueForm(),
        "retention_form": RetentionForm(initial={"days": cohort.retention_days}),
        "instructors": cohort.instructors.order_by("name", "pk"),
        "rounds": cohort.rounds.order_by("-pk"),
        "site_days": settings.RETENTION_DAYS,
        "days": retention_days(cohort),
    }
    return render(request, "cohorts/settings.html", context | submitted)
