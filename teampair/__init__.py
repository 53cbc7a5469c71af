"""Form classroom pairs and teams from students' rankings of each other."""

__version__ = "1.0.0"
