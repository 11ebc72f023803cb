import os
import subprocess
import sys

import pytest

# As on a read-only install with no home: only a folder that is named to numba will do.
PROGRAM = """
import tempfile
from numba.core import caching

caching.InTreeCacheLocator.from_function = lambda *_: None
caching.UserWideCacheLocator.from_function = lambda *_: None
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
