"""The site's addresses."""

from django.contrib import admin
from django.urls import include, path

from teampair.site import error_pages
from teampair.site.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("admin/", admin.site.urls),
    path("", include("teampair.cohorts.urls")),
]
handler400 = error_pages.bad_request
handler500 = error_pages.server_error
