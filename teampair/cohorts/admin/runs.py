"""Every run there has been, to read and never to change."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from teampair.cohorts.models import Run


@admin.register(Run)
class RunAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = [
        "__str__",
        "round__cohort__name",
        "round",
        "created_by_name",
        "method",
        "created_at",
    ]
    list_filter = ["round__cohort", "created_by", "method", "created_at"]
    search_fields = ["round__cohort__name", "round__title", "created_by_name", "method"]
    list_select_related = ["round__cohort"]

    def has_add_permission(self, *args: Any) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
