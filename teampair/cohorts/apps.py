from importlib import import_module

from django.apps import AppConfig


class CohortsConfig(AppConfig):
    name = "teampair.cohorts"
    verbose_name = "teampair"

    def ready(self) -> None:
        # Connects the receivers that turn queued work into jobs.
        import_module("teampair.cohorts.tasks")
