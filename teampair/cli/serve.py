"""`teampair serve`: the web server and one supervised worker."""

import signal
import subprocess
import sys

from django.conf import settings
from django.core.management import call_command
from waitress.server import create_server

from teampair.cli.errors import CommandError
from teampair.site.network import shareable_addresses


def serve(host: str, port: int) -> int:
    from teampair.cohorts.actions.accounts import first_use_invitation
    from teampair.site.wsgi import application

    call_command("migrate", verbosity=0)
    try:
        server = create_server(application, host=host, port=port)
    except OSError as error:
        raise CommandError(f"Cannot listen on {host}, port {port}: {error}") from error
    local = f"http://127.0.0.1:{port}"
    if host == "0.0.0.0" and (addresses := shareable_addresses()):
        settings.ALLOWED_HOSTS += addresses
        settings.PUBLIC_URL = settings.PUBLIC_URL or f"http://{addresses[0]}:{port}"
    print(f"teampair is running at {local}", flush=True)
    if invitation := first_use_invitation():
        print(f"Create your account: {local}{invitation.path}", flush=True)
    worker = subprocess.Popen([sys.executable, "-m", "teampair", "worker"])
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        server.run()
    finally:
        worker.terminate()
    return 0
