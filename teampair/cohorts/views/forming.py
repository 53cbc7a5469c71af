"""Choosing what to form."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from teampair.cohorts.actions.runs import request_run
from teampair.cohorts.forms.forming import FormingForm
from teampair.cohorts.models import Round
from teampair.cohorts.views.loading import actor, load_round
from teampair.cohorts.views.replies import posted


def form_teams(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    form = FormingForm(posted(request), round)
    if form.is_valid():
        return redirect(
            request_run(actor(request), round, form.options(), form.cleaned_data["key"])
        )
    choices = form.data or {field.name: field.initial for field in form}
    context = {"round": round, "form": form, "answered": round.answers.count()}
    return render(request, "forming/form.html", context | _plan(round, choices))


@require_POST
def planned_sizes(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    return render(request, "forming/_sizes.html", _plan(round, request.POST))


def _plan(round: Round, choices: Any) -> dict[str, Any]:
    plan = FormingForm(choices, round)
    plan.is_valid()
    return {"plan": plan, "sitting_out": plan.students - sum(plan.sizes)}
