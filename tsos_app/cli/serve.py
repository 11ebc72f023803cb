"""Start TSOS Explorer. Other commands: tsos detect, tsos inspect and tsos benchmark."""

import argparse
import socket
from pathlib import Path

import psutil

from tsos_app import APP
from tsos_app.session.warm_up import warm_up
from tsos_app.state.opening import open_with
from tsos_core.errors import InputError

_PORTS = range(8501, 8601)
_EVERY_INTERFACE = ("0.0.0.0", "::")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, help="a network or project file to open with")
    parser.add_argument("--port", type=int, help="default: 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    port = _free_port(arguments.host, arguments.port)
    if arguments.file:
        open_with(arguments.file)
    warm_up()

    from streamlit import net_util
    from streamlit.web import cli

    # Streamlit would ask an outside host for this machine's address, to compare origins with it.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    flags = ["--server.address", arguments.host, "--server.port", str(port)]
    flags += ["--logger.hideWelcomeMessage", "true", "--logger.level", "warning"]
    flags += ["--server.headless", "true"] if arguments.no_browser else []
    addresses = " and ".join(f"http://{host}:{port}" for host in _reached_as(arguments.host))
    print(f"TSOS Explorer is starting at {addresses}. Ctrl+C stops it.", flush=True)
    cli.main(["run", str(APP), *flags], standalone_mode=False)
    return 0


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in _PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return probe.getsockname()[1]
        except (OSError, OverflowError) as error:
            cause = getattr(error, "strerror", None) or error
    raise InputError(f"Cannot listen on {host}: {cause}. Give another --port or --host.")


def _reached_as(host: str) -> list[str]:
    if host not in _EVERY_INTERFACE:
        return [f"[{host}]" if ":" in host else host]
    found = (address for addresses in psutil.net_if_addrs().values() for address in addresses)
    return [address.address for address in found if address.family == socket.AF_INET]
