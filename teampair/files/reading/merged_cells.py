"""Cells merged down several rows, whose text a workbook keeps only in the first."""

from collections.abc import Iterable, Sequence

from teampair.files.headers import meaning_of
from teampair.files.reading.grid import Rows
from teampair.files.text import cell


def fill_down(rows: Rows, merges: Iterable[Sequence[int]]) -> None:
    """Copy each merge, given as (top, bottom, column), to the rows that name their own student.

    Any other row only continues the student above it.
    """
    names = {
        index
        for row in rows[:30]
        for index, text in enumerate(row[:50])
        if meaning_of(text) in ("name", "first_name", "last_name")
    }
    for top, bottom, column in merges:
        text = cell(rows[top], column) if top < len(rows) else ""
        for number in range(top + 1, min(bottom + 1, len(rows))):
            row = rows[number]
            if not text or cell(row, column) or not any(cell(row, index) for index in names):
                break
            row.extend([""] * (column + 1 - len(row)))
            row[column] = text
