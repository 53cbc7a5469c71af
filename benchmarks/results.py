"""Results as Markdown, and the marked parts of the docs that hold them."""

import os
import platform
import re
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"
MISSED = "**missed**"


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def verdict(met):
    return "met" if met else MISSED


def rewrite(page, name, text):
    path = DOCS / page
    before, opening, rest = path.read_text("utf-8").partition(f"<!-- {name} -->\n")
    _, closing, after = rest.partition(f"<!-- /{name} -->")
    if not closing:
        raise LookupError(f"{path} has no part marked {name}.")
    path.write_text(f"{before}{opening}\n{text}\n\n{closing}{after}", "utf-8")


def machine():
    details = Path("/proc/cpuinfo")
    named = details.exists() and re.search(r"model name\s*: (.*)", details.read_text())
    return (
        f"{named[1] if named else platform.processor()} ({os.cpu_count()} cores, "
        f"{platform.system()}), with Python {platform.python_version()}"
    )


def run_sections(parser, sections, page, conditions):
    """Measure the sections that were asked for, and return 1 if any missed a target."""
    parser.add_argument("--only", nargs="+", choices=sections, default=list(sections))
    parser.add_argument("--dry-run", action="store_true", help="print, and leave the docs alone")
    options, missed = parser.parse_args(), False
    for name in options.only:
        text = sections[name](options)
        print(f"## {name}\n\n{text}\n", flush=True)
        missed |= MISSED in text
        if not options.dry_run:
            rewrite(page, name, text)
    if not options.dry_run:
        rewrite(page, "machine", conditions())
    return int(missed)
