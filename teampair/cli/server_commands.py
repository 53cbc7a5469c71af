"""The commands that need the database. Django is imported only when one of them runs."""

import argparse
import os
from pathlib import Path
from typing import Any

from teampair.cli.errors import CommandError


def add_parsers(subparsers: Any) -> None:
    serve = subparsers.add_parser("serve", help="run the web app and its worker")
    serve.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 lets a classroom's network reach it"
    )
    serve.add_argument("--port", type=int, default=8000)
    serve.add_argument("--data", type=Path, metavar="DIR", help="the data folder")
    serve.set_defaults(run=_serve)

    worker = subparsers.add_parser("worker", help="form teams and send mail for a separate server")
    worker.set_defaults(run=_work)

    subparsers.add_parser("manage", help="Django's commands, and `sample`", add_help=False)


def start_django() -> None:
    import django
    from django.core.exceptions import ImproperlyConfigured

    os.environ["DJANGO_SETTINGS_MODULE"] = "teampair.site.settings"
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise CommandError(str(error)) from error


def _serve(args: argparse.Namespace) -> int:
    from teampair.cli.serve import serve

    if args.data:
        os.environ["TEAMPAIR_DATA"] = str(args.data.expanduser().resolve())
    start_django()
    return serve(args.host, args.port)


def _work(args: argparse.Namespace) -> int:
    start_django()
    from teampair.site.worker import work

    return work()


def manage(arguments: list[str]) -> int:
    from django.core.management import execute_from_command_line

    start_django()
    execute_from_command_line(["teampair manage", *arguments])
    return 0
