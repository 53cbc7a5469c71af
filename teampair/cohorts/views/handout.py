"""The ways of getting students in: mail, paper, the room, and plain links."""

from django.conf import settings
from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from teampair.cohorts.actions import mail, room
from teampair.cohorts.actions.audit import Action, record
from teampair.cohorts.models import Mail
from teampair.cohorts.search import by_name
from teampair.cohorts.views.loading import actor, load_round
from teampair.cohorts.views.replies import download, is_local, page_of, site_url
from teampair.files.exports import write_csv

SLIPS_AT_ONCE = 60


def hand_out(request: HttpRequest, round_id: int) -> HttpResponse:
    round, site = load_round(request, round_id), site_url(request)
    last_mail = {m.student_id: m for m in round.mails.select_related("student").order_by("pk")}
    sent = round.mails.filter(status=Mail.Status.SENT).values("student").distinct()
    context = {
        "round": round,
        "site": site,
        "site_is_local": is_local(site),
        "mail_configured": settings.MAIL_CONFIGURED,
        "asked": round.participants.count(),
        "namesakes": list(round.participants.exclude(label=F("name"))),
        "without_email": round.participants.filter(email="").count(),
        "uninvited": mail.uninvited(round).count(),
        "unanswered": mail.unanswered(round).count(),
        "invited": sent.filter(kind=Mail.Kind.INVITATION).count(),
        "reminded": sent.filter(kind=Mail.Kind.REMINDER).count(),
        "waiting": round.mails.filter(status__in=[Mail.Status.QUEUED, Mail.Status.SENDING]).count(),
        "troubles": [m for m in last_mail.values() if m.error],
    }
    return render(request, "handout/choose.html", context)


def report_mail(request: HttpRequest, count: int, nobody: str) -> None:
    text = ngettext("%(count)s email is on its way.", "%(count)s emails are on their way.", count)
    messages.success(request, text % {"count": count} if count else nobody)


@require_POST
def invite(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    count = mail.invite_students(actor(request), round, site_url(request))
    report_mail(request, count, _("Everyone with an email address has been invited."))
    return redirect("hand_out", round.pk)


@require_POST
def remind(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    count = mail.remind_students(actor(request), round, site_url(request))
    report_mail(request, count, _("Everyone has answered, or was reminded in the last half hour."))
    return redirect("hand_out", round.pk)


def links(request: HttpRequest, round_id: int) -> HttpResponse:
    return _personal_page(request, round_id, "handout/links.html", 100)


def slips(request: HttpRequest, round_id: int) -> HttpResponse:
    return _personal_page(request, round_id, "handout/slips.html", SLIPS_AT_ONCE)


def _personal_page(request: HttpRequest, round_id: int, template: str, size: int) -> HttpResponse:
    round, site = load_round(request, round_id), site_url(request)
    record(actor(request), Action.LINKS, round)
    page = page_of(request, by_name(round.participants), size)
    context = {
        "round": round,
        "site": site,
        "site_is_local": is_local(site),
        "page": page,
        "rows": [(student, site + student.link_path) for student in page],
    }
    return render(request, template, context)


def links_file(request: HttpRequest, round_id: int) -> HttpResponse:
    round, site = load_round(request, round_id), site_url(request)
    record(actor(request), Action.LINKS, round, "CSV")
    rows = [[s.label, s.email, site + s.link_path, s.code] for s in by_name(round.participants)]
    content = write_csv([["name", "email", "link", "code"], *rows])
    return download(content, f"{round.cohort} links", "csv", "text/csv; charset=utf-8")


@require_POST
def open_door(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    room.open_door(round, accepts_new_names="new_names" in request.POST)
    return redirect("door", round.pk)


@require_POST
def close_door(request: HttpRequest, round_id: int) -> HttpResponse:
    round = load_round(request, round_id)
    room.close_door(round)
    messages.success(request, _("The door is closed. Those who have joined can still answer."))
    return redirect(round)


def door(request: HttpRequest, round_id: int) -> HttpResponse:
    round, site = load_round(request, round_id), site_url(request)
    code = round.room_code if round.is_open else None
    context = {
        "round": round,
        "site": site,
        "site_is_local": is_local(site),
        "code": code,
        "join_url": site + reverse("student:join", args=[code]) if code else "",
        "answered": round.answers.count(),
        "asked": round.participants.count(),
    }
    return render(request, "handout/door.html", context)
