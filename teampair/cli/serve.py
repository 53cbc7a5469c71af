"""`teampair serve`: the web server and one supervised worker."""

import signal
from contextlib import suppress

from django.conf import settings
from django.db import connection

from teampair.cli.addresses import Addresses
from teampair.cli.starting import prepare_database
from teampair.cli.supervising import supervised_worker
from teampair.site import network, web_server


def serve(host: str, port: int) -> int:
    # The port first: a second server that is started by mistake must not migrate under the first.
    sockets = web_server.listen(host, port)
    addresses = Addresses(host, *sockets[0].getsockname()[:2])
    invitation = prepare_database()
    connection.close()
    _answer_to(addresses)
    server = web_server.create(sockets)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    with suppress(KeyboardInterrupt), supervised_worker():
        print(*_greeting(addresses, invitation.path if invitation else None), sep="\n", flush=True)
        server.run()
    return 0


def _answer_to(addresses: Addresses) -> None:
    shared = addresses.shared
    settings.ALLOWED_HOSTS += [network.bracketed(host) for host in (addresses.own, *shared)]
    if shared and not settings.PUBLIC_URL:
        settings.PUBLIC_URL = addresses.url(shared[0])


def _greeting(addresses: Addresses, first_use_path: str | None) -> list[str]:
    own = addresses.url(addresses.own)
    if settings.HTTPS:
        site = settings.PUBLIC_URL
        lines = [f"teampair is running at {site}, for a proxy that forwards to {own}"]
    else:
        site = own
        lines = [f"teampair is running at {own}"]
        lines += addresses.sharing_advice(settings.PUBLIC_URL, settings.ALLOW_REMOTE_STAFF)
    if first_use_path:
        lines.append(f"Create your account with this one-time link: {site}{first_use_path}")
    return [*lines, f"Its data folder is {settings.DATA_FOLDER}. Ctrl-C stops it."]
