"""The `tsos` command: starts the app, or runs one of its subcommands.

It imports the core only where that is needed, since the app starts sooner without it.
"""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module

SUBCOMMANDS = ("detect", "inspect", "benchmark")


def main(argv: Sequence[str] | None = None) -> int:
    _print_any_character()
    words = list(sys.argv[1:] if argv is None else argv)
    name = words.pop(0) if words and words[0] in SUBCOMMANDS else None
    command = import_module(f"{__name__}.{name or 'serve'}")
    parser = argparse.ArgumentParser(f"tsos {name or ''}".strip(), description=command.__doc__)
    version = import_module("tsos_core").__version__ if "--version" in words else ""
    parser.add_argument("--version", action="version", version=f"TSOS Explorer {version}")
    command.add_arguments(parser)
    arguments = parser.parse_args(words)
    try:
        return command.run(arguments)
    except BrokenPipeError:
        sys.stdout = None  # or the last flush would complain again
        return 0
    except (ValueError, OSError) as error:
        if not isinstance(error, import_module("tsos_core").InputError | OSError):
            raise
        print(f"tsos: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        way_out = "Use a smaller network or fewer communities, or free some memory"
        print(f"tsos: The memory ran out. {way_out}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _print_any_character() -> None:
    """Where the output's code page lacks δ or a node's name, it gets an escape such as \\u03b4."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
