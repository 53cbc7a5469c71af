"""What an instructor requires of the teams, and what they wish for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from teampair.engine.types import Groups, Student


@dataclass(frozen=True)
class Lock:
    """Students who keep a team of their own, apart from every other lock's.

    With `whole`, the team is exactly these students, whatever its size; without, others may join.
    The first groups of a result are the locks' teams, in the order of the locks.
    """

    students: Sequence[Any]
    whole: bool = True


@dataclass(frozen=True, kw_only=True)
class Rules:
    """Hard rules, which are met or refused, and wishes, which are met as far as they can be.

    Hard: `apart` (no two of a set share a team), `together` (all of a set share one), `within`
    (no team mixes values of these columns) and `locks`.

    Wishes, weightiest first: `avoid` (earlier groups, whose pairs should not meet again),
    `never_alone` (no team has exactly one student with this column and value), `one_of_top`
    (everyone who answered has one of their top N) and `balance` (columns to spread evenly).

    `roster` gives each student's columns, for the rules that name one.
    """

    apart: Groups = ()
    together: Groups = ()
    within: Sequence[str] = ()
    locks: Sequence[Lock] = ()
    avoid: Groups = ()
    never_alone: Sequence[tuple[str, str]] = ()
    one_of_top: int | None = None
    balance: Sequence[str] = ()
    roster: Mapping[Any, Mapping[str, Any]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        hard = self.apart or self.together or self.within or self.locks
        return bool(hard or self.avoid or self.never_alone or self.one_of_top or self.balance)


HardKind = Literal["apart", "together", "within", "lock"]
WishKind = Literal["repeat", "alone", "left_out", "unbalanced"]


@dataclass(frozen=True)
class HardRule:
    """One hard rule; `index` is its position in its field of `Rules`."""

    kind: HardKind
    index: int
    students: tuple[Student, ...] = ()
    column: str = ""


@dataclass(frozen=True)
class Miss:
    """A wish that one group misses, or a hard rule that an edit by hand breaks.

    `group` is a position among the groups. `value` is the column's value concerned, and is
    empty for a column of numbers.
    """

    kind: HardKind | WishKind
    group: int
    students: tuple[Student, ...] = ()
    column: str = ""
    value: str = ""
