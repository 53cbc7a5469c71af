"""Time a move on the board, and the workbench's pages: python benchmarks/board.py [STUDENTS ...]

Each figure is the median for a whole request, in a throwaway SQLite database, for the sample
class in fours with 30 hard rules and all four wishes.
"""

import argparse
import os
import statistics
import tempfile
import time
from dataclasses import replace

import django

REPEATS = 7


def report(name, request):
    cpu, wall = [], []
    for turn in range(REPEATS):
        started = time.process_time(), time.perf_counter()
        response = request(turn)
        cpu.append(time.process_time() - started[0])
        wall.append(time.perf_counter() - started[1])
        assert response.status_code == 200, name
    cpu_ms, wall_ms = (1000 * statistics.median(times) for times in (cpu, wall))
    print(f"  {name:<24}{cpu_ms:7.0f} ms CPU{wall_ms:7.0f} ms elapsed", flush=True)


def dealt_runs(owner, size):
    """Deal two runs out in order: forming them would only lengthen the benchmark."""
    from teampair.cohorts.actions import forming, rules, runs, sample
    from teampair.cohorts.snapshots import current_rankings
    from teampair.cohorts.workbench.rulebook import Rulebook
    from teampair.engine.assess import assess
    from teampair.engine.request import Request

    round = sample.create_sample([owner], size)
    cohort, students = round.cohort, list(round.participants)
    for pair in zip(students[:30], reversed(students), strict=False):
        rules.add_rule(owner, cohort, "apart", pair)
    rules.add_rule(owner, cohort, "never_alone", column="Section", value="A")
    rules.add_rule(owner, cohort, "balance", column="Year")
    keys, count = [student.pk for student in students], size // 4
    deals = [
        [keys[at::count] for at in range(count)],
        [keys[at : at + 4] for at in range(0, size, 4)],
    ]
    wishes = Rulebook(cohort, students).rules(avoid=deals[0], one_of_top=5)
    request = Request(current_rankings(round, students), size=4, rules=wishes)
    for groups, asked in zip(deals, (replace(wishes, avoid=()), wishes), strict=True):
        result = assess(request.rankings, groups, rules=asked).to_dict()
        names = forming.name_teams("teams", groups)
        yield runs.store_run(
            owner, round, request, students, status="done", result=result, team_names=names
        )


def measure(owner, size):
    from django.test import Client
    from django.urls import reverse

    from teampair.cohorts.actions.students import remove_student

    earlier, run = dealt_runs(owner, size)
    client = Client(SERVER_NAME="localhost")
    client.force_login(owner)
    one, other = run.groups[0][0], run.groups[-1][0]

    def step(text, revision):
        data, headers = {"step": text, "revision": revision}, {"HX-Request": "true"}
        return client.post(reverse("board", args=[run.pk]), data, headers=headers)

    def page(name, subject, **query):
        report(name, lambda _: client.get(reverse(name, args=[subject.pk]), query))

    print(f"{size} students")
    report("a move", lambda turn: step(f"swap:{one}:{other}", turn))
    assert len(run.edits.get().steps) == REPEATS
    report("suggested swaps", lambda _: step(f"pick:{one}", REPEATS))
    for name in ("board", "run", "understand"):
        page(name, run)
    page("rules", run.round.cohort)
    page("form_teams", run.round)
    page("compare", run.round, run=[earlier.pk, run.pk])
    remove_student(owner, run.round.participants[size // 2])
    page("mend_run", run)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("students", nargs="*", type=int, default=[200, 2000])
    sizes = parser.parse_args().students
    with tempfile.TemporaryDirectory() as folder:
        for name in ("DATABASE_URL", "TEAMPAIR_URL"):
            os.environ.pop(name, None)
        os.environ.update(TEAMPAIR_DATA=folder, DJANGO_SETTINGS_MODULE="teampair.site.settings")
        django.setup()
        from django.core.management import call_command

        from teampair.cohorts.models import Instructor

        call_command("migrate", verbosity=0)
        owner = Instructor.objects.create_user("teacher")
        for size in sizes:
            measure(owner, size)


if __name__ == "__main__":
    main()
