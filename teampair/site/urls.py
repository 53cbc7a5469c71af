"""The site's addresses."""

from django.contrib import admin
from django.urls import include, path

from teampair.site.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("admin/", admin.site.urls),
    path("", include("teampair.cohorts.urls")),
]
