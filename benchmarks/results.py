"""The docs page, whose marked parts hold the results."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"
SHORT = "**missed**"


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def verdict(met):
    return "met" if met else SHORT


def rewrite(name, text):
    path = DOCS / "engine-benchmarks.md"
    before, opening, rest = path.read_text("utf-8").partition(f"<!-- {name} -->\n")
    _, closing, after = rest.partition(f"<!-- /{name} -->")
    if not closing:
        raise LookupError(f"{path} has no part marked {name}.")
    path.write_text(f"{before}{opening}\n{text}\n\n{closing}{after}", "utf-8")


def machine():
    details = Path("/proc/cpuinfo")
    named = details.exists() and re.search(r"model name\s*: (.*)", details.read_text())
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "rustworkx"))
    return (
        f"Measured on one thread of {named[1] if named else platform.processor()} "
        f"({os.cpu_count()} cores, {platform.system()}), "
        f"with Python {platform.python_version()}, {libraries}."
    )
