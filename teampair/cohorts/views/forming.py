"""Choosing what to form."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from teampair.cohorts.actions.runs import request_run, request_runs
from teampair.cohorts.forms.forming import FormingForm, shape_of
from teampair.cohorts.views.loading import actor, load_round
from teampair.cohorts.views.replies import posted
from teampair.cohorts.workbench.rulebook import without_value
from teampair.cohorts.workbench.setting import Setting

# The page starts from the last choices, so that a wish is not dropped unnoticed.
REMEMBERED = ("shape", "size", "teams", "count", "panel", "avoid")
REMEMBERED_WITH_ANSWERS = (*REMEMBERED, "nobody_left_out", "one_of_top")


def form_teams(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    setting = Setting(round)
    form = FormingForm(posted(request), setting, _starting_choices(request, setting))
    if form.is_valid():
        data, options = form.cleaned_data, form.options()
        _remember(request, form)
        if not data["compare"]:
            return redirect(request_run(actor(request), round, options[0], data["key"]))
        runs = request_runs(actor(request), round, options, data["key"])
        return redirect(reverse("compare", args=[round.pk], query={"run": [r.pk for r in runs]}))
    choices = form.data or {field.name: field.initial for field in form}
    plan = _plan(setting, choices)
    # The published runs and any that are ticked come first; the rest are a click away.
    boxes = [(b, b.data["selected"] or b.data["value"] in setting.published) for b in form["avoid"]]
    context = {
        "round": round,
        "form": form,
        "answered": setting.answered,
        "rules": setting.rulebook.in_force,
        "comparing": plan["plan"].cleaned_data.get("compare"),
        "likely_runs": [box for box, likely in boxes if likely],
        "other_runs": [box for box, likely in boxes if not likely],
    }
    return render(request, "forming/form.html", context | plan)


@require_POST
def planned_sizes(request: HttpRequest, round_id: int) -> HttpResponse:
    context = _plan(Setting(load_round(request, round_id)), request.POST)
    if context["plan"].is_valid():
        _remember(request, context["plan"])
    return render(request, "forming/_sizes.html", context)


def _remember(request: HttpRequest, form: FormingForm) -> None:
    data, setting = form.cleaned_data, form.setting
    names = REMEMBERED_WITH_ANSWERS if setting.answered else REMEMBERED
    choices = {name: data[name] for name in names if data[name] is not None}
    request.session[f"forming:{setting.round.pk}"] = choices


def _starting_choices(request: HttpRequest, setting: Setting) -> dict[str, Any]:
    choices = {**request.session.get(f"forming:{setting.round.pk}", {})}
    like = request.GET.get("like", "")
    if like.isdecimal() and (run := setting.round.runs.filter(pk=like[:18]).first()):
        choices |= shape_of(run)
    if "rotate" in request.GET:
        choices["avoid"] = sorted(setting.published)
    return choices | {"compare": "compare" in request.GET}


def _plan(setting: Setting, choices: Any) -> dict[str, Any]:
    plan = FormingForm(choices, setting)
    plan.is_valid()
    within = setting.rulebook.rules().within
    return {
        "plan": plan,
        "sitting_out": plan.students - sum(plan.sizes),
        "within": within,
        "unsectioned": [s for column in within for s in without_value(setting.students, column)],
    }
