import pytest

from teampair.files.roster import read_roster
from tests.files.samples import EXPECTED, STUDENTS, pasted, sample_table

ANN, BO = "ann@example.edu", "bo@example.edu"


def people(roster):
    assert not [problem for problem in roster.problems if problem.blocking]
    return [(entry.name, entry.email, entry.id) for entry in roster.entries]


@pytest.mark.parametrize(("name", "carries"), EXPECTED["carries"].items())
def test_each_sample_gives_its_twelve_students(name, carries):
    wanted = [tuple(s[key] * (key in carries) for key in ("name", "email", "id")) for s in STUDENTS]
    assert people(read_roster(sample_table(f"rosters/{name}"))) == wanted


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("canvas_gradebook.csv", ["canvas_user_id", "username"]),
        ("canvas_group_roster.csv", ["canvas_user_id", "username"]),
        ("canvas_new_analytics_roster.csv", ["canvas_user_id"]),
        ("blackboard_gradecenter.xls", ["username"]),
        ("brightspace_grades.csv", ["username"]),
    ],
)
def test_each_systems_own_ids_are_kept(name, kinds):
    entries = read_roster(sample_table(f"rosters/{name}")).entries
    assert [e.identifiers for e in entries] == [{k: s[k] for k in kinds} for s in STUDENTS]


@pytest.mark.parametrize(
    "header_and_row",
    [
        "SURNAME,FORENAME,E-MAIL,STUDENT NO.\n{last},{first},{email},{id}",
        "Student's Email;Student #;Student Name (Last, First)\n{email};{id};{last}, {first}",
        "Nr.;Name;Vorname;Matrikelnummer;E-Mail\n7;{last};{first};{id};{email}",
        "Name, Vorname;Matr.-Nr.;E-Mail-Adresse\n{last}, {first};{id};{email}",
        "Prénom;Nom;Numéro d’identification;Adresse de courriel\n{first};{last};{id};{email}",
        "Nom de l'élève;Prénom de l'élève;INE;Mél\n{last};{first};{id};{email}",
        "Nombre,Apellido(s),Número de ID,Dirección de correo\n{first},{last},{id},{email}",
        "Apellidos y nombre;NIA;Correo\n{last}, {first};{id};{email}",
        "Cognome,Nome,Matricola,Email\n{last},{first},{id},{email}",
        "Фамилия;Имя;ID;Почта\n{last};{first};{id};{email}",
        "Name,First name,Email,ID\n{first} {last},{first},{email},{id}",
        "LastName,FirstName,ID,SIS User ID,SIS Login ID\n{last},{first},9{id},{id},{email}",
        "Parent email,Teacher name,Student,Contact,ID\np{email},Ms Fox,{first} {last},{email},{id}",
        "SIS ID,School SIS ID,Username,First Name,Last Name\n{id},10,{email},{first},{last}",
        "Name,ID,Email\n{first} {last},'{id},{first} {last} <{email}>",
        "Name,ID,Email\n{first} {last},{id}.0,mailto:{email}",
        "Class list\nTeacher:,Ms Fox\nClass,5B\n\nName,Email,ID\n{first} {last},{email},{id}",
        "# Exported: 2025-09-01\nStudent,,\nName,Email,ID\n{first} {last},{email},{id}",
        "| Name | Email | ID |\n|---|---|---|\n| {first} {last} | {email} | {id} |",
        "\n{first} {last}\t{email}\t{id}",
        "\n{id},{first},{last},{email},Student",
        "\n{last};{first};{id};{email}",
        'Biology 101\n\n{email},"{last}, {first}",{id}',
        "StudentName,StudentEmail,studentid\n{first} {last},{email},{id}",
        "Instructor,Ms Fox,fox@example.edu\nName,Email,ID\n{first} {last},{email},{id}",
        "Name      Email      ID\n{last}, {first}   {email}   {id}",
        "Intro to Biology\n{first} {last},{email},{id}",
        "Opiskelija,Osoite,ID\n{first} {last},{email},{id}",
    ],
)
def test_columns_are_known_in_any_language_order_or_absence_of_headers(header_and_row):
    top, _, row = header_and_row.rpartition("\n")
    students = [("Ann", "Lee", ANN, "0012"), ("Bo", "Ray", BO, "3456")]
    rows = [row.format(first=f, last=n, email=e, id=i) for f, n, e, i in students]
    roster = pasted("\n".join([top, *rows]))
    assert people(roster) == [("Ann Lee", ANN, "0012"), ("Bo Ray", BO, "3456")]


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee\nBo Ray\nCy Doe",
        "Ann Lee\n\nBo Ray\n\nCy Doe\n",
        "Lee, Ann\nRay, Bo\nDoe, Cy",
        "Name\nLee, Ann\nBo Ray\nDoe, Cy",
        "Student\nLee,Ann\nRay,Bo\nDoe,Cy",
        "Students:\n1. Ann Lee\n2. Bo Ray\n3. Cy Doe\nTotal: 3",
        "Period 3 Biology\n- Ann Lee\n- Bo Ray\n- Cy Doe",
        "Biology 101\nAnn Lee\nBo Ray\nCy Doe",
        "Ann Lee, Bo Ray, Cy Doe",
        "Lee, Ann; Ray, Bo; Doe, Cy",
        "Ann Lee,\nBo Ray,\nCy Doe",
        "Ann\tLee\nBo\tRay\nCy\tDoe",
        "1\tAnn Lee\n2\tBo Ray\n3\tCy Doe",
        "Section 1\nAnn Lee\nBo Ray\nSection 2\nCy Doe",
        "First name, Last name\nAnn, Lee\nBo, Ray\nCy, Doe",
        "Name,Mark\nAnn Lee,7\nBo Ray,8\nName,Mark\nCy Doe,9\nAverage,8",
        "Ann Lee,Red\nBo Ray,Blue\nCy Doe,Red",
    ],
)
def test_a_typed_list_gives_its_names(text):
    assert people(pasted(text)) == [(name, "", "") for name in ("Ann Lee", "Bo Ray", "Cy Doe")]


