"""What is wrong or doubtful among a roster's students."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from teampair.files.errors import Problem, quoted
from teampair.files.limits import MAX_NAME_LENGTH
from teampair.files.roster.model import Entry

# UTF-8 that was once read as Windows-1252, or letters that a code page could not hold.
_GARBLED = re.compile(r"[ÃÅÄ][\xa1-\xbf‰œ–]|\ufffd|\?")
_LEFT = re.compile(r"dropped|withdrawn|inactive|suspended|unenrolled", re.IGNORECASE)


def check_entries(entries: list[Entry]) -> list[Problem]:
    own = [problem for entry in entries for problem in _check_entry(entry)]
    return [*own, *_shared_identities(entries), *_namesakes(entries)]


def _check_entry(entry: Entry) -> Iterator[Problem]:
    name = quoted(entry.name)
    if max(map(len, [entry.name, entry.id, *entry.identifiers.values()])) > MAX_NAME_LENGTH:
        message = f"{name} has a name or an id of more than {MAX_NAME_LENGTH} characters."
        yield Problem(entry.row, message, blocking=True)
    if _GARBLED.search(entry.name):
        yield Problem(entry.row, f"{name} may have lost some letters when the file was saved.")
    for value in filter(_LEFT.fullmatch, entry.attributes.values()):
        yield Problem(entry.row, f"{name} is marked {quoted(value)}, and may have left the class.")


def _shared_identities(entries: list[Entry]) -> Iterator[Problem]:
    owners: dict[tuple[str, str], Entry] = {}
    for entry in entries:
        identities = {
            "email": entry.email,
            "id": entry.id,
            "username": entry.identifiers.get("username", ""),
            "Canvas id": entry.identifiers.get("canvas_user_id", ""),
        }
        for kind, value in identities.items():
            owner = owners.setdefault((kind, value.casefold()), entry)
            if value and owner is not entry:
                message = (
                    f"{quoted(owner.name)} in row {owner.row} and {quoted(entry.name)} in row "
                    f"{entry.row} have the same {kind}, {value}. Each student needs their own."
                )
                yield Problem(entry.row, message, blocking=True)
                break


def _namesakes(entries: list[Entry]) -> Iterator[Problem]:
    first: dict[str, Entry] = {}
    for entry in entries:
        other = first.setdefault(entry.name.casefold(), entry)
        if other is not entry:
            message = f"{quoted(entry.name)} is also the name in row {other.row}."
            yield Problem(entry.row, f"{message} They are two students, told apart by a number.")


def unify_spellings(entries: list[Entry]) -> tuple[list[Entry], list[Problem]]:
    """Give "Lab A" and "lab a" one spelling, or a rule would take them for two sections."""
    spellings: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for entry in entries:
        for header, value in entry.attributes.items():
            spellings[header, _category(value)][value] += 1
    usual = {
        (header, value): counts.most_common(1)[0][0]
        for (header, category), counts in spellings.items()
        for value in counts
        if category and len(counts) > 1
    }
    unified, notes = [], []
    for entry in entries:
        values = {key: usual.get((key, value), value) for key, value in entry.attributes.items()}
        unified.append(replace(entry, attributes=values))
        notes += [
            Problem(entry.row, f"{quoted(old)} is read as {quoted(new)}, as in other rows.")
            for old, new in zip(entry.attributes.values(), values.values(), strict=True)
            if old != new
        ]
    return unified, notes


def _category(value: str) -> str:
    return unicodedata.normalize("NFKC", value).casefold().rstrip(".")
