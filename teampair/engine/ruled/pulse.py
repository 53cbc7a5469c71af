"""Progress through work that comes in parts."""

from dataclasses import dataclass, field

from teampair.engine.types import Progress


@dataclass
class Pulse:
    """Reports the stretch of the whole from `start` to `end`, and never goes backwards."""

    progress: Progress | None = None
    start: float = 0.0
    end: float = 1.0
    _done: list[float] = field(default_factory=lambda: [0.0])

    def beat(self, share: float = 0.0) -> None:
        self._done[0] = max(self._done[0], min(self._at(share), 1.0))
        if self.progress:
            self.progress(self._done[0])

    def part(self, start: float, end: float) -> "Pulse":
        return Pulse(self.progress, self._at(start), self._at(end), self._done)

    def _at(self, share: float) -> float:
        return self.start + share * (self.end - self.start)
