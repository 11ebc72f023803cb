"""The `tsos` command: starts the app, or runs one of its subcommands."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module

from tsos_core.errors import InputError
from tsos_core.support.version import __version__

SUBCOMMANDS = ("detect", "inspect", "benchmark")


def main(argv: Sequence[str] | None = None) -> int:
    _print_any_character()
    words = list(sys.argv[1:] if argv is None else argv)
    name = words.pop(0) if words and words[0] in SUBCOMMANDS else None
    command = import_module(f"{__name__}.{name or 'serve'}")
    parser = argparse.ArgumentParser(f"tsos {name or ''}".strip(), description=command.__doc__)
    parser.add_argument("--version", action="version", version=f"TSOS Explorer {__version__}")
    command.add_arguments(parser)
    arguments = parser.parse_args(words)
    try:
        return command.run(arguments)
    except BrokenPipeError:
        sys.stdout = None  # or the last flush would complain again
        return 0
    except (InputError, OSError) as error:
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
