from django.urls import include, path
from django.views.generic import TemplateView

from teampair.cohorts.views import (
    board,
    comparing,
    exports,
    forming,
    mending,
    rules,
    runs,
    understanding,
)

of_cohort = [
    path("rules/", rules.rules, name="rules"),
    path("rules/remove/", rules.remove_rule, name="remove_rule"),
]
of_round = [
    path("form/", forming.form_teams, name="form_teams"),
    path("form/sizes/", forming.planned_sizes, name="planned_sizes"),
    path("runs/", runs.history, name="history"),
    path("compare/", comparing.compare, name="compare"),
]
of_run = [
    path("", runs.run, name="run"),
    path("board/", board.board, name="board"),
    path("board/save/", board.save_board, name="save_board"),
    path("mend/", mending.mend_run, name="mend_run"),
    path("why/", understanding.understand, name="understand"),
    path("cancel/", runs.cancel_run, name="cancel_run"),
    path("publish/", runs.publish, name="publish"),
    path("unpublish/", runs.unpublish, name="unpublish"),
    path("mail/", runs.mail_teams, name="mail_teams"),
    path("export/", exports.exports, name="exports"),
    path("export/<slug:format>/", exports.export, name="export"),
    path("inputs.json", exports.inputs, name="run_inputs"),
    path("print/", exports.printout, name="printout"),
]
urlpatterns = [
    path("methods/", TemplateView.as_view(template_name="methods.html"), name="methods"),
    path("cohorts/<int:cohort_id>/", include(of_cohort)),
    path("rounds/<int:round_id>/", include(of_round)),
    path("runs/<int:run_id>/", include(of_run)),
]
