"""A new server's first seconds."""

import re
import subprocess
import sys

import psutil

from tests.browser.driver import ROOT, running_app

# `streamlit run app.py`, with the port as `running_app` gives it.
STREAMLIT_RUN = """
import sys
from streamlit.web import cli
cli.main(["run", "app.py", "--server.port", sys.argv[2], "--server.headless", "true"])
"""
# One visitor's page has begun to load pandas, when another's draws a chart.
CHART_WHILE_PANDAS_LOADS = """
import sys, threading, time
from tsos_app.charts import figure, show_chart

begun = threading.Event()

class SlowDisk:
    def find_spec(self, name, *_):
        if name == "pandas.compat":
            begun.set()
            time.sleep(2)

sys.meta_path.insert(0, SlowDisk())
threading.Thread(target=__import__, args=["pandas"]).start()
assert begun.wait(60)
show_chart(figure([{"type": "scatter", "x": [1, 2], "y": [3, 4]}], 100), "chart")
"""


def test_streamlit_run_says_that_it_is_starting_and_listens_on_this_machine_alone(new_tab):
    with running_app(command=(sys.executable, "-c", STREAMLIT_RUN)) as server:
        tab, frames = new_tab(None, url=server.url), []
        tab.page.on(
            "websocket",
            lambda socket: socket.on("framereceived", lambda frame: frames.append(frame)),
        )
        assert len(tab.open().shown()["partition"]) == 34
        assert b"TSOS Explorer is starting" in b"".join(frames)
        assert tab.page.get_by_text("TSOS Explorer is starting").count() == 0
        sockets = psutil.Process(server.process.pid).net_connections()
        assert {one.laddr.ip for one in sockets if one.status == "LISTEN"} == {"127.0.0.1"}
        assert "Traceback" not in server.log.read_text()
        tab.page.goto("about:blank")


def test_the_first_picture_waits_for_no_library_that_it_does_not_need(new_tab):
    with running_app(environment={"PYTHONPROFILEIMPORTTIME": "1"}) as server:
        tab = new_tab(None, url=server.url)
        tab.page.goto(server.url)
        tab.page.wait_for_function("Object.keys(window.tsos?.shown().partition ?? {}).length")
        loaded = set(re.findall(r"\| +(\S+)$", server.log.read_text(), re.MULTILINE))
        assert "numba" in loaded
        assert not loaded & {"pandas", "networkx", "scipy.stats", "scipy.optimize"}
        tab.page.goto("about:blank")


def test_a_chart_can_be_drawn_while_another_page_loads_pandas():
    command = [sys.executable, "-c", CHART_WHILE_PANDAS_LOADS]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
