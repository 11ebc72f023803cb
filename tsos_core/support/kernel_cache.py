"""Keeps the compiled kernels where they can be written, under the source that they were made from.

numba sets up a kernel's cache when the kernel is defined, so `tsos_core` imports this first.
"""

import atexit
import hashlib
import os
import re
import shutil
import stat
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.dispatcher import Dispatcher

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(rb"^from (tsos_core[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def _source_of(module: str) -> bytes:
    """Empty where the name is not a module's."""
    path = _ROOT.joinpath(*module.split("."))
    for file in (path.with_suffix(".py"), path / "__init__.py"):
        if file.is_file():
            return file.read_bytes()
    return b""


@cache
def _imported_by(module: str) -> set[str]:
    """`from a import b` gives a.b as well as a, since b may be a module."""
    imported = set()
    for package, names in _IMPORT.findall(_source_of(module)):
        imported.add(package.decode())
        imported.update(f"{package.decode()}.{name}" for name in re.findall(r"\w+", names.decode()))
    return imported


@cache
def _source_digest(module: str) -> str:
    """Stands for the module and for all of ours that it imports, directly or not."""
    reached, waiting = {module}, [module]
    while waiting:
        new = _imported_by(waiting.pop()) - reached
        reached |= new
        waiting += new
    sources = b"".join(_source_of(name) for name in sorted(reached))
    return hashlib.blake2b(sources, digest_size=6).hexdigest()


class _NamedBySource(CompileResultCacheImpl):
    """numba watches only a kernel's own file, though it compiles in what the kernel imports."""

    def __init__(self, function: Callable[..., object]) -> None:
        self.digest = _source_digest(function.__module__)
        super().__init__(function)

    def get_filename_base(self, fullname: str, abiflags: str) -> str:
        self.kernel_name = fullname
        return super().get_filename_base(f"{fullname}-{self.digest}", abiflags)


class _KernelCache(FunctionCache):
    _impl_class = _NamedBySource

    def save_overload(self, *compiled: Any) -> None:
        super().save_overload(*compiled)
        for file in Path(self.cache_path).glob(f"{self._impl.kernel_name}-*.nb[ic]"):
            if self._impl.digest not in file.name:
                with suppress(OSError):
                    file.unlink()


_enable_numbas_cache = Dispatcher.enable_caching


def _enable_caching(kernel: Dispatcher) -> None:
    """The kernels of other packages are left to numba."""
    if not (kernel.py_func.__module__ or "").startswith("tsos_core."):
        _enable_numbas_cache(kernel)
        return
    with suppress(RuntimeError):  # nowhere to write: it is compiled at every start
        kernel._cache = _KernelCache(kernel.py_func)  # type: ignore[attr-defined]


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


if not _can_cache():
    with suppress(OSError):
        os.environ["NUMBA_CACHE_DIR"] = _private_folder()
        numba.core.config.reload_config()
Dispatcher.enable_caching = _enable_caching  # type: ignore[method-assign,assignment]
