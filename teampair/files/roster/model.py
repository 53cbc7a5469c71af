"""What reading a roster gives."""

from dataclasses import dataclass, field
from typing import Any

from teampair.files.errors import Problem
from teampair.files.people import Person

ROLES: dict[str, str] = {
    "name": "Full name",
    "first_name": "First name",
    "last_name": "Last name",
    "email": "Email",
    "id": "School ID",
    "username": "Username or login",
    "canvas_user_id": "Canvas ID",
    "other_id": "Another ID",
    "role": "Student or staff",
    "attribute": "Other information",
    "ignore": "Leave out",
    "password": "Password (never kept)",
}
NAME_ROLES = frozenset({"name", "first_name", "last_name"})
ID_ROLES = frozenset({"email", "id", "username", "canvas_user_id", "other_id"})


@dataclass(frozen=True)
class Column:
    """`keep` says whether the column is stored unless the instructor says otherwise."""

    index: int
    header: str
    role: str
    samples: list[str]
    keep: bool


@dataclass(frozen=True)
class Entry:
    """One student's row. `attributes` has every column of other information, ticked or not."""

    row: int
    name: str
    first_name: str = ""
    last_name: str = ""
    email: str = ""
    id: str = ""
    identifiers: dict[str, str] = field(default_factory=dict)
    attributes: dict[str, str] = field(default_factory=dict)

    def as_person(self, key: Any) -> Person:
        return Person(
            key, self.name, self.email, self.id, self.first_name, self.last_name, self.identifiers
        )


@dataclass(frozen=True)
class Roster:
    """A roster with a blocking problem is for showing, not for saving."""

    columns: list[Column]
    entries: list[Entry]
    problems: list[Problem]
    skipped: list[Problem]
