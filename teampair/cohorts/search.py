"""Finding students by a few typed letters, whatever their case or accents."""

import unicodedata
from collections.abc import Iterable

from teampair.cohorts.models import Student


def fold(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def by_name(students: Iterable[Student]) -> list[Student]:
    return sorted(students, key=lambda student: (fold(student.name), student.pk))


def matches(query: str, *texts: str) -> bool:
    words = fold(query).split()
    if not words:
        return True
    searched = fold(" ".join(texts))
    return all(word in searched for word in words)
