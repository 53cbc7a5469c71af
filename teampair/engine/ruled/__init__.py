"""Teams under an instructor's hard rules and wishes."""

from teampair.engine.ruled.checking import check
from teampair.engine.ruled.sizing import plan_sizes
from teampair.engine.ruled.solving import solve

__all__ = ["check", "plan_sizes", "solve"]
