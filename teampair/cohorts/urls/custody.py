from django.urls import include, path

from teampair.cohorts.views import custody, privacy

of_cohort = [
    path("instructors/add/", custody.add_instructor, name="add_instructor"),
    path(
        "instructors/<int:instructor_id>/remove/",
        custody.remove_instructor,
        name="remove_instructor",
    ),
    path("trail/", custody.trail, name="trail"),
    path("retention/", custody.set_retention, name="set_retention"),
    path("archive/", custody.archive_cohort, name="archive_cohort"),
    path("unarchive/", custody.unarchive_cohort, name="unarchive_cohort"),
    path("delete/", custody.delete_cohort, name="delete_cohort"),
]
urlpatterns = [
    path("cohorts/<int:cohort_id>/", include(of_cohort)),
    path("rounds/<int:round_id>/delete/", custody.delete_round, name="delete_round"),
    path("students/<int:student_id>/data.json", privacy.export_student, name="export_student"),
    path("students/<int:student_id>/erase/", privacy.erase_student, name="erase_student"),
]
