"""The site's settings, kept away from the developer's own data and environment.

The tests use SQLite, or the PostgreSQL server that TEAMPAIR_TEST_DATABASE_URL names.
"""

import atexit
import os
import shutil
import tempfile

from tests.servers import is_a_setting

for name in list(filter(is_a_setting, os.environ)):
    del os.environ[name]
if url := os.environ.get("TEAMPAIR_TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = url
os.environ["TEAMPAIR_DATA"] = tempfile.mkdtemp(prefix="teampair-tests-")
atexit.register(shutil.rmtree, os.environ["TEAMPAIR_DATA"], ignore_errors=True)

from teampair.site.settings import *  # noqa: E402, F403
from teampair.site.settings import DATA_FOLDER, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
DATABASES["default"]["CONN_MAX_AGE"] = 0
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, since threads cannot take turns at a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": DATA_FOLDER / "test.sqlite3"}
