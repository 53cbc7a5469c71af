"""Whether a column of a rankings file holds students."""

import re

from teampair.files.directory import Directory
from teampair.files.headers import names_a_choice
from teampair.files.rankings.layout import Layout
from teampair.files.rankings.ordinals import is_gap
from teampair.files.rankings.typed import in_order
from teampair.files.text import cell, most


def split_list(text: str, directory: Directory) -> list[str]:
    """Split a ranking in one cell. A comma separates only if it is not part of "Lee, Ann"."""
    if len(typed := in_order(text)) > 1 and not directory.find(text):
        return typed
    separator = ";" if ";" in text or directory.find(text) else ","
    return [part.strip() for part in text.split(separator)]


def names_anyone(layout: Layout, index: int, directory: Directory) -> bool:
    parts = (
        part for text in layout.sample(index)[:10] for part in split_list(text, directory)[:10]
    )
    return any(_finds_by_name(directory, part) for part in parts if part)


def holds_students(layout: Layout, index: int, directory: Directory) -> bool:
    values = layout.sample(index)[:10]
    # Marks can happen to be the numbers that students go by.
    found = (is_gap(text) or _finds_by_name(directory, text) for text in values)
    asked = layout.times and names_a_choice(cell(layout.header, index))
    return most(found, 0.3) or bool(values and asked)


def holds_own_names(layout: Layout, index: int, directory: Directory) -> bool:
    """Say whether a column such as "Preferred name" names nobody but each row's own student."""
    rows = [row for _, row in layout.body if cell(row, index)][:40]
    own = [
        any(p in found for text in layout.respondent(row).texts for p in directory.find(text))
        for row in rows
        if (found := directory.find(row[index]))
    ]
    return most(own, 0.9)


def _finds_by_name(directory: Directory, text: str) -> bool:
    found = directory.find(text)
    return bool(found) and (len(text) > 3 or not text.isdigit() or found[0].name == text)


def holds_lists(layout: Layout, index: int, directory: Directory) -> bool:
    values = [text for text in layout.sample(index)[:10] if re.search(r"[;,>→]|^1[.)] ", text)]
    lists = [parts for text in values if len(parts := split_list(text, directory)) > 1]
    if layout.times and values and all(text.endswith(";") for text in values):
        return True
    return most((directory.find(part) for parts in lists for part in parts[:10] if part), 0.3)
