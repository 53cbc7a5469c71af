from django.urls import URLPattern, URLResolver, include, path

from teampair.cohorts.views import answers, exports, handout, rankings_import, rounds

of_participant = [
    path("", answers.participant, name="participant"),
    path("absent/", answers.set_absent, name="set_absent"),
    path("late/", answers.set_late, name="set_late"),
    path("release/", answers.release_claim, name="release_claim"),
    path("ranking/", answers.enter_ranking, name="enter_ranking"),
]
of_round: list[URLPattern | URLResolver] = [
    path("", answers.answers, name="round"),
    path("edit/", rounds.edit_round, name="edit_round"),
    path("open/", rounds.open_round, name="open_round"),
    path("close/", rounds.close_round, name="close_round"),
    path("import/", rankings_import.import_rankings, name="import_rankings"),
    path("hand-out/", handout.hand_out, name="hand_out"),
    path("invite/", handout.invite, name="invite"),
    path("remind/", handout.remind, name="remind"),
    path("links/", handout.links, name="links"),
    path("links.csv", handout.links_file, name="links_file"),
    path("slips/", handout.slips, name="slips"),
    path("door/", handout.door, name="door"),
    path("door/open/", handout.open_door, name="open_door"),
    path("door/close/", handout.close_door, name="close_door"),
    path("reveal/", exports.reveal, name="reveal"),
    path("students/<int:student_id>/", include(of_participant)),
]
urlpatterns = [path("rounds/<int:round_id>/", include(of_round))]
