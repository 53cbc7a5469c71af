"""The app's addresses. Those of students are in links that were handed out, and never change."""

from django.urls import include, path

urlpatterns = [
    path("", include("teampair.cohorts.urls.accounts")),
    path("", include("teampair.cohorts.urls.cohorts")),
    path("", include("teampair.cohorts.urls.custody")),
    path("", include("teampair.cohorts.urls.rounds")),
    path("", include("teampair.cohorts.urls.runs")),
    path("", include("teampair.cohorts.urls.student")),
]
