"""Runs a library's compiled parser in a process of its own.

A damaged .mat or .ods can crash such a parser, or have it ask for any amount of memory, and in the
server's own process that would end everybody's work. As a script, this file is that process.
"""

import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

_MOST_SECONDS = 120
_MOST_MEMORY = 2 * 2**30


def converted(kind: str, data: bytes) -> bytes | None:
    """A "workbook" as JSON, or "matlab" as .npz. None if that fails."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", __file__, kind],
            input=data,
            capture_output=True,
            timeout=_MOST_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        return None
    return done.stdout


def _workbook(data: bytes) -> bytes:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    _limit_memory()
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = {
        sheet.name: {
            "visible": sheet.visible == SheetVisibleEnum.Visible,
            "rows": book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False),
        }
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    }
    return json.dumps(sheets, default=lambda time: str(time).removesuffix(" 00:00:00")).encode()


def _matlab(data: bytes) -> bytes:
    import numpy as np
    from scipy import sparse
    from scipy.io import loadmat

    def arrays(name: str, value: Any) -> Iterator[tuple[str, Any]]:
        if isinstance(value, dict):  # a struct, as SuiteSparse's Problem is
            for key, inner in value.items():
                if not key.startswith("__"):
                    yield from arrays(f"{name}.{key}".lstrip("."), inner)
        elif sparse.issparse(value):
            rows = sparse.csr_array(value)
            for part in ("data", "indices", "indptr", "shape"):
                yield f"{name}_{part}", getattr(rows, part)
        elif isinstance(value, np.ndarray | list):
            with suppress(ValueError):
                if not (array := np.array(list(value))).dtype.hasobject:
                    yield name, np.char.strip(array) if array.dtype.kind == "U" else array

    _limit_memory()
    stream = io.BytesIO()
    found = dict(arrays("", loadmat(io.BytesIO(data), simplify_cells=True)))
    with zipfile.ZipFile(stream, "w") as archive:  # np.savez has its own use for the name "file"
        for name, array in found.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)
    return stream.getvalue()


def _limit_memory() -> None:
    """Beyond what the libraries have taken. Not every system has such a limit."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        import psutil

        most = psutil.Process().memory_info().vms + _MOST_MEMORY
        resource.setrlimit(resource.RLIMIT_AS, (most, most))


if __name__ == "__main__":
    convert = {"workbook": _workbook, "matlab": _matlab}[sys.argv[1]]
    sys.stdout.buffer.write(convert(sys.stdin.buffer.read()))
