"""Who looks after a cohort, what was done in it, and how long it is kept."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from teampair.cohorts.actions import cohorts
from teampair.cohorts.actions.retention import rounds_past
from teampair.cohorts.forms.cohorts import ColleagueForm, DeleteCohortForm, RetentionForm
from teampair.cohorts.models import Cohort
from teampair.cohorts.trail import readable
from teampair.cohorts.views.cohorts import settings_page
from teampair.cohorts.views.loading import actor, load_cohort, load_round
from teampair.cohorts.views.replies import ask_first, posted

TRAIL_PAGE = 100


def _settings_path(cohort: Cohort) -> str:
    return reverse("cohort_settings", args=[cohort.pk])


@require_POST
def add_instructor(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id, even_archived=True)
    form = ColleagueForm(request.POST)
    if not form.is_valid():
        return settings_page(request, cohort, colleague_form=form)
    colleague = form.cleaned_data["colleague"]
    cohorts.add_instructor(actor(request), cohort, colleague)
    messages.success(request, _("%(name)s is an instructor here.") % {"name": colleague})
    return redirect(_settings_path(cohort))


def remove_instructor(request: HttpRequest, cohort_id: int, instructor_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id, even_archived=True)
    instructor = get_object_or_404(cohort.instructors.all(), pk=instructor_id)
    leaving, names = instructor == actor(request), {"name": instructor, "cohort": cohort}
    if request.method == "POST":
        cohorts.remove_instructor(actor(request), cohort, instructor)
        messages.success(request, _("%(name)s is no longer an instructor of %(cohort)s.") % names)
        return redirect("home" if leaving else _settings_path(cohort))
    return ask_first(
        request,
        title=(_("Leave %(cohort)s?") if leaving else _("Remove %(name)s from %(cohort)s?"))
        % names,
        body=_("Access to the cohort ends at once. Nothing in it is deleted."),
        button=_("Leave the cohort") if leaving else _("Remove the instructor"),
        back=_settings_path(cohort),
    )


def trail(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id)
    page = Paginator(readable(cohort.trail.all()), TRAIL_PAGE).get_page(request.GET.get("page"))
    return render(request, "custody/trail.html", {"cohort": cohort, "page": page})


@require_POST
def set_retention(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id, even_archived=True)
    form = RetentionForm(request.POST)
    if not form.is_valid():
        return settings_page(request, cohort, retention_form=form)
    days = form.cleaned_data["days"]
    due = rounds_past(cohort, days)
    if due and "confirmed" not in request.POST:
        context = {"cohort": cohort, "days": days, "due": due}
        return render(request, "custody/confirm_retention.html", context)
    cohorts.set_retention(actor(request), cohort, days)
    messages.success(request, _("The retention period is saved."))
    return redirect(_settings_path(cohort))


def archive_cohort(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id, even_archived=True)
    return confirm_archiving(request, cohort, back=_settings_path(cohort), then=reverse("home"))


def confirm_archiving(
    request: HttpRequest, cohort: Cohort, *, back: str, then: str
) -> HttpResponse:
    if request.method == "POST":
        cohorts.archive_cohort(actor(request), cohort)
        messages.success(request, _("%(cohort)s is archived.") % {"cohort": cohort})
        return redirect(then)
    return ask_first(
        request,
        title=_("Archive %(cohort)s?") % {"cohort": cohort},
        body=_(
            "Open rounds close, waiting mail is dropped and students’ links stop working. "
            "Its instructors can still read and export everything, and bring it back."
        ),
        button=_("Archive the cohort"),
        back=back,
    )


@require_POST
def unarchive_cohort(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id, even_archived=True)
    cohorts.unarchive_cohort(actor(request), cohort)
    messages.success(request, _("The cohort is back, and students’ links work again."))
    return redirect(cohort)


def delete_cohort(request: HttpRequest, cohort_id: int) -> HttpResponse:
    cohort = load_cohort(request, cohort_id, even_archived=True)
    return confirm_deletion(request, cohort, back=_settings_path(cohort), then=reverse("home"))


def confirm_deletion(request: HttpRequest, cohort: Cohort, *, back: str, then: str) -> HttpResponse:
    form = DeleteCohortForm(posted(request), cohort)
    if form.is_valid():
        cohorts.delete_cohort(actor(request), cohort)
        messages.success(request, _("%(cohort)s is deleted.") % {"cohort": cohort})
        return redirect(then)
    return ask_first(
        request,
        title=_("Delete %(cohort)s?") % {"cohort": cohort},
        body=_(
            "Its students, rounds, rankings and teams are deleted for all of its instructors. "
            "This cannot be undone."
        ),
        button=_("Delete the cohort"),
        back=back,
        form=form,
    )


def delete_round(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id, even_archived=True)
    if request.method == "POST":
        cohorts.delete_round(actor(request), round)
        messages.success(request, _("%(round)s is deleted.") % {"round": round})
        return redirect(round.cohort)
    return ask_first(
        request,
        title=_("Delete the round %(round)s?") % {"round": round},
        body=_(
            "Its rankings and all of its runs are deleted, and students no longer see its teams. "
            "This cannot be undone."
        ),
        button=_("Delete the round"),
        back=_settings_path(round.cohort),
    )
