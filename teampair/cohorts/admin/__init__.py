"""The administrator's pages: Django's admin for the lists, in teampair's own templates."""

from teampair.cohorts.admin import accounts, cohorts, runs, site, trail

__all__ = ["accounts", "cohorts", "runs", "site", "trail"]
