import pytest

from teampair.files.people import Person
from teampair.files.roster import compare_rosters, read_roster
from tests.files.samples import STUDENTS, named, pasted, sample_people, sample_table


def compared(current, text):
    changes = compare_rosters(current, pasted(text).entries)
    matched = {person.key: entry.name for person, entry in changes.matched}
    return matched, [e.name for e in changes.new], [p.key for p in changes.gone], changes.problems


@pytest.mark.parametrize("newer", ["moodle_participants.csv", "canvas_group_roster.csv"])
def test_the_same_class_from_another_system_matches_whole(newer):
    entries = read_roster(sample_table(f"rosters/{newer}")).entries
    changes = compare_rosters(sample_people("brightspace_grades.csv")[::-1], entries)
    assert [person.key for person, _ in changes.matched] == [s["email"] for s in STUDENTS]
    assert (changes.new, changes.gone, changes.problems) == ([], [], [])


def test_ids_then_emails_then_names_follow_a_student_through_changes():
    current = [
        Person(1, "Ann Lee", "ann@x.edu", "0004217"),
        Person(2, "Bo Ray", "bo@x.edu"),
        Person(3, "José Gil"),
        Person(4, "Di Poe"),
    ]
    text = "Name,Email,ID\nAnn Fox,af@x.edu,4217\nRobert Ray,BO@x.edu,\nGIL Jose,j@x.edu,\nEd,,"
    matched = {1: "Ann Fox", 2: "Robert Ray", 3: "GIL Jose"}
    assert compared(current, text) == (matched, ["Ed"], [4], [])


def test_a_namesake_with_another_id_is_another_student():
    matched, new, gone, problems = compared(
        [Person(1, "Wei Chen", id="1001")], "Name,ID\nWei Chen,2002"
    )
    assert (matched, new, gone) == ({}, ["Wei Chen"], [1])
    assert [(problem.row, problem.blocking) for problem in problems] == [(2, False)]


def test_namesakes_with_nothing_else_to_go_by_are_not_paired_by_guess():
    current = [Person(1, "Wei Chen"), Person(2, "Wei Chen")]
    matched, new, gone, problems = compared(current, "Wei Chen\nWei Chen")
    assert (matched, len(new), gone, len(problems)) == ({}, 2, [1, 2], 2)


def test_namesakes_written_with_their_numbers_are_paired():
    current = [Person(1, "Wei Chen"), Person(2, "Wei Chen")]
    matched, *rest = compared(current, "Wei Chen (2)\nWei Chen (1)")
    assert (matched, rest) == ({1: "Wei Chen", 2: "Wei Chen"}, [[], [], []])


def test_line_numbers_that_shift_move_nobodys_link():
    current = [Person(1, "Ann Lee", id="1"), Person(2, "Cy Lee", id="2")]
    matched, new, _, _ = compared(current, "ID,Name\n1,Ann Lee\n2,Bo Lee\n3,Cy Lee")
    assert (matched, new) == ({1: "Ann Lee", 2: "Cy Lee"}, ["Bo Lee"])


def test_one_students_id_with_anothers_email_blocks():
    current = [Person(1, "Ann", "a@x.edu", "1001"), Person(2, "Bo", "b@x.edu", "1002")]
    *_, problems = compared(current, "Name,Email,ID\nAnn,b@x.edu,1001")
    assert [(problem.row, problem.blocking) for problem in problems] == [(2, True)]


def test_a_near_miss_is_new_and_not_merged():
    assert compared(named("Jon Smith"), "John Smith")[:3] == ({}, ["John Smith"], ["Jon Smith"])
