"""A throwaway PostgreSQL server on loopback.

`python -m tests.postgres COMMAND...` runs a command with TEAMPAIR_TEST_DATABASE_URL set to one.
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import psycopg

# Debian, Red Hat and Homebrew keep the server's programs off PATH.
USUAL_PLACES = ["usr/lib/postgresql/*/bin", "usr/pgsql-*/bin", "opt/homebrew/opt/postgresql*/bin"]


def programs():
    """Return the folder that holds initdb and pg_ctl."""
    usual = [str(folder) for place in USUAL_PLACES for folder in Path("/").glob(place)]
    found = shutil.which("initdb", path=os.pathsep.join([*os.get_exec_path(), *usual]))
    assert found, "PostgreSQL's server is not installed: initdb was not found."
    return Path(found).resolve().parent


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Postgres:
    def __init__(self, folder, durable):
        self.folder, self.durable = folder, durable
        self.port, self.password = free_port(), secrets.token_hex(8)
        # PostgreSQL refuses to run as root.
        self.account = "nobody" if os.geteuid() == 0 else None
        (folder / "password").write_text(self.password)
        if self.account:
            for path in (folder, folder / "password"):
                shutil.chown(path, self.account)
        options = "--no-sync --no-locale -E UTF8 -U teampair -A scram-sha-256 --pwfile password"
        self._run("initdb", *options.split())

    def _run(self, program, *arguments):
        command = [programs() / program, "-D", self.folder / "data", *arguments]
        done = subprocess.run(command, user=self.account, cwd=self.folder, capture_output=True)
        assert done.returncode == 0, done.stdout + done.stderr

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder}{'' if self.durable else ' -F'}"
        self._run("pg_ctl", "start", "--wait", "--log", "log", "--options", options)

    def stop(self):
        """Stop without warning, as in a crash."""
        self._run("pg_ctl", "stop", "--wait", "--mode", "immediate")

    def url(self, database="postgres"):
        return f"postgres://teampair:{self.password}@127.0.0.1:{self.port}/{database}"

    def new_database(self, like=None):
        """Return the address of an empty database, or of a copy of the one at `like`."""
        name, template = f"db_{secrets.token_hex(4)}", (like or "/template0").rpartition("/")[2]
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)


@contextmanager
def throwaway_postgres(durable=False):
    """`durable` has it wait for the disk, as a real server does."""
    with TemporaryDirectory(prefix="teampair-pg-") as folder:
        server = Postgres(Path(folder), durable)
        server.start()
        try:
            yield server
        finally:
            server.stop()


if __name__ == "__main__":
    with throwaway_postgres() as server:
        environment = os.environ | {"TEAMPAIR_TEST_DATABASE_URL": server.url()}
        sys.exit(subprocess.run(sys.argv[1:], env=environment).returncode)
