import pytest

from teampair.files.errors import FileError
from teampair.files.people import distinct_labels
from teampair.files.roster import ROLES, read_roster
from tests.files.samples import pasted, sample_table


def test_sections_and_ids_are_ticked_and_grades_are_not():
    columns = read_roster(sample_table("rosters/canvas_gradebook.csv")).columns
    kept = [column.header for column in columns if column.keep]
    assert kept == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    assert {column.role for column in columns} <= set(ROLES)
    assert columns[2].samples == ["0004217", "2031188", "2030942"]


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("canvas_gradebook.csv", [2, 15]),
        ("google_classroom_grades.csv", [2, 3]),
        ("oneroster_1_1_users.csv", [2]),
        ("excel_97_fr.xls", [1]),
    ],
)
def test_rows_that_are_not_students_are_listed(name, rows):
    assert [row.row for row in read_roster(sample_table(f"rosters/{name}")).skipped] == rows


def test_canvas_rows_are_skipped_in_any_language():
    roster = pasted(
        "Student;ID;SIS User ID;SIS Login ID;Quiz\n;;;;Manual Posting\n   Möjliga poäng;;;;10\n"
        f"Lee, Ann;71;0012;alee;8\nRay, Bo;72;;bray;9\nstudent, Prov;73;;{'5f0c' * 10};"
    )
    assert [entry.name for entry in roster.entries] == ["Ann Lee", "Bo Ray"]


def test_a_student_without_an_email_stays_wherever_they_are_listed():
    roster = pasted("Name,Email\nAl,\nBo,b@x.edu\nCy,c@x.edu\nDi,d@x.edu\nEd,\nPrinted: today,")
    assert [entry.name for entry in roster.entries] == ["Al", "Bo", "Cy", "Di", "Ed"]


def test_a_role_column_filters_only_when_it_tells_students_from_staff():
    assert len(pasted("Name,Role\nAnn,Student\nBo,TA\nCy,Étudiante\nDi,").entries) == 3
    assert len(pasted("Name,Role\nMs Fox,Teacher\nAnn,").entries) == 1
    assert len(pasted("Name,Role\nAnn,Designer\nBo,Tester").entries) == 2
    assert len(pasted("Name,Role\nAnn,Team leader\nBo,Member").entries) == 2


def test_a_list_of_ids_alone_names_students_by_them_and_says_so():
    for text, names in {
        "OrgDefinedId,Username\n#001,#ann\n#002,#bo": ["ann", "bo"],
        "a@x.edu; b@x.edu, c@x.edu": ["a@x.edu", "b@x.edu", "c@x.edu"],
    }.items():
        roster = pasted(text)
        assert [entry.name for entry in roster.entries] == names
        assert [problem.message[:18] for problem in roster.problems] == ["There are no names"]


def test_oneroster_falls_back_on_the_sourced_id():
    roster = pasted("sourcedId,givenName,familyName,identifier\nu1,Ann,Lee,77\nu2,Bo,Ray,")
    assert [entry.id for entry in roster.entries] == ["77", "u2"]


@pytest.mark.parametrize("header", ["password", "Initial Password", "Kennwort", "Contraseña"])
@pytest.mark.parametrize("roles", [None, {1: "attribute"}, {1: "name"}])
def test_a_password_appears_nowhere(header, roles):
    roster = pasted(f"Name,{header},Role\nAnn,hunter2,student\nMs Fox,hunter3,teacher", roles=roles)
    assert [entry.name for entry in roster.entries] == ["Ann"]
    assert "hunter" not in repr(roster)


def test_the_same_email_blocks_with_both_rows_and_merges_nobody():
    roster = pasted("Name,Email\nAnn,a@example.edu\nBob,A@example.edu")
    (problem,) = roster.problems
    assert problem.blocking
    assert '"Ann" in row 2 and "Bob" in row 3 have the same email' in problem.message
    assert [entry.name for entry in roster.entries] == ["Ann", "Bob"]


def test_two_students_with_the_same_name_stay_two_and_are_told_apart():
    roster = pasted("Wei Chen\nAnn Lee\nWei Chen")
    labels = distinct_labels(entry.as_person(entry.row) for entry in roster.entries)
    assert labels == {1: "Wei Chen (1)", 2: "Ann Lee", 3: "Wei Chen (2)"}
    assert [(problem.row, problem.blocking) for problem in roster.problems] == [(3, False)]


def test_a_student_listed_for_two_sections_counts_once():
    roster = pasted("Name,Email,Section\nAnn,a@x.edu,1\nBo,b@x.edu,1\nAnn,a@x.edu,2")
    assert [entry.name for entry in roster.entries] == ["Ann", "Bo"]
    assert "already in row 2" in roster.skipped[0].message


def test_every_problem_is_listed_with_its_row():
    roster = pasted(
        "Name,Email,ID,Status\nAnn,ann at school,1,\nBo,bo@x.edu,2.03E+11,\n\n,cy@x.edu,3,\n"
        "Di,di@x.edu,3,\nJosÃ©,,5,\nEd,ed fox@x.edu,6,Dropped"
    )
    found = [(problem.row, problem.blocking) for problem in roster.problems]
    assert found == [(2, False), (3, False), (5, False), (6, True), (7, False), *[(8, False)] * 2]
    assert [entry.email for entry in roster.entries if entry.row in (2, 8)] == ["", ""]


def test_a_section_in_another_case_is_the_same_section():
    roster = pasted("Name,Section,Mark\nAnn,LAB A.,A+\nBo,Lab A,A-\nCy,Lab A,A")
    assert [entry.attributes for entry in roster.entries] == [
        {"Section": "Lab A", "Mark": mark} for mark in ("A+", "A-", "A")
    ]


def test_the_instructor_can_correct_a_role():
    text = "Lee,Ann,x1\nRay,Bo,x2"
    assert "Check" in pasted(text).problems[0].message
    roster = pasted(text, roles={0: "last_name", 1: "first_name", 2: "username"})
    assert (roster.entries[0].name, roster.entries[0].identifiers) == (
        "Ann Lee",
        {"username": "x1"},
    )
    assert roster.problems == []


def test_a_role_moves_to_the_chosen_column():
    text = "First,Last,Goes by,Email,Private\nAnn,Lee,Annie,a@x.edu,a@home.org"
    (entry,) = pasted(text, roles={2: "name", 4: "email"}).entries
    assert (entry.name, entry.email) == ("Annie", "a@home.org")
    with pytest.raises(FileError, match="no role"):
        pasted(text, roles={0: "captain"})


@pytest.mark.parametrize(
    ("text", "message"),
    [("Name,Email", "no students"), ("Section,Group\n1,7\n2,8", "No column of names")],
)
def test_a_list_without_students_blocks(text, message):
    (problem,) = pasted(text).problems
    assert problem.blocking
    assert message in problem.message


def test_a_forms_answers_are_not_passed_off_as_a_class_list():
    roster = read_roster(sample_table("ranking-forms/google_forms_choices.csv"))
    assert "not a class list" in roster.problems[0].message
