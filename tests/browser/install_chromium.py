"""Makes sure that the browser tests have a Chromium: the PATH's, the system's or Playwright's."""

import os
import shutil
import subprocess
import sys

from tests.browser.driver import chromium_on_path


def main():
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if not chromium_on_path() and is_root and shutil.which("apt-get"):
        quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], env=quietly, check=False)
    if not chromium_on_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    main()
