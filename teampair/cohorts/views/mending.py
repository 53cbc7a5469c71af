"""Placing a late arrival, or closing a leaver's gap, after a preview."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from teampair.cohorts.actions.editing import save_mending
from teampair.cohorts.forms.editing import PublishForm
from teampair.cohorts.snapshots import people_of
from teampair.cohorts.views.handout import report_mail
from teampair.cohorts.views.loading import actor, load_run
from teampair.cohorts.views.replies import posted, site_url
from teampair.cohorts.views.runs import can_mail
from teampair.cohorts.workbench.basis import Basis
from teampair.cohorts.workbench.changes import changed_teams, changes
from teampair.cohorts.workbench.figures import check_rules, figures_of, verdict
from teampair.cohorts.workbench.mending import Mending, mend
from teampair.cohorts.workbench.rulebook import explain_refusal
from teampair.engine import RulesNotMet


def mend_run(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id, done=True)
    basis, form = Basis(run), PublishForm(posted(request))
    context: dict[str, Any] = {"run": run, "round": run.round, "form": form}
    if not basis.arrived and not basis.left:
        return render(request, "runs/mend.html", context)
    try:
        mending = mend(basis)
    except RulesNotMet as error:
        context["refusal"] = explain_refusal(error, basis.students)
        return render(request, "runs/mend.html", context)
    if form.is_valid() and request.POST.get("previewed") == mending.fingerprint:
        data = form.cleaned_data
        site = site_url(request) if data["mail"] else None
        saved, mails = save_mending(actor(request), basis, mending, data["key"], data["seen"], site)
        if saved.is_published:
            report_mail(request, mails, _("Published. Each student now sees their own team."))
        return redirect(saved)
    if form.is_bound:
        messages.warning(request, _("The class changed after the preview. This is the new one."))
    return render(request, "runs/mend.html", context | _preview(basis, mending))


def _preview(basis: Basis, mending: Mending) -> dict[str, Any]:
    people = {**people_of(basis.run), **basis.people}
    return {
        "mending": mending,
        **changes(basis, mending, people),
        "teams": changed_teams(basis, mending, people),
        "figures": figures_of(basis.answers, mending.groups, basis.stored.kind),
        "can_mail": can_mail(basis.run.round),
        "broken": verdict(check_rules(basis, mending.groups), people, mending.names)["broken"],
    }
