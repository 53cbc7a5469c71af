import os
import threading

import pytest
from django.db import connection
from playwright.sync_api import expect

from tests.browser.driving import DESKTOP
from tests.browser.launching import chromium
from tests.factories import finish_runs
from tests.fixtures import *  # noqa: F403

PATIENCE_MS = 30_000


@pytest.fixture(scope="package")
def browser():
    # Playwright keeps an event loop running, in which Django would refuse to use the database.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    expect.set_options(timeout=PATIENCE_MS)
    with chromium() as browser:
        yield browser
    del os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"]


@pytest.fixture
def console_errors():
    """What the pages logged as errors. A test that expects one takes it out."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def new_page(browser, live_server, transactional_db, console_errors):
    """Open a page in a browser of its own, as another person would have."""
    contexts = []

    def open_page(**device):
        context = browser.new_context(base_url=live_server.url, **(device or DESKTOP))
        context.set_default_timeout(PATIENCE_MS)
        contexts.append(context)
        page = context.new_page()
        page.on("console", lambda line: line.type == "error" and console_errors.append(line.text))
        page.on("pageerror", lambda error: console_errors.append(str(error)))
        return page

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def worker(transactional_db):
    """Forms queued runs in the background."""
    stop = threading.Event()

    def work():
        while not stop.wait(0.2):
            finish_runs()
        connection.close()

    thread = threading.Thread(target=work)
    thread.start()
    yield
    stop.set()
    thread.join()
