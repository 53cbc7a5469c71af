"""Secrets derived from a stored nonce and the link key, so that the database alone has none.

Links that were handed out depend on every detail here, so none of it may change.
"""

import base64
import hmac
import secrets

from django.conf import settings

# No 0, 1, I, L or O, which are misread on paper and on a projector.
CODE_ALPHABET = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"
ROOM_CODE_LENGTH = 6
PERSONAL_CODE_LENGTH = 12


def new_nonce() -> str:
    return secrets.token_hex(16)


def digest(purpose: str, text: str) -> str:
    message = f"{purpose}:{text}".encode(errors="replace")
    return hmac.new(settings.LINK_KEY.encode(), message, "sha256").hexdigest()


def token(purpose: str, row: int, nonce: str) -> str:
    """Return a token that names a row and proves knowledge of the key."""
    proof = base64.b32encode(bytes.fromhex(digest(purpose, nonce))[:20])
    return f"{row}-{proof.decode().lower()}"


def row_of(token: str) -> int | None:
    row = token.partition("-")[0]
    return int(row) if row.isascii() and row.isdigit() and len(row) < 18 else None


def same(given: str, expected: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), expected.encode())


def personal_code(nonce: str) -> str:
    number, letters = int(digest("code", nonce), 16), ""
    for _ in range(PERSONAL_CODE_LENGTH):
        number, index = divmod(number, len(CODE_ALPHABET))
        letters += CODE_ALPHABET[index]
    return letters


def new_room_code() -> str:
    return "".join(secrets.choice(CODE_ALPHABET) for _ in range(ROOM_CODE_LENGTH))


def clean_code(typed: str) -> str:
    return "".join(letter for letter in typed.upper() if letter.isalnum())
