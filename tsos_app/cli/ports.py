"""Finds a port to listen on, and tells whether our own app has one that is taken."""

import socket
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePath

import psutil

_OUR_COMMANDS = ("tsos", "tsos.exe", "tsos_app.cli")


@dataclass(frozen=True)
class RunningApp:
    host: str
    port: int
    pid: int
    is_suspended: bool


def free_port(host: str, ports: Sequence[int]) -> int:
    """The first of them."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in ports:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return probe.getsockname()[1]
        except (OSError, OverflowError) as error:
            cause = getattr(error, "strerror", None) or error
    if app_on(port):
        raise OSError(
            f"TSOS Explorer is already running on port {port}. Use that, or give another --port."
        )
    raise OSError(f"Cannot listen on {host}: {cause}. Give another --port or --host.")


def app_on(port: int) -> RunningApp | None:
    """Told from the list of processes, so that nothing is sent to another program's port."""
    for process in psutil.process_iter():
        with suppress(psutil.Error):  # it has ended, or is another user's
            if not any(PurePath(word).name in _OUR_COMMANDS for word in process.cmdline()[:4]):
                continue
            for link in process.net_connections("tcp"):
                if link.status == psutil.CONN_LISTEN and link.laddr.port == port:
                    is_suspended = process.status() == psutil.STATUS_STOPPED
                    return RunningApp(link.laddr.ip, port, process.pid, is_suspended)
    return None
