"""Real servers on new databases, which are this process's too."""

from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.conf import settings
from django.core.management import call_command

from tests.databases import as_default
from tests.factories import signed_in
from tests.postgres import throwaway_postgres
from tests.servers import Installation
from tests.visitors import Visitor

DATABASES = ["SQLite", "PostgreSQL"]


@contextmanager
def installed_on(database):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="teampair-benchmark-")))
        url = f"sqlite:///{folder / 'teampair.sqlite3'}"
        if database == "PostgreSQL":
            url = stack.enter_context(throwaway_postgres(durable=True)).new_database()
        stack.enter_context(as_default(url))
        call_command("migrate", verbosity=0)
        keys = {"SECRET_KEY": settings.SECRET_KEY, "TEAMPAIR_LINK_KEY": settings.LINK_KEY}
        yield stack.enter_context(Installation(folder, DATABASE_URL=url, **keys))


def visitor_for(instructor, server):
    cookies = {name: cookie.value for name, cookie in signed_in(instructor).cookies.items()}
    return Visitor(server.port, cookies)
