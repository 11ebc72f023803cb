"""A file in memory, and the zip container that workbooks, arrays and archives share."""

import io
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import PurePosixPath

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.foreign import refuse_foreign_archive

ZIP = (b"PK\x03\x04", b"PK\x05\x06")


@dataclass(frozen=True)
class File:
    data: bytes
    name: str

    @property
    def suffix(self) -> str:
        """The extension in lower case, without a .txt that an editor added after another."""
        name = self.name.lower()
        return PurePosixPath(name.removesuffix(".txt")).suffix or PurePosixPath(name).suffix


def zip_kind(data: bytes) -> str:
    """What a zip is: "workbook" (.xlsx), "other workbook", "arrays" or "archive"."""
    with damage_reported():
        entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
    limits.check_unpacked_size(sum(entry.file_size for entry in entries))
    names = [entry.filename for entry in entries]
    refuse_foreign_archive(names)
    if "xl/workbook.xml" in names:
        return "workbook"
    if "xl/workbook.bin" in names or ("mimetype" in names and _is_spreadsheet(data)):
        return "other workbook"
    if "[Content_Types].xml" in names or "mimetype" in names:
        raise InputError("The file is an office document but no workbook. Save its table as CSV.")
    return "arrays" if names and all(name.endswith(".npy") for name in names) else "archive"


def _is_spreadsheet(data: bytes) -> bool:
    with damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return b"spreadsheet" in archive.open("mimetype").read(100)


@contextmanager
def damage_reported() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (
        EOFError, OSError, RuntimeError, ValueError, OverflowError,
        zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError,
    ):  # fmt: skip
        raise InputError(
            "The file cannot be unpacked: it is incomplete, damaged or locked with a password. "
            "Download or pack it again."
        ) from None
