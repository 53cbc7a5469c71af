"""Misses, broken rules and conflicts in a teacher's words. The engine's own text has only ids.

Every result is plain text, for a template to escape.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from teampair.files.people import Person

People = Mapping[int, Person]
MOST_NAMED = 12


def listed(words: Iterable[str]) -> str:
    """Turn A, B, C into "A, B and C"."""
    items = list(words)
    if len(items) > MOST_NAMED + 1:
        items[MOST_NAMED:] = [_("%(count)s more") % {"count": len(items) - MOST_NAMED}]
    if len(items) < 2:
        return "".join(items)
    return _("%(some)s and %(last)s") % {"some": ", ".join(items[:-1]), "last": items[-1]}


def name_of(key: int, people: People) -> str:
    return people[key].name if key in people else _("a former student")


def names_of(keys: Iterable[int], people: People) -> str:
    return listed(name_of(key, people) for key in keys)


def describe_miss(miss: Mapping[str, Any], run_people: People, team_names: Sequence[str]) -> str:
    """Describe one of a report's `misses` or `broken`."""
    at = miss["group"]
    return _pattern(miss) % {
        "names": names_of(miss["students"], run_people) or _("a former student"),
        "count": len(miss["students"]),
        "team": team_names[at] if at < len(team_names) else _("Team %s") % (at + 1),
        "column": miss["column"],
        "value": miss["value"] or _("blank"),
    }


def _pattern(miss: Mapping[str, Any]) -> str:
    match miss["kind"]:
        case "apart" if miss["value"] == "ring":
            return _("%(names)s should be kept apart, but one reviews the other.")
        case "apart":
            return _("%(names)s should be kept apart, but share %(team)s.")
        case "together":
            return _("%(names)s should be kept together, but are in different teams.")
        case "within":
            return _("%(team)s mixes %(column)s: it is “%(value)s” for all but %(names)s.")
        case "lock":
            return _("The lock on %(names)s does not hold in %(team)s.")
        case "repeat":
            return _("%(names)s are teammates again, in %(team)s.")
        case "alone":
            return _("%(names)s is the only one in %(team)s with %(column)s “%(value)s”.")
        case "left_out":
            return _("%(names)s has none of their top choices in %(team)s.")
    if miss["value"]:
        return _("%(team)s has an uneven share of %(column)s “%(value)s”: %(count)s.")
    return _("The average %(column)s in %(team)s is far from the other teams’.")


def describe_rule(kind: str, names: str = "", column: str = "", value: str = "") -> str:
    patterns = {
        "apart": _("Keep %(names)s apart"),
        "together": _("Keep %(names)s together"),
        "within": _("Keep each team within one %(column)s"),
        "lock": _("Keep %(names)s locked in their team"),
        "never_alone": _("Leave nobody as their team’s only one with %(column)s “%(value)s”"),
        "balance": _("Spread %(column)s evenly over the teams"),
    }
    return patterns[kind] % {"names": names, "column": column, "value": value}


def describe_conflict(conflict: Iterable[Mapping[str, Any]], people: People) -> list[str]:
    """Describe each rule in a failed run's `conflict`."""
    return [
        describe_rule(rule["kind"], names_of(rule["students"], people), rule["column"])
        for rule in conflict
    ]
