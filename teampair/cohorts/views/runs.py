"""Runs: their history, their teams, and publishing them."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from teampair.cohorts.actions import mail, runs
from teampair.cohorts.membership import roster_drift
from teampair.cohorts.models import Run
from teampair.cohorts.places import stated_places
from teampair.cohorts.snapshots import grouping_of, people_of
from teampair.cohorts.views.handout import report_mail
from teampair.cohorts.views.loading import actor, load_round, load_run
from teampair.cohorts.views.replies import site_url


def history(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    figures = ("mean_place", "top_three", "answered")
    listed = round.runs.defer("people", "result").annotate(
        parent_number=F("parent__number"),
        **{name: F(f"result__report__{name}") for name in figures},
    )
    if not listed:
        return redirect("form_teams", round.pk)
    return render(request, "runs/history.html", {"round": round, "runs": listed.order_by("-pk")})


def run(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id)
    context = {"run": run, "round": run.round}
    if run.result is None:
        return render(
            request, "runs/pending.html" if run.is_pending else "runs/failed.html", context
        )
    arrived, left = roster_drift(run.round, run)
    can_mail = settings.MAIL_CONFIGURED and run.round.participants.exclude(email="").exists()
    extra = {"arrived": arrived, "left": left, "can_mail": can_mail}
    return render(request, "runs/run.html", context | extra | _teams_and_report(run, run.result))


def _teams_and_report(run: Run, result: dict[str, Any]) -> dict[str, Any]:
    people, places, report = people_of(run), stated_places(run), result["report"]
    grouping, silent = grouping_of(run), set(report["silent"])
    teams = [
        {
            "name": team.name,
            "members": [
                {
                    "name": person.name,
                    "silent": person.key in silent,
                    "answered": person.key in places,
                    "places": sorted(places.get(person.key, {}).values()),
                }
                for person in team.members
            ],
        }
        for team in grouping.teams
    ]
    return {
        "teams": teams,
        "sizes": [len(group) for group in run.groups],
        "unassigned": grouping.unassigned,
        "report": report,
        "rated": len(report["placements"]),
        "guarantee": result["guarantee"],
        "worst_off": [people[key].name for key in report["worst_off"]],
    }


@require_POST
def cancel_run(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id)
    runs.cancel_run(actor(request), run)
    return redirect(run)


@require_POST
def publish(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id)
    site = site_url(request) if "mail" in request.POST else None
    count = runs.publish_run(actor(request), run, site)
    report_mail(request, count, _("Published. Each student now sees their own team."))
    return redirect(run)


@require_POST
def unpublish(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id)
    runs.unpublish_run(actor(request), run)
    messages.success(request, _("Students no longer see these teams."))
    return redirect(run)


@require_POST
def mail_teams(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id)
    count = mail.announce_teams(actor(request), run, site_url(request))
    report_mail(request, count, _("Everyone with an email address has been told of their team."))
    return redirect(run)
