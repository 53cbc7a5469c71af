"""Sharing one progress callback among the stages of a run."""

from collections.abc import Iterator

from teampair.engine.types import Progress


def stage(progress: Progress | None, start: float = 0.0, end: float = 1.0) -> Progress:
    """Return a callback whose 0 to 1 is `start` to `end` of the whole."""

    def report(share: float) -> None:
        if progress is not None:
            progress(min(start + (end - start) * share, end))

    return report


def steps(count: int, progress: Progress | None) -> Iterator[int]:
    """Count like `range`, reporting after each step."""
    for step in range(count):
        yield step
        if progress is not None:
            progress((step + 1) / count)
