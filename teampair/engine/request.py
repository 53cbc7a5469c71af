"""Everything that a run needs, in a form that can be stored and run again."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from teampair.engine import stored
from teampair.engine.answers import Answers
from teampair.engine.errors import InputError
from teampair.engine.plan import Plan
from teampair.engine.relabel import relabel_rankings, relabel_rules
from teampair.engine.result import Result
from teampair.engine.rules import Rules
from teampair.engine.run import run
from teampair.engine.types import ENGINE_VERSION, Effort, Kind, Method, Progress, Rankings

_OPTIONS = ("kind", "size", "teams", "count", "method", "seed", "effort")


@dataclass(frozen=True)
class Request:
    """`size` is that of the teams or of the panel, and `count` is the number of pairs."""

    rankings: Rankings
    kind: Kind = "teams"
    size: int | None = None
    teams: int | None = None
    count: int | None = None
    method: Method = "best-fit"
    seed: int = 0
    effort: Effort = "normal"
    rules: Rules = field(default_factory=Rules)

    def form(self, progress: Progress | None = None) -> Result:
        return run(self._plan(), Answers.from_rankings(self.rankings), progress)

    def relabel(self, mapping: Mapping[Any, Any]) -> Self:
        """Return the same request with each student under their new label."""
        try:
            labels = {student: mapping[student] for student in self.rankings}
        except KeyError as error:
            raise InputError(f"There is no new label for {error.args[0]}.") from None
        if len(set(labels.values())) < len(labels):
            raise InputError("Two students cannot share a label.")
        rankings = relabel_rankings(self.rankings, labels)
        return replace(self, rankings=rankings, rules=relabel_rules(self.rules, labels))

    def to_dict(self) -> dict[str, Any]:
        """Return the stored format, in which labels appear only under "students"."""
        numbered = self.relabel({student: i for i, student in enumerate(self.rankings)})
        return {
            "format": stored.FORMAT,
            "version": stored.VERSION,
            "engine_version": ENGINE_VERSION,
            **self._options(),
            "students": list(self.rankings),
            "rankings": stored.write_rankings(numbered.rankings),
            "rules": stored.write_rules(numbered.rules, len(self.rankings)),
        }

    @classmethod
    def from_dict(cls, data: object) -> Self:
        """Read what `to_dict` wrote, ignoring any other keys."""
        record = stored.read_record(data, (*_OPTIONS, "students", "rankings", "rules"))
        students = stored.read_students(record["students"])
        request = cls(
            stored.read_rankings(record["rankings"], students),
            rules=stored.read_rules(record["rules"], students),
            **{name: record[name] for name in _OPTIONS},
        )
        request._plan()
        return request

    def _options(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _OPTIONS}

    def _plan(self) -> Plan:
        return Plan(**self._options(), rules=self.rules)
