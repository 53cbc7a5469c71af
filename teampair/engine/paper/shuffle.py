"""The random method, which is the same for every problem."""

from collections.abc import Sequence
from itertools import islice
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")


def shuffled(items: Sequence[Item], rng: np.random.Generator) -> list[Item]:
    return [items[position] for position in rng.permutation(len(items))]


def random_groups(
    students: Sequence[int], sizes: Sequence[int], rng: np.random.Generator
) -> list[list[int]]:
    """Return a uniformly random matching, partition, panel or ring (Algorithm 2)."""
    queue = iter(shuffled(students, rng))
    return [list(islice(queue, size)) for size in sizes]
