"""Checks that the dependencies resolve to wheels on each system, so that nobody needs a compiler.

It needs uv (`pip install uv`), which can resolve for another system, and it installs nothing.
"""

import subprocess
import sys
from pathlib import Path

PYTHONS = ("3.11", "3.12", "3.13", "3.14", "3.15")
SYSTEMS = {
    "x86_64-pc-windows-msvc": PYTHONS,
    "x86_64-apple-darwin": PYTHONS[:3],  # numba's last wheels for Intel Macs end at 3.13
    "aarch64-apple-darwin": PYTHONS,
    "x86_64-manylinux_2_28": PYTHONS,
}
PROJECT = Path(__file__).parents[1] / "pyproject.toml"


def resolves(system: str, python: str) -> bool:
    command = [sys.executable, "-m", "uv", "pip", "compile", "--quiet", str(PROJECT)]
    command += ["--python", sys.executable, "--only-binary", ":all:"]
    command += ["--python-platform", system, "--python-version", python]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    compiled = [line for line in done.stdout.split() if line.startswith(("numba==", "numpy=="))]
    outcome = f"FAILED\n{done.stderr}" if done.returncode else ", ".join(compiled)
    print(f"{system}, Python {python}: {outcome}", flush=True)
    return not done.returncode


if __name__ == "__main__":
    results = [resolves(system, python) for system in SYSTEMS for python in SYSTEMS[system]]
    sys.exit(not all(results))
