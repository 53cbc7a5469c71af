"""The administrator's pages."""

from teampair.cohorts.admin import runs

__all__ = ["runs"]
