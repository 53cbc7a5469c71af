"""How large a file may be."""

from teampair.files.errors import FileError

MEGABYTE = 1024 * 1024
MAX_UPLOAD_BYTES = 5 * MEGABYTE
MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 100 * MEGABYTE
# The engine's limit, repeated so that reading a file does not load numpy.
MAX_STUDENTS = 2000
# Room for staff, empty rows and second submissions.
MAX_ROWS = 20_000
MAX_COLUMNS = 5_000
# The largest class's full rankings have four million cells.
MAX_CELLS = 5_000_000
MAX_NAME_LENGTH = 200
WORKBOOK_MEMORY_BYTES = 768 * MEGABYTE
WORKBOOK_SECONDS = 30


def too_many(what: str, limit: int) -> FileError:
    return FileError(
        f"This file has more than {limit:,} {what}, which is the most that teampair reads. "
        "Use a file with only this class in it."
    )


def check_size(size: int, limit: int = MAX_FILE_BYTES) -> None:
    if size > limit:
        raise FileError(
            f"This file is larger than {limit // MEGABYTE} MB, which is the most that teampair "
            "reads. Use a file with only this class in it."
        )
