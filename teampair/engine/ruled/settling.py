"""Settle the hard rules before any wish or value is looked at."""

from dataclasses import dataclass

from teampair.engine.ruled.blocks import Blocks, section_blocks
from teampair.engine.ruled.numbered import NumberedRules
from teampair.engine.ruled.packing import Packer
from teampair.engine.ruled.pulse import Pulse
from teampair.engine.ruled.refusal import Impossible, refuse
from teampair.engine.ruled.sizing import Section, plan_sections

_NODES = 300
# The steps that may go into making a conflict smaller.
_NARROWING = 40_000


@dataclass(frozen=True)
class Task:
    """A section to be solved, with teams that meet its hard rules if any are known."""

    section: Section
    blocks: Blocks
    packed: list[list[int]] | None


def settle(
    rules: NumberedRules, size: int | None, teams: int | None, work: float, pulse: Pulse
) -> list[Task]:
    """Return the sections, or raise RulesNotMet if the rules are proven impossible."""
    packer = Packer(pulse, nodes=int(_NODES * work))

    def attempt(rules: NumberedRules) -> list[Task]:
        sections = plan_sections(rules, size, teams)
        blocks = section_blocks(rules, [section.students for section in sections])
        return [Task(s, b, packer.pack(b, s.sizes)) for s, b in zip(sections, blocks, strict=True)]

    try:
        return attempt(rules)
    except Impossible as proof:
        packer.spent = 0
        raise refuse(rules, proof, attempt, lambda: packer.spent < _NARROWING * work) from None