@pytest.mark.parametrize(
    "text",
    [
        f"Ann Lee <{ANN}>; Bo Ray <{BO}>",
        f"Ann Lee <{ANN}>, Bo Ray <{BO}>,",
        f"Ann Lee <{ANN}>\nBo Ray <{BO}>",
        f"Ann Lee <{ANN}>,\nBo Ray <{BO}>",
        f"Lee, Ann <{ANN}>;\nRay, Bo <{BO}>;",
        f'"Lee, Ann" <{ANN}>, "Ray, Bo" <{BO}>',
        f'"Lee, Ann" <{ANN}>\n"Ray, Bo" <{BO}>',
        f"Lee, Ann <{ANN}>; Ray, Bo <{BO}>",
        f"Lee, Ann <{ANN}>\nBo Ray <{BO}>",
        f"To: Ann Lee <{ANN}>; Bo Ray <{BO}>",
        f"Ann Lee, {ANN}\nBo Ray, {BO}",
        f"Lee, Ann, {ANN}\nRay, Bo, {BO}",
        f"Ann Lee {ANN}\nBo Ray - {BO}",
        f"Ann Lee ({ANN})\n{BO} Bo Ray",
    ],
)
def test_names_with_addresses_give_both(text):
    assert people(pasted(text)) == [("Ann Lee", ANN, ""), ("Bo Ray", BO, "")]


@pytest.mark.parametrize(
    "names",
    [
        ["Ann", "Bo", "Cy"],
        ["A", "B", "C", "D"],
        ["P01", "P02"],
        ["Student 1", "Student 2", "Student 3"],
        ["Cher"],
        ["Ann List", "Pin Chen", "Page Li", "Kim Date", "Test Student"],
        ["Ann", "Bo", "Ad", "Pin", "Nia", "Mel", "Sid"],
        ["=1+1", "+Bo", "@Cy", "<b>Di</b>", "Robert'); DROP TABLE"],
        ["Martin King, Jr.", "Ann Lee", 'Bo "Buzz" Ray'],
    ],
)
def test_a_name_is_never_lost_for_looking_like_something_else(names):
    assert [entry.name for entry in pasted("\n".join(names)).entries] == names


@pytest.mark.parametrize(
    ("text", "name", "first", "last"),
    [
        ('Name\n"King, Jr., Martin"', "Martin King Jr.", "Martin", "King Jr."),
        ("Name\nO’Dowling, Siobhán", "Siobhán O'Dowling", "Siobhán", "O'Dowling"),
        ("Nombre;Apellido 1;Apellido 2\nAna;Gil;Paz", "Ana Gil Paz", "Ana", "Gil Paz"),
        ("Voornaam;Tussenvoegsel;Achternaam\nEva;de;Wit", "Eva de Wit", "Eva", "de Wit"),
        ("Achternaam;Tussenvoegsel;Voornaam\nWit;de;Eva", "Eva de Wit", "Eva", "de Wit"),
        ("First name,Last name\nSukarno,-", "Sukarno", "Sukarno", ""),
    ],
)
def test_names_are_put_as_they_are_said(text, name, first, last):
    (entry,) = pasted(text).entries
    assert (entry.name, entry.first_name, entry.last_name) == (name, first, last)


@pytest.mark.parametrize(
    "written", ["2,031,188", "2.031.188", "2 031 188", "２０３１１８８", "2031188,0"]
)
def test_an_id_that_was_formatted_as_a_number_is_plain_again(written):
    roster = pasted(f"Name;ID\nAnn Lee;{written}\nTotal;4062376")
    assert people(roster) == [("Ann Lee", "", "2031188")]
