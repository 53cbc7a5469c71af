"""The sample files, and small ones made on the spot."""

import io
import json
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import xlsxwriter

from teampair.files.people import Person
from teampair.files.roster import read_roster
from teampair.files.tables import read_table, table_from_text

DATA = Path(__file__).with_name("data")
EXPECTED = json.loads((DATA / "expected.json").read_text(encoding="utf-8"))
STUDENTS = EXPECTED["students"]


def sample_table(name):
    return read_table((DATA / name).read_bytes())


def sample_people(roster):
    """Return a sample roster's students, keyed by the emails that expected.json knows them by."""
    entries = read_roster(sample_table(f"rosters/{roster}")).entries
    return [entry.as_person(s["email"]) for entry, s in zip(entries, STUDENTS, strict=True)]


def pasted(text, **options):
    return read_roster(table_from_text(text), **options)


def named(*names):
    return [Person(name, name) for name in names]


def xlsx(**sheets):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return output.getvalue()


def merged_xlsx(rows, *ranges):
    """Return a workbook with merged cells, each range as (top, left, bottom, right)."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for cells in ranges:
            sheet.merge_range(*cells, "")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return output.getvalue()


def zipped(members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


def ods(rows, repeat=1):
    """Return an OpenDocument sheet in which each row, and each cell, stands `repeat` times."""
    cell = (
        f'<table:table-cell table:number-columns-repeated="{repeat}" office:value-type="string">'
        "<text:p>{}</text:p></table:table-cell>"
    )
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{repeat}">'
        f"{''.join(cell.format(escape(text)) for text in row)}</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Class">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": content,
        }
    )
