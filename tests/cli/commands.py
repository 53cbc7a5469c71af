"""Running the command in this process."""

import contextlib
import io
import json
from dataclasses import dataclass

from teampair.cli.main import main


@dataclass
class Outcome:
    status: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode("utf-8-sig")

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.data)

    @property
    def groups(self):
        return sorted(sorted(group) for group in self.json["groups"])


def teampair(*arguments):
    out, err = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(argument) for argument in arguments])
    return Outcome(status, out.buffer.getvalue(), err.getvalue())


def saved(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name
