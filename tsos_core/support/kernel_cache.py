"""Gives numba somewhere to keep compiled kernels, where neither the install nor a home is writable.

numba looks for that place when a kernel is defined, so `tsos_core` imports this before all else.
"""

import atexit
import os
import shutil
import stat
import tempfile
from contextlib import suppress
from pathlib import Path

import numba
from numba.core.dispatcher import Dispatcher


def _can_cache() -> bool:
    try:
        numba.njit(cache=True)(_can_cache)  # never called, so never compiled
    except RuntimeError:
        return False
    return True


def _private_folder() -> str:
    """numba runs what it finds there, so nobody else may be able to write to it."""
    if hasattr(os, "getuid"):
        folder = Path(tempfile.gettempdir(), f"tsos-kernels-{os.getuid()}")
        with suppress(OSError):
            folder.mkdir(mode=0o700, exist_ok=True)
            found = folder.lstat()
            if found.st_uid == os.getuid() and stat.filemode(found.st_mode) == "drwx------":
                return str(folder)
    fresh = tempfile.mkdtemp(prefix="tsos-kernels-")
    atexit.register(shutil.rmtree, fresh, ignore_errors=True)
    return fresh


def _cache_only_where_possible() -> None:
    enable = Dispatcher.enable_caching

    def enable_caching(kernel: Dispatcher) -> None:
        with suppress(RuntimeError):
            enable(kernel)

    Dispatcher.enable_caching = enable_caching  # type: ignore[method-assign,assignment]


if not _can_cache():
    with suppress(OSError):
        os.environ["NUMBA_CACHE_DIR"] = _private_folder()
        numba.core.config.reload_config()
    if not _can_cache():
        _cache_only_where_possible()
