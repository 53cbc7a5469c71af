"""An instructor's cohorts."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from teampair.cohorts.actions.cohorts import create_cohort, update_cohort
from teampair.cohorts.actions.sample import create_sample
from teampair.cohorts.forms.cohorts import CohortForm, CohortSettingsForm
from teampair.cohorts.forms.rendering import OnceForm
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
    context = {"cohort": cohort, "standing": standing_of(cohort), "rounds": rounds}
    return render(request, "cohorts/overview.html", context)


def cohort_settings(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id)
    names = ("name", "time_zone", "course", "skills")
    initial = {name: getattr(cohort, name) for name in names} | {"skills": "\n".join(cohort.skills)}
    form = CohortSettingsForm(posted(request), initial=initial)
    if form.is_valid():
        update_cohort(cohort, **{name: form.cleaned_data[name] for name in names})
        messages.success(request, _("The settings are saved."))
        return redirect("cohort_settings", cohort.pk)
    return render(request, "cohorts/settings.html", {"cohort": cohort, "form": form})
