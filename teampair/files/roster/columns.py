"""A roster's columns for the preview, with the instructor's corrections."""

from collections import Counter
from collections.abc import Mapping

from teampair.files.errors import FileError, Problem, quoted
from teampair.files.headers import meaning_of
from teampair.files.roster.guessing import ONE_COLUMN_ROLES, Guess
from teampair.files.roster.layout import Layout
from teampair.files.roster.model import ID_ROLES, NAME_ROLES, ROLES, Column
from teampair.files.text import cell


def find_columns(
    layout: Layout, chosen: Mapping[int, str], last_name_first: bool
) -> tuple[list[Column], list[Problem]]:
    """Return the columns that hold anything, and a note on any role that needs checking."""
    if unknown := set(chosen.values()) - set(ROLES):
        raise FileError(f"There is no role called {quoted(min(unknown))}.")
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
        text = cell(header, index) or f"Column {index + 1}"
        seen[text] += 1
        headers[index] = text if seen[text] == 1 else f"{text} (column {index + 1})"
    return headers


def _column(index: int, header: str, role: str, values: list[str]) -> Column:
    samples = [] if role == "password" else list(dict.fromkeys(values))[:3]
    is_section = role == "attribute" and meaning_of(header) == "section"
    return Column(index, header, role, samples, is_section or role in NAME_ROLES | ID_ROLES)


def _check_names(columns: list[Column]) -> Problem:
    readings = " and ".join(
        f"{quoted(column.header)} as the {ROLES[column.role].lower()}"
        for column in columns
        if column.role in NAME_ROLES
    )
    return Problem(None, f"No header says which column has the names. Check {readings}.")
