"""The folder that holds the SQLite database and the generated keys."""

import os
import secrets
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

DATABASE_FILE = "teampair.sqlite3"
SECRET_KEY_FILE = "secret.key"
LINK_KEY_FILE = "link.key"


def data_folder() -> Path:
    chosen = os.environ.get("TEAMPAIR_DATA")
    if chosen:
        return Path(chosen).expanduser().resolve()
    return user_data_path("teampair", appauthor=False)


def prepare(folder: Path) -> Path:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot make the data folder {folder}: {error}") from error
    return folder


def stored_key(path: Path) -> str:
    """Return the key in this file, making it on first use."""
    try:
        if not path.exists():
            prepare(path.parent)
            _create_key(path)
        key = path.read_text(encoding="ascii").strip()
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot use the key file {path}: {error}") from error
    if not key:
        raise ImproperlyConfigured(f"The key file {path} is empty. Restore it from a backup.")
    return key


def _create_key(path: Path) -> None:
    draft = path.with_name(f"{path.name}.{secrets.token_hex(4)}")
    try:
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(48), encoding="ascii")
        # A hard link never overwrites, so processes that start together agree on one key.
        os.link(draft, path)
    except FileExistsError:
        pass
    except OSError:
        if not draft.exists() or not draft.stat().st_size:
            raise
        draft.rename(path)  # The file system has no hard links.
    finally:
        draft.unlink(missing_ok=True)
