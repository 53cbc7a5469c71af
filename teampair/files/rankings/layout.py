"""Where a rankings file's header is, and which columns say who is answering."""

from dataclasses import dataclass
from functools import cached_property

from teampair.files.directory import Directory
from teampair.files.headers import meaning_of
from teampair.files.rankings.ordinals import choice_number, is_gap, place_in, split_brackets
from teampair.files.rankings.submissions import is_timestamp
from teampair.files.roster.layout import Line
from teampair.files.tables import Table
from teampair.files.text import cell, has_digit, is_email, most, squash
from teampair.files.titles import looks_like_title

_TOP_ROWS = 30
_SAMPLE = 40
_IDENTITIES = {
    "email": "email",
    "username": "id",
    "school_id": "id",
    "id": "id",
    "canvas_user_id": "id",
    "name": "name",
    "first_name": "first_name",
    "last_name": "last_name",
}


@dataclass(frozen=True)
class Respondent:
    """What a row says about who wrote it."""

    emails: list[str]
    ids: list[str]
    names: list[str]

    @property
    def texts(self) -> list[str]:
        return [*self.emails, *self.ids, *self.names]


class Layout:
    """`header` is empty for a file without one."""

    def __init__(self, table: Table, directory: Directory) -> None:
        lines = [(number, row) for number, row in enumerate(table.rows, 1) if any(row)]
        position, headed = _find_header(lines, directory)
        header = lines[position][1] if headed else []
        self.header_row = lines[position][0] if headed else None
        self.body = [line for line in lines[position + headed :] if line[1] != header]
        self.header = _completed(header, self.body)
        self.header_is_known = _header_score(header) > 0
        self.spaced_commas = table.spaced_commas
        self.above = [number for number, _ in lines[:position]]
        self.width = max(map(len, [self.header, *(row for _, row in self.body)]))
        self._samples: list[list[str]] = [[] for _ in range(self.width)]
        for _, row in self.body:
            for sample, text in zip(self._samples, row, strict=False):
                if text and len(sample) < _SAMPLE:
                    sample.append(text)

    def sample(self, index: int) -> list[str]:
        """Return the first values of a column."""
        return self._samples[index]

    @cached_property
    def times(self) -> list[int]:
        return [
            index
            for index, header in enumerate(self.header)
            if meaning_of(header) == "time" or most(map(is_timestamp, self.sample(index)[:3]))
        ]

    @cached_property
    def identities(self) -> dict[int, str]:
        """Return the columns that say who is answering, each with the kind of thing it holds."""
        found = {
            index: _IDENTITIES[meaning_of(header)]
            for index, header in enumerate(self.header)
            # A form's "ID" counts its responses.
            if meaning_of(header) in _IDENTITIES and not (self.times and squash(header) == "id")
        }
        if found or not self.body:
            return found
        filled = [i for i in range(self.width) if self.sample(i) and i not in self.times]
        free = [i for i in filled if choice_number(cell(self.header, i)) is None]
        worded = [i for i in free if not most(map(place_in, self.sample(i)))]
        return dict.fromkeys((worded or free or filled)[:1], "name")

    def respondent(self, row: list[str]) -> Respondent:
        held: dict[str, list[str]] = {kind: [] for kind in _IDENTITIES.values()}
        for index, kind in self.identities.items():
            if (text := cell(row, index)) and not (self.times and text.startswith("anonym")):
                held["email" if is_email(text) else kind].append(text)
        first, last, whole = held["first_name"], held["last_name"], held["name"]
        if bool(first) != bool(last) and whole and (first + last)[0] not in whole[0]:
            # Beside "Vorname", "Name" is the last name.
            first, last, whole = first or whole, last or whole, []
        joined = [" ".join(first + last)] if first or last else []
        return Respondent(held["email"], held["id"], whole + joined)


def _completed(header: list[str], body: list[Line]) -> list[str]:
    words = [text.casefold() for text in header]
    if "second" in words:
        # Beside "Second", "First" and "Last" are not parts of a name.
        return [f"{text} choice" if text in ("first", "last") else text for text in words]
    if header and header[0] and any(row[0] == header[0] for _, row in body):
        # A table of places can be saved without its empty corner.
        return ["", *header]
    return header


def _find_header(lines: list[Line], directory: Directory) -> tuple[int, bool]:
    """Return where the table starts, and whether it starts with a header."""
    # A student's name comes up again in other rows, and a header does not.
    later = {text.casefold() for _, row in lines[_TOP_ROWS:] for text in row[:5]}
    top = [row for _, row in lines[:_TOP_ROWS]]

    def is_student(text: str, position: int) -> bool:
        nearby = (other.casefold() for row in top[position + 1 :] for other in row)
        return bool(directory.find(text)) or text.casefold() in later or text.casefold() in nearby

    scores = [
        0 if _is_row_of_places(row, top[:i]) else _header_score(row) for i, row in enumerate(top)
    ]
    best = scores.index(max(scores)) if scores else 0
    if scores and scores[best] > 1:
        return best, True
    for position, row in enumerate(top):
        texts = [text for text in row[:_SAMPLE] if text and not is_gap(text)]
        known = [is_student(text, position) for text in texts]
        below = top[position + 1 : position + 6]
        if len(texts) > 1 and _heads_places(row, below):
            return position, True
        if not any(known) and _is_caption(texts, below):
            continue
        labelled = len(texts) > 1 and len(lines) > position + 2 and _are_labels(texts)
        return position, not any(known) and bool(scores[position] or labelled)
    return 0, False


def _header_score(row: list[str]) -> int:
    return sum(
        bool(meaning_of(text) or choice_number(text) or split_brackets(text)[0])
        for text in row[:_SAMPLE] + row[_SAMPLE:][-1:]
        if text
    )


def _is_row_of_places(row: list[str], above: list[list[str]]) -> bool:
    """A row "Bo, 2nd, 1st" reads like a header, but Bo already heads a column."""
    names = [text for text in row[:_SAMPLE] if text and place_in(text) is None]
    return most(
        (not meaning_of(name) and any(name in other for other in above) for name in names), 0.4
    )


def _is_caption(texts: list[str], below: list[list[str]]) -> bool:
    if not below or not texts or (len(texts) == 1 and meaning_of(texts[0])):
        return False
    if len(texts) == 1 and _header_score(below[0]):
        return True
    return len(texts) <= 2 and looks_like_title(texts[0]) and not meaning_of(texts[0])


def _heads_places(row: list[str], below: list[list[str]]) -> bool:
    """Say whether the row has names where the rows below have numbers."""
    if not any(row[:1]) and any(other[0] for other in below):
        return True
    under = [
        other[index]
        for other in below
        for index, text in enumerate(row[: len(other)])
        if text and place_in(text) is None and other[index]
    ]
    return most((place_in(text) is not None for text in under), 0.3)


def _are_labels(texts: list[str]) -> bool:
    """Say whether texts that name nobody read as headers: "Valinta 1", or a whole question."""
    if any(map(is_email, texts)):
        return False
    return len(texts) > 2 or any(has_digit(text) or "?" in text for text in texts)
