"""Rankings that were collected on paper or with another tool."""

from teampair.files.rankings.model import SHAPES, Question, RankingsFile
from teampair.files.rankings.reader import read_rankings

__all__ = ["SHAPES", "Question", "RankingsFile", "read_rankings"]
