"""Makes sure that the browser tests have a Chromium and a Firefox."""

import os
import shutil
import subprocess
import sys

from tests.browser.driver import HEADLESS_SHELL, chromium_on_path
from tests.browser.firefox import firefox_on_path


def main():
    found = {HEADLESS_SHELL: shutil.which(HEADLESS_SHELL), "firefox-esr": firefox_on_path()}
    missing = [package for package, path in found.items() if not path]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if missing and is_root and shutil.which("apt-get"):
        quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends"]
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        for package in (*missing, "fonts-liberation"):  # one by one, as a system may lack some
            subprocess.run([*install, package], env=quietly, check=False)
        if not chromium_on_path():
            subprocess.run([*install, "chromium"], env=quietly, check=False)
    if not chromium_on_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
    if not firefox_on_path():
        print("One test needs Firefox. Install it, and put it on the PATH.", file=sys.stderr)


if __name__ == "__main__":
    main()
