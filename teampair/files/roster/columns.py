"""A roster's columns for the preview, with the instructor's corrections."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from teampair.files.errors import FileError, Problem, quoted
from teampair.files.headers import meaning_of, names_a_choice
from teampair.files.roster.guessing import ONE_COLUMN_ROLES, Guess
from teampair.files.roster.layout import Layout
from teampair.files.roster.model import ID_ROLES, NAME_ROLES, ROLES, Column
from teampair.files.text import cell
from teampair.files.translation import _


def find_columns(
    layout: Layout, chosen: Mapping[int, str], last_name_first: bool
) -> tuple[list[Column], list[Problem]]:
    """Return the columns that hold anything, and a note on any role that needs checking."""
    if unknown := set(chosen.values()) - set(ROLES):
        raise FileError(_("There is no role called %(role)s.") % {"role": quoted(min(unknown))})
    width = max(map(len, [layout.header, *(row for _, row in layout.body)]))
    values = {index: found for index in range(width) if (found := layout.values(index))}
    guess = Guess(layout, values, last_name_first)
    roles = _with_choices(guess.roles, chosen)
    headers = _distinct_headers(layout.header, list(values))
    columns = [_column(index, headers[index], roles[index], values[index]) for index in values]
    unsure = guess.unsure and not any(chosen.get(index) in NAME_ROLES for index in guess.unsure)
    return columns, [_check_names(columns)] if unsure else []


def _with_choices(guessed: dict[int, str], chosen: Mapping[int, str]) -> dict[int, str]:
    """Apply the instructor's choices. A role moves to the chosen column; a password stays one."""
    chosen = {i: role for i, role in chosen.items() if guessed.get(i, "password") != "password"}
    moved = set(chosen.values()) & {*ONE_COLUMN_ROLES, "last_name"}
    if any(role == "name" != guessed[index] for index, role in chosen.items()):
        moved |= NAME_ROLES
    return {
        index: "attribute" if role in moved else role for index, role in guessed.items()
    } | chosen


def _distinct_headers(header: list[str], indexes: list[int]) -> dict[int, str]:
    seen: Counter[str] = Counter()
    headers = {}
    for index in indexes:
        text = cell(header, index) or _("Column %(number)s") % {"number": index + 1}
        seen[text] += 1
        repeated = _("%(header)s (column %(number)s)") % {"header": text, "number": index + 1}
        headers[index] = text if seen[text] == 1 else repeated
    return headers


def _column(index: int, header: str, role: str, values: list[str]) -> Column:
    is_section = role == "attribute" and meaning_of(header) == "section"
    return Column(
        index, header, role, _samples(role, values), is_section or role in NAME_ROLES | ID_ROLES
    )


def with_samples_from(rows: list[list[str]], column: Column) -> Column:
    return replace(column, samples=_samples(column.role, (cell(row, column.index) for row in rows)))


def _samples(role: str, values: Iterable[str]) -> list[str]:
    return [] if role == "password" else list(dict.fromkeys(filter(None, values)))[:3]


def _check_names(columns: list[Column]) -> Problem:
    headers = {column.role: quoted(column.header) for column in columns}
    if any(column.role in NAME_ROLES and names_a_choice(column.header) for column in columns):
        message = _("This looks like students' answers, not a class list. Read it as rankings.")
    elif {"first_name", "last_name"} <= set(headers):
        message = _(
            "No header says which column has the names. Check %(first_name)s as the first name and "
            "%(last_name)s as the last name."
        )
    elif "name" in headers:
        message = _("No header says which column has the names. Check %(name)s as the full name.")
    else:
        message = _("No header says which column has the names.")
    return Problem(None, message % headers)
