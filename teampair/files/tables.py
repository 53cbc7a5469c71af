"""Any file or pasted text as rows of tidy cells. The bytes decide the format, not the name."""

import re
from dataclasses import dataclass, field

from teampair.files.errors import FileError
from teampair.files.limits import check_size
from teampair.files.reading.decoding import decode, sample_in
from teampair.files.reading.delimited import split_text
from teampair.files.reading.markup import is_markup, split_markup
from teampair.files.reading.workbooks import choose_sheet, is_workbook, read_sheets

_OTHER_KINDS = {
    "a PDF": rb"\s*%PDF-",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp|BM....\0{4}",
    "a formatted document": rb"\{\\rtf",
    "a compressed archive": rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY",
    "JSON": rb'(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"',
}
_EMPTY = "There is nothing to read: the list is empty."


@dataclass(frozen=True)
class Table:
    """`rows[0]` is row 1. Empty rows keep their place, and a row ends at its last filled cell."""

    rows: list[list[str]]
    encoding: str = ""
    other_encodings: list[str] = field(default_factory=list)
    sheet: str = ""
    other_sheets: list[str] = field(default_factory=list)
    # Where the code page is a question: a few words as each candidate reads them.
    encoding_samples: dict[str, str] = field(default_factory=dict)
    # Every comma had a space after it, so two cells may really be one "Lee, Ann".
    spaced_commas: bool = False


def read_table(data: bytes, *, encoding: str | None = None, sheet: str | None = None) -> Table:
    """Read a file. `encoding` applies to text that is not Unicode, and `sheet` to a workbook."""
    check_size(len(data))
    _refuse_other_kinds(data)
    if is_workbook(data):
        return _from_workbook(data, sheet)
    text, (used, *others) = decode(data, encoding)
    table = table_from_text(text)
    samples = {name: sample_in(data, name) for name in (used, *others)} if others else {}
    return Table(
        table.rows, used, others, encoding_samples=samples, spaced_commas=table.spaced_commas
    )


def table_from_text(text: str) -> Table:
    """Read pasted text: a name a line, a mail's recipients, or cells from a spreadsheet."""
    check_size(len(text))
    rows, spaced_commas = (split_markup(text), False) if is_markup(text) else split_text(text)
    if not rows:
        raise FileError(_EMPTY)
    return Table(rows, spaced_commas=spaced_commas)


def _from_workbook(data: bytes, wanted: str | None) -> Table:
    sheets = read_sheets(data)
    if not sheets:
        raise FileError(_EMPTY)
    name = choose_sheet(sheets, wanted)
    others = [other for other in sheets if other != name]
    return Table(sheets[name], sheet=name, other_sheets=others)


def _refuse_other_kinds(data: bytes) -> None:
    for kind, signature in _OTHER_KINDS.items():
        if re.match(signature, data[:200], re.DOTALL):
            raise FileError(
                f"This file is {kind}, not a table. Use a CSV, Excel or OpenDocument file, "
                "or plain text with one name on each line."
            )
