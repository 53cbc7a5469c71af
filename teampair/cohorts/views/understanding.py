"""Why the teams are as they are. For instructors alone, since it shows who chose whom."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from teampair.cohorts.actions.runs import note_viewing
from teampair.cohorts.search import matches
from teampair.cohorts.sentences import names_of
from teampair.cohorts.views.loading import actor, load_run
from teampair.cohorts.views.replies import page_of
from teampair.cohorts.workbench.charts import places_chart, sociogram
from teampair.cohorts.workbench.reading import Reading
from teampair.cohorts.workbench.reasons import Reasons

# As many as a circle can name legibly.
PAGE_SIZE = 60


def understand(request: HttpRequest, run_id: int) -> HttpResponse:
    run = load_run(request, run_id, done=True)
    reading, query = Reading(run), request.GET.get("q", "").strip()
    page, reasons = page_of(request, reading.order, PAGE_SIZE), Reasons(reading)
    found = [key for key in reading.order if matches(query, reading.name(key))] if query else page
    context = {
        "run": run,
        "round": run.round,
        "page": page,
        "explained": [
            {"name": reading.name(key), "team": reading.team_name(key), "reasons": reasons.of(key)}
            for key in found[:PAGE_SIZE]
        ],
    }
    if reading.answers.answered.any():
        note_viewing(actor(request), run)
        unchosen = [key for key in reading.order if not reading.chosen_by.get(key)]
        context |= {
            "chart": places_chart(reading),
            "sociogram": sociogram(reading, list(page)),
            "unchosen": names_of(unchosen, reading.people),
            "choices": [
                {
                    "name": reading.name(key),
                    "team": reading.team_name(key),
                    "chose": names_of(reading.choices[key], reading.people),
                    "chosen_by": names_of(reading.chosen_by.get(key, ()), reading.people),
                }
                for key in page
            ],
        }
    return render(request, "understanding/understand.html", context)
