"""Opening a `.zip` whose headers may lie, and whose content may be made to fill the memory."""

import io
import zipfile
from collections.abc import Iterable
from typing import IO, Any, cast

from records.importing.reading.grid import LARGEST_UNPACKED_MB, MB, UnreadableError

# Room for the names of about 50,000 files.
LARGEST_LISTING_MB = 8
# Real tables pack to a tenth or a fiftieth. A small file may pack as it likes.
TIGHTEST_PACKING = 200
PACKED_FREELY_MB = 50


def open_archive(file: IO[bytes], *, any_ratio: bool = False) -> zipfile.ZipFile:
    """Read its members a piece at a time: `ZipFile.read` unpacks past what a header states."""
    size = file.seek(0, io.SEEK_END)
    archive = zipfile.ZipFile(cast("IO[bytes]", _Rationed(file)))
    entries = archive.infolist()
    # The other methods unpack a piece to any size.
    if {each.compress_type for each in entries} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
        raise UnreadableError("It is packed by an unusual method. Zip it again with Deflate.")
    unpacked = sum(each.file_size for each in entries)
    if not any_ratio and unpacked > max(PACKED_FREELY_MB * MB, TIGHTEST_PACKING * size):
        raise UnreadableError(
            f"Unpacked, it is {unpacked // MB:,} MB, more than {TIGHTEST_PACKING} times its size. "
            "No real records pack so tightly."
        )
    return archive


def check_unpacked(entries: Iterable[zipfile.ZipInfo]) -> None:
    if sum(each.file_size for each in entries) > LARGEST_UNPACKED_MB * MB:
        raise UnreadableError(f"Unpacked, it is larger than {LARGEST_UNPACKED_MB:,} MB.")


class _Rationed:
    """`ZipFile` reads the list of files in one go, and makes ten times as much of it."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def read(self, size: int = -1) -> bytes:
        if size > LARGEST_LISTING_MB * MB:
            raise UnreadableError(
                f"It holds too many files: their list is larger than {LARGEST_LISTING_MB} MB."
            )
        return self._file.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)
