"""Start TSOS Explorer. Other commands: tsos detect, tsos inspect and tsos benchmark."""

import argparse
import socket
from pathlib import Path

from tsos_app import APP
from tsos_app.work.warm_up import warm_up
from tsos_core.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, help="a network or project file to open with")
    parser.add_argument("--port", type=int, help="default: 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    _check_address(arguments.host, arguments.port)
    if arguments.file:
        from tsos_app.state import opening

        opening.open_with(arguments.file)
    warm_up()

    from streamlit.web import cli

    flags = ["--server.address", arguments.host]
    flags += ["--server.port", str(arguments.port)] if arguments.port is not None else []
    flags += ["--server.headless", "true"] if arguments.no_browser else []
    cli.main(["run", str(APP), *flags], standalone_mode=False)
    return 0


def _check_address(host: str, port: int | None) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except (OSError, OverflowError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(
            f"Cannot listen on {host}: {cause}. Give another --port or --host."
        ) from None
