"""The browser keeps work for each port apart, so the command says where it is."""

import signal
import socket
import sys
import webbrowser
from urllib.parse import urlparse

import psutil

from tests.browser.driver import running_app
from tests.browser.firefox import until
from tests.browser.looking import reads
from tsos_app.cli import main, serve

# The command, with a port of the test's own as the usual one, and the driver's as the next.
ON_OTHER_PORTS = """
import sys
from tsos_app.cli import main, serve
serve._PORTS = [{}, int(sys.argv[-2])]
main([*sys.argv[1:-3], "--no-browser"])
"""


def test_our_own_app_on_the_usual_port_is_offered_in_place_of_a_second(monkeypatch, capsys):
    opened = []
    monkeypatch.setattr(webbrowser, "open", opened.append)
    with running_app() as first:
        port = urlparse(first.url).port
        with socket.create_server(("127.0.0.1", 0)) as probe:
            free = probe.getsockname()[1]
        monkeypatch.setattr(serve, "_PORTS", [port, free])
        assert main([]) == 0
        said = capsys.readouterr().out
        assert f"already running at {first.url}" in said
        assert f"tsos --port {free}" in said

        assert main(["--port", str(port)]) == 2
        assert f"already running on port {port}" in capsys.readouterr().err

        first.process.send_signal(signal.SIGSTOP)
        until(lambda: psutil.Process(first.process.pid).status() == psutil.STATUS_STOPPED)
        assert main([]) == 0
        assert "It is suspended" in capsys.readouterr().out
    assert opened == [first.url]


def test_on_another_port_the_command_and_the_page_say_where_the_work_is(new_tab):
    with socket.create_server(("127.0.0.1", 0)) as other_program:
        port = other_program.getsockname()[1]
        with running_app(command=(sys.executable, "-c", ON_OTHER_PORTS.format(port))) as moved:
            where = f"Any earlier work is kept for http://127.0.0.1:{port}."
            assert where in moved.log.read_text()
            reads(new_tab(url=moved.url), where)


def test_a_file_is_opened_beside_our_own_app(server, tmp_path):
    (tmp_path / "ties.csv").write_text("source,target\na,b\n")
    command = sys.executable, "-c", ON_OTHER_PORTS.format(urlparse(server.url).port)
    with running_app(str(tmp_path / "ties.csv"), command=command) as second:
        assert f"Any earlier work is kept for {server.url}. Open it" in second.log.read_text()
