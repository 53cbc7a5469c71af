"""Measure best-fit, print the results, and write them into docs/engine-benchmarks.md."""

import argparse
import sys
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks.engine import families, hidden, known, page, real, rivals, scale
from benchmarks.engine.measures import timed

SECTIONS = {
    "hidden": hidden.measure,
    "families": families.measure,
    "real": real.measure,
    "known": known.measure,
    "rivals": rivals.measure,
    "scale": scale.measure,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks.engine", description=__doc__)
    parser.add_argument("data", type=Path, help="holds hidden-weights.npz, rankings/ and mdgp/")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS))
    parser.add_argument(
        "--anti-clustering",
        type=Path,
        metavar="PYTHON",
        help="the Python of an environment that has the anti-clustering package",
    )
    parser.add_argument("--dry-run", action="store_true", help="print, and leave the docs alone")
    options = parser.parse_args()
    if not options.data.is_dir():
        parser.error(f"{options.data} is not a folder")
    if "rivals" in options.only and options.anti_clustering is None:
        parser.error("the rivals section needs --anti-clustering")
    short = False
    for name in options.only:
        with threadpool_limits(1):
            text, took = timed(SECTIONS[name], options)
        print(f"## {name}, {took}\n\n{text}\n", flush=True)
        short |= page.SHORT in text
        if not options.dry_run:
            page.rewrite(name, text)
    if not options.dry_run:
        page.rewrite("machine", page.machine())
    return int(short)


if __name__ == "__main__":
    sys.exit(main())
