"""Makes sure that the browser tests have a Chromium and a Firefox."""

import os
import shutil
import subprocess
import sys

from tests.browser.driver import chromium_on_path
from tests.browser.firefox import firefox_on_path


def main():
    found = {"chromium": chromium_on_path(), "firefox-esr": firefox_on_path()}
    missing = [package for package, path in found.items() if not path]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if missing and is_root and shutil.which("apt-get"):
        quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends"]
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run([*install, *missing, "fonts-liberation"], env=quietly, check=False)
    if not chromium_on_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
    if not firefox_on_path():
        print("One test needs Firefox. Install it, and put it on the PATH.", file=sys.stderr)


if __name__ == "__main__":
    main()
