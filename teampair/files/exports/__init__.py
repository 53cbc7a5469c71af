"""Teams going out: to a spreadsheet, an announcement or a learning platform."""

from teampair.files.exports import lms
from teampair.files.exports.model import Export, Grouping, Team
from teampair.files.exports.plain import teams_json, teams_text, write_json
from teampair.files.exports.spreadsheets import teams_csv, teams_xlsx, write_csv

__all__ = ["EXPORTS", "Export", "Grouping", "Team", "write_csv", "write_json"]

_CSV = "text/csv; charset=utf-8"

EXPORTS: dict[str, Export] = {
    "csv": Export(
        "CSV",
        "csv",
        _CSV,
        "Open it in Excel, Numbers or Google Sheets.\n"
        "It has a row for each student, with their team, email and id.",
        teams_csv,
    ),
    "xlsx": Export(
        "Excel workbook",
        "xlsx",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "Open it in Excel or LibreOffice.\nUnlike CSV, it keeps the zeros at the start of an id.",
        teams_xlsx,
    ),
    "json": Export(
        "JSON",
        "json",
        "application/json",
        "Use it in your own scripts.\nIt lists each team's members with their emails and ids.",
        teams_json,
    ),
    "text": Export(
        "Text for an announcement",
        "txt",
        "text/plain; charset=utf-8",
        "Paste it into an announcement or a mail to the class.\nIt holds names only.",
        teams_text,
    ),
    "canvas": Export(
        "Canvas groups",
        "csv",
        _CSV,
        "In your Canvas course, open People and add a group set.\n"
        "On the group set's tab, choose Import and upload this file.",
        lms.canvas,
        needs="Canvas id, school id or login",
        identify=lms.any_canvas_id,
    ),
    "moodle": Export(
        "Moodle groups with members",
        "csv",
        _CSV,
        "Send it to your Moodle administrator, for Site administration > Users > Upload users.\n"
        "They choose “Update existing users only”; course1 must hold the course's short name.",
        lms.moodle,
        needs="Moodle username",
        identify=lms.username,
        needs_course=True,
    ),
    "moodle-groups": Export(
        "Moodle groups without members",
        "csv",
        _CSV,
        "In your Moodle course, open Participants > Groups > Import groups and upload this file.\n"
        "It needs no administrator, but makes empty groups, to which you add the students.",
        lms.moodle_groups,
    ),
    "blackboard-groups": Export(
        "Blackboard, step 1: groups",
        "csv",
        _CSV,
        "In your Blackboard Ultra course, open Groups > Import Group Set and upload this file.\n"
        "Do this first, then import the members file.",
        lms.blackboard_groups,
    ),
    "blackboard-members": Export(
        "Blackboard, step 2: members",
        "csv",
        _CSV,
        "Import the groups file first.\n"
        "Then open the new group set, choose Import > Members and upload this file.",
        lms.blackboard_members,
        needs="Blackboard username",
        identify=lms.username,
    ),
    "zoom": Export(
        "Zoom breakout rooms",
        "csv",
        _CSV,
        "On Zoom's website, edit the meeting and tick Breakout Room pre-assign.\n"
        "Choose Import from CSV and upload this file. Students must sign in with these emails.",
        lms.zoom,
        needs="email address",
        identify=lms.email,
    ),
}
