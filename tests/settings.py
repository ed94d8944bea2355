"""The real settings, on a throwaway data folder."""

import atexit
import os
import shutil
import tempfile

os.environ["TARATURA_DATA"] = tempfile.mkdtemp(prefix="taratura-tests-")
atexit.register(shutil.rmtree, os.environ["TARATURA_DATA"], ignore_errors=True)
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop running in the tests' thread

from labsite.settings import *  # noqa: E402, F403
from labsite.settings import DATA_FOLDER, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
DATABASES["default"]["CONN_MAX_AGE"] = 0
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads and the live server each have a connection of their own.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_FOLDER / "tests.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
