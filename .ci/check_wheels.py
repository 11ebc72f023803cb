"""Checks that the dependencies resolve to wheels on each system, so that nobody needs a compiler.

It asks the package index that pip is set up to use, and installs nothing.
"""

import argparse
import json
import subprocess
import sys
import tomllib
from collections.abc import Iterable
from pathlib import Path

from packaging.requirements import Requirement

PYTHONS = ("3.11", "3.12", "3.13", "3.14")
_LINUX_TAGS = ["manylinux2014_x86_64", *(f"manylinux_2_{n}_x86_64" for n in range(17, 29))]
# The wheels' tags, then sys_platform, platform_system and platform_machine.
SYSTEMS = {
    "windows": (["win_amd64"], "win32", "Windows", "AMD64"),
    "mac-intel": (["macosx_13_0_x86_64"], "darwin", "Darwin", "x86_64"),
    "mac-arm": (["macosx_14_0_arm64"], "darwin", "Darwin", "arm64"),
    "linux": (_LINUX_TAGS, "linux", "Linux", "x86_64"),
}
_COMPILED = ("numba", "llvmlite", "numpy", "scipy", "pandas", "pyarrow")


def applying(requirements: Iterable[str], system: str, python: str) -> set[str]:
    """Those whose markers hold there. pip would judge them by the machine that it runs on."""
    _, platform, name, machine = SYSTEMS[system]
    there = {"sys_platform": platform, "platform_system": name, "platform_machine": machine}
    there |= {"os_name": "nt" if platform == "win32" else "posix", "extra": ""}
    there |= {"python_version": python, "python_full_version": f"{python}.0"}
    return {
        f"{one.name}{one.specifier}"
        for one in map(Requirement, requirements)
        if not one.marker or one.marker.evaluate(there)
    }


def resolved(wanted: set[str], system: str, python: str, *flags: str) -> list[dict]:
    command = [sys.executable, "-m", "pip", "install", "--dry-run", "--ignore-installed", "--quiet"]
    command += ["--report", "-", "--only-binary", ":all:", "--python-version", python, *flags]
    command += [f"--platform={tag}" for tag in SYSTEMS[system][0]]
    done = subprocess.run([*command, *sorted(wanted)], capture_output=True, encoding="utf-8")
    if done.returncode:
        errors = [line for line in done.stderr.splitlines() if line.startswith("ERROR")]
        raise LookupError(errors[-1] if errors else done.stderr)
    return [entry["metadata"] for entry in json.loads(done.stdout)["install"]]


def versions(dependencies: list[str], system: str, python: str) -> dict[str, str]:
    wanted = applying(dependencies, system, python)
    packages = resolved(wanted, system, python)
    found = {package["name"].lower().replace("_", "-"): package["version"] for package in packages}
    # What they need only there, such as colorama on Windows.
    theirs = [line for package in packages for line in package.get("requires_dist", [])]
    for line in applying(theirs, system, python):
        if Requirement(line).name.lower().replace("_", "-") not in found:
            resolved({line}, system, python, "--no-deps")
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--system", nargs="+", choices=SYSTEMS, default=list(SYSTEMS))
    parser.add_argument("--python", nargs="+", default=PYTHONS)
    arguments = parser.parse_args()
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    failures = 0
    for system in arguments.system:
        for python in arguments.python:
            try:
                found = versions(project["project"]["dependencies"], system, python)
                outcome = ", ".join(f"{name} {found[name]}" for name in _COMPILED)
            except LookupError as error:
                outcome, failures = f"FAILED. {error}", failures + 1
            print(f"{system}, Python {python}: {outcome}", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
