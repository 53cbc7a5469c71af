"""Lists that were laid out for printing: a header of two rows, or blocks side by side."""

from itertools import zip_longest

from teampair.files.headers import is_about_someone_else, meaning_of
from teampair.files.reading.grid import Line
from teampair.files.roster.model import NAME_ROLES
from teampair.files.text import cell


def is_lower_header(upper: list[str], lower: list[str]) -> bool:
    """Say whether the lower row divides a header of the upper: "Name" over "First" and "Last"."""
    meanings = [meaning_of(text) for text in lower if text]
    divided = any(
        cell(upper, index) and not cell(upper, index + 1) and text and cell(lower, index + 1)
        for index, text in enumerate(lower)
    )
    return divided and sum(map(bool, upper)) > 1 and {"first_name", "last_name"} <= set(meanings)


def joined_header(upper: list[str], lower: list[str]) -> list[str]:
    return [below or above for above, below in zip_longest(upper, lower, fillvalue="")]


def stacked(header: list[str], body: list[Line], above: list[Line]) -> tuple[list[str], list[Line]]:
    """Put blocks with the same headers below each other, unless one is of parents or teachers."""
    name = next((text for text in header if meaning_of(text) in NAME_ROLES), None)
    starts = [index for index, text in enumerate(header) if text == name]
    width = starts[1] - starts[0] if len(starts) > 1 else 0
    if width < 2 or header[width:] != header[:-width]:
        return header, body
    if any(is_about_someone_else(text) for _, row in above[-1:] for text in row[1:]):
        return header, body
    blocks = (
        (number, row[start : start + width])
        for start in range(0, len(header), width)
        for number, row in body
    )
    return header[:width], [(number, row) for number, row in blocks if any(row)]
