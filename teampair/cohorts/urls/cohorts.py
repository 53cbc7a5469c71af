from django.urls import include, path

from teampair.cohorts.views import cohorts, roster_import, rounds, students

of_cohort = [
    path("", cohorts.cohort, name="cohort"),
    path("settings/", cohorts.cohort_settings, name="cohort_settings"),
    path("students/", students.roster, name="roster"),
    path("students/add/", students.add_student, name="add_student"),
    path("students/import/", roster_import.import_roster, name="import_roster"),
    path("rounds/new/", rounds.new_round, name="new_round"),
    path("rounds/unasked/", rounds.round_without_asking, name="round_without_asking"),
]
of_student = [
    path("", students.edit_student, name="edit_student"),
    path("remove/", students.remove_student, name="remove_student"),
    path("restore/", students.restore_student, name="restore_student"),
    path("renew-link/", students.renew_link, name="renew_link"),
    path("clear-card/", students.clear_card, name="clear_card"),
]
urlpatterns = [
    path("", cohorts.home, name="home"),
    path("cohorts/new/", cohorts.new_cohort, name="new_cohort"),
    path("cohorts/sample/", cohorts.new_sample, name="new_sample"),
    path("cohorts/<int:cohort_id>/", include(of_cohort)),
    path("students/<int:student_id>/", include(of_student)),
]
