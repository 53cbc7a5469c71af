"""What the ranking editor shows, for a student or for an instructor entering their answer."""

from collections.abc import Sequence
from hashlib import blake2b
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest
from django.utils import timezone

from teampair.cohorts.models import Round, Student
from teampair.cohorts.search import matches

ENOUGH = 5
POOL_PAGE = 50

Classmate = dict[str, Any]


def classmates_of(round: Round, student: Student) -> list[Classmate]:
    """Return classmates' cards in an order of this student's own, so that none is favoured."""
    others = round.participants.exclude(pk=student.pk)
    salt = f"{student.nonce}:{round.pk}".encode()
    cards = [dict(card) for card in others.values("id", "label", "goes_by", "brings", "skills")]
    return sorted(cards, key=lambda card: blake2b(b"%d" % card["id"], key=salt).digest())


def version_of(classmates: Sequence[Classmate]) -> str:
    return blake2b(repr(classmates).encode(), digest_size=8).hexdigest()


def editor_context(
    request: HttpRequest, round: Round, student: Student, top: Sequence[int], bottom: Sequence[int]
) -> dict[str, Any]:
    classmates = classmates_of(round, student)
    pool = {card["id"]: card for card in classmates}
    top_cards = [pool.pop(key) for key in top if key in pool]
    bottom_cards = [pool.pop(key) for key in bottom if key in pool]
    # Without JavaScript, searching and paging post the form, so that the lists are kept.
    asked = request.POST or request.GET
    query = asked.get("q", "")
    found = [c for c in pool.values() if matches(query, c["label"], c["goes_by"], *c["skills"])]
    others = len(classmates)
    wanted = others if round.full_ranking else min(ENOUGH, others)
    if round.two_ended:
        wanted = min(ENOUGH, (others + 1) // 2)
    return {
        "round": round,
        "student": student,
        "top": top_cards,
        "bottom": bottom_cards,
        "has_bottom": round.two_ended or bool(bottom_cards),
        "wanted_top": wanted,
        "wanted_bottom": min(ENOUGH, others - wanted),
        "query": query,
        "pool": Paginator(found, POOL_PAGE).get_page(asked.get("page")),
        "editor_data": {
            "classmates": classmates,
            "version": version_of(classmates),
            "now": int(timezone.now().timestamp() * 1000),
            "pageSize": POOL_PAGE,
        },
    }
