"""The groups with the greatest total, for pair values that are known or estimated.

Values are a symmetric array with a zero diagonal, and students are its row numbers.
"""

from teampair.engine.search.pairs import best_pairs
from teampair.engine.search.panel import best_panel
from teampair.engine.search.ring import best_ring
from teampair.engine.search.teams import best_teams

__all__ = ["best_pairs", "best_panel", "best_ring", "best_teams"]
