"""Densest k-Subgraph: the members of the first greedy pairs (Theorem 4.1, part 2)."""

from teampair.engine.paper import pairs
from teampair.engine.paper.preferences import Preferences


def greedy(preferences: Preferences, size: int) -> list[int]:
    """Return a panel within a factor of 4 of the best.

    The proof lets anyone take an odd last seat, so it goes to whoever fits the others best.
    """
    made = pairs.greedy(preferences, size // 2)
    members = [student for pair in made for student in pair]
    if size % 2:
        places = preferences.answers.places
        mutual_places = places[members].sum(axis=0) + places[:, members].sum(axis=1)
        members.append(min(preferences.left_over(made), key=lambda other: mutual_places[other]))
    return members
