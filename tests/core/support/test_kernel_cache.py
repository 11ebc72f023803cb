import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tsos_core.support import kernel_cache

# As on a read-only install with no home: only a folder that is named to numba will do.
PROGRAM = """
import tempfile
from numba.core import caching

for name, locator in vars(caching).items():
    if name.endswith(("InTreeCacheLocator", "UserWideCacheLocator")):
        locator.from_function = lambda *_: None
{}
from tsos_app.cli import main
main(["detect", "--help"])
"""


@pytest.mark.parametrize("has_temporary_folder", [True, False])
def test_the_command_starts_with_nowhere_to_cache(tmp_path, has_temporary_folder):
    (tmp_path / "file").touch()
    folder = tmp_path if has_temporary_folder else tmp_path / "file"
    program = PROGRAM.format(f"tempfile.tempdir = {str(folder)!r}")
    environment = {name: text for name, text in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    assert b"--seeds" in done.stdout
    if hasattr(os, "getuid"):
        modes = [made.stat().st_mode & 0o777 for made in tmp_path.glob("tsos-kernels-*")]
        assert modes == [0o700] * has_temporary_folder


KERNEL = """
from numba import njit
from tsos_core import between

@njit(cache=True)
def kernel():
    return between.VALUE
"""


def test_a_kernel_is_compiled_again_when_and_only_when_a_source_of_its_own_changes(tmp_path):
    package = tmp_path / "tsos_core"
    (package / "support").mkdir(parents=True)
    shutil.copy(kernel_cache.__file__, package / "support")
    (package / "__init__.py").write_text("import tsos_core.support.kernel_cache")
    (package / "user.py").write_text(KERNEL)
    (package / "between.py").write_text("from tsos_core.far import (\n    VALUE,\n)")

    def run_after_writing(name, source):
        (package / name).write_text(source)
        program = "from tsos_core.user import kernel; print(kernel(), len(kernel.stats.cache_hits))"
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
        command = [sys.executable, "-B", "-c", program]
        value, hits = subprocess.check_output(command, cwd=tmp_path, env=environment).split()
        return int(value), "cached" if int(hits) else "compiled"

    assert run_after_writing("far.py", "VALUE = 1") == (1, "compiled")
    assert run_after_writing("unrelated.py", "VALUE = 3") == (1, "cached")
    assert run_after_writing("far.py", "VALUE = 2") == (2, "compiled")
    assert len(list(Path(tmp_path, "kernels").rglob("*.nbi"))) == 1
