"""What the server's benchmarks share. Importing this sets Django up, apart from any real data."""

import os
import platform
import re
import sqlite3
from contextlib import ExitStack, contextmanager
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from tests.databases import as_default
from tests.postgres import throwaway_postgres
from tests.servers import Installation

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

PAGE = Path(__file__).resolve().parent.parent / "docs" / "server-benchmarks.md"
DATABASES = ["SQLite", "PostgreSQL"]


@contextmanager
def installed_on(database):
    """Yield an installation with a new database, which is also this process's default."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="teampair-benchmark-")))
        url = f"sqlite:///{folder / 'teampair.sqlite3'}"
        if database == "PostgreSQL":
            url = stack.enter_context(throwaway_postgres(durable=True)).new_database()
        stack.enter_context(as_default(url))
        call_command("migrate", verbosity=0)
        keys = {"SECRET_KEY": settings.SECRET_KEY, "TEAMPAIR_LINK_KEY": settings.LINK_KEY}
        yield stack.enter_context(Installation(folder, DATABASE_URL=url, **keys))


def database_version():
    if connection.vendor == "sqlite":
        return f"SQLite {sqlite3.sqlite_version}"
    return f"PostgreSQL {connection.pg_version // 10_000}"


def conditions(versions, load_before):
    details = Path("/proc/cpuinfo")
    named = details.exists() and re.search(r"model name\s*: (.*)", details.read_text())
    return (
        f"Measured on {date.today()} on {named[1] if named else platform.processor()} "
        f"({os.cpu_count()} cores, {platform.system()}; load average {load_before:.1f} at the "
        f"start), with Python {platform.python_version()}, {' and '.join(versions)}."
    )


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def publish(name, *paragraphs):
    """Print the result, and put it between the docs page's marks of this name."""
    text = "\n\n".join(paragraphs)
    print(text)
    before, opening, rest = PAGE.read_text("utf-8").partition(f"<!-- {name} -->\n")
    _, closing, after = rest.partition(f"<!-- /{name} -->")
    if not closing:
        raise LookupError(f"{PAGE} has no part marked {name}.")
    PAGE.write_text(f"{before}{opening}\n{text}\n\n{closing}{after}", "utf-8")
