"""Start TSOS Explorer. Other commands: tsos detect, tsos inspect and tsos benchmark."""

import argparse
import socket
import threading
import webbrowser
from pathlib import Path

import psutil

from tsos_app.app_script import APP
from tsos_app.cli.ports import RunningApp, app_on, free_port

_PORTS = range(8501, 8601)
_HEAD_START = 0.3  # seconds, in which Streamlit begins to listen
_EVERY_INTERFACE = ("0.0.0.0", "::")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, help="a network or project file to open with")
    parser.add_argument("--port", type=int, help="default: 8501, or the next that is free")
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    ports = _PORTS if arguments.port is None else [arguments.port]
    port = free_port(arguments.host, ports)
    taken = _PORTS[: _PORTS.index(port)] if arguments.port is None else []
    running = next(filter(None, map(app_on, taken)), None)
    if running and running.host == arguments.host and not arguments.file:
        _offer(running, port, arguments.no_browser)
        return 0
    if taken or arguments.file:
        # Imported late, so that a usual start listens at once, and loads while the browser does.
        from tsos_app.state.opening import open_with, opening_remarks
    if taken:
        opening_remarks.append(_where_the_work_is(arguments.host, port, running))
        print(opening_remarks[-1])
    if arguments.file:
        open_with(arguments.file)

    from streamlit.web import cli

    from tsos_app.starting import begin, stay_offline

    stay_offline()
    timer = threading.Timer(_HEAD_START, begin)
    timer.daemon = True
    timer.start()
    flags = ["--server.address", arguments.host, "--server.port", str(port)]
    flags += ["--logger.hideWelcomeMessage", "true"]
    flags += ["--server.headless", "true"] if arguments.no_browser else []
    addresses = " and ".join(f"http://{host}:{port}" for host in _reached_as(arguments.host))
    print(f"TSOS Explorer is starting at {addresses}. Ctrl+C stops it.", flush=True)
    cli.main(["run", str(APP), *flags], standalone_mode=False)
    return 0


def _offer(running: RunningApp, free: int, no_browser: bool) -> None:
    """A second server would have another address, and so none of the work that is kept."""
    address = _address(running.host, running.port)
    print(f"TSOS Explorer is already running at {address}, and your work is kept for that address.")
    if running.is_suspended:
        print(
            f"It is suspended, as by Ctrl+Z. Type fg in its terminal, or end process {running.pid}."
        )
    elif not no_browser:
        webbrowser.open(address)
    print(f"To start another beside it, use: tsos --port {free}")


def _where_the_work_is(host: str, port: int, running: RunningApp | None) -> str:
    """The browser keeps work for each address apart."""
    usual = running.port if running else _PORTS[0]
    if running:
        cause, way_back = f"TSOS Explorer is already running on port {usual}", "Open it there"
    else:
        cause, way_back = f"Port {usual} is taken", "To see it, free that port and start again"
    return (
        f"{cause}, so this is port {port}. Any earlier work is kept for {_address(host, usual)}. "
        f"{way_back}. To come back to what you do here, use: tsos --port {port}"
    )


def _address(host: str, port: int) -> str:
    return f"http://{_reached_as(host)[0]}:{port}"


def _reached_as(host: str) -> list[str]:
    if host not in _EVERY_INTERFACE:
        return [f"[{host}]" if ":" in host else host]
    found = (address for addresses in psutil.net_if_addrs().values() for address in addresses)
    return [address.address for address in found if address.family == socket.AF_INET]
