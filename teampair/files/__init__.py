"""Rosters and rankings in, teams out."""
