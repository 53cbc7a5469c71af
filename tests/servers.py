"""Real teampair processes on loopback. The benchmarks use this too, so it needs no Django."""

import os
import re
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from tempfile import NamedTemporaryFile

# Only for a test that has already failed: nothing waits this long for what does happen.
PATIENCE_SECONDS = 120


def is_a_setting(name):
    for_tests = name.startswith("TEAMPAIR_TEST_") or name == "TEAMPAIR_CHROMIUM"
    ours = name.startswith("TEAMPAIR_") and not for_tests
    return ours or name in ("DATABASE_URL", "EMAIL_URL", "SECRET_KEY")


def wait_for(condition, seconds=PATIENCE_SECONDS):
    """Return the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"{condition} did not come true in {seconds} s"
        time.sleep(0.02)
    return value


def _processes():
    """Return each live process's parent."""
    listing = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
    rows = map(str.split, listing.splitlines())
    return {int(pid): int(parent) for pid, parent, state in rows if not state.startswith("Z")}


def is_alive(pid):
    return pid in _processes()


class Process(subprocess.Popen):
    def __init__(self, command, **options):
        self._log = NamedTemporaryFile(prefix="teampair-log-")  # noqa: SIM115
        super().__init__(command, stdout=self._log, stderr=subprocess.STDOUT, **options)

    @property
    def output(self):
        return Path(self._log.name).read_text()

    def says(self, pattern):
        """Wait until the output matches the pattern, and return what it matched."""
        wait_for(lambda: self.poll() is not None or re.search(pattern, self.output))
        found = re.search(pattern, self.output)
        assert found, self.output
        return found[found.lastindex or 0]

    @property
    def port(self):
        self.says("Ctrl-C stops it")
        return int(self.says(r"http://\S+:(\d+)"))

    def worker_pid(self, other_than=None):
        def children():
            return {pid for pid, parent in _processes().items() if parent == self.pid}

        return min(wait_for(lambda: children() - {other_than}))

    def stop(self):
        self.terminate()
        try:
            return self.wait(PATIENCE_SECONDS)
        finally:
            self.kill()


class Installation(ExitStack):
    """Runs teampair on one data folder, and stops what it started on leaving a `with` block."""

    def __init__(self, folder, command=(sys.executable, "-m", "teampair"), cwd=None, **settings):
        super().__init__()
        self.folder, self.command, self.cwd = Path(folder), list(command), cwd
        self.settings = {"TEAMPAIR_DATA": str(folder), **settings}

    def _options(self, settings):
        inherited = {name: value for name, value in os.environ.items() if not is_a_setting(name)}
        inherited.pop("DJANGO_SETTINGS_MODULE", None)
        return {"env": inherited | self.settings | settings, "cwd": self.cwd}

    def run(self, *arguments, **settings):
        command, options = [*self.command, *map(str, arguments)], self._options(settings)
        return subprocess.run(
            command, capture_output=True, text=True, timeout=PATIENCE_SECONDS, **options
        )

    def start(self, *arguments, **settings):
        process = Process([*self.command, *arguments], **self._options(settings))
        self.callback(process.stop)
        return process

    def serve(self, *arguments, **settings):
        """Start a server on a free port. Reading its `port` waits until it is ready."""
        return self.start("serve", "--port", "0", *arguments, **settings)
