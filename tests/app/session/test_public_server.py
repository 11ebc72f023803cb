import os
import subprocess
import sys
import threading
from collections import deque

import pytest

from tsos_app import turns
from tsos_app.session import rationing
from tsos_core import InputError


def test_a_public_server_declines_what_is_large_and_says_why():
    script = """
import tsos_core
from tsos_core.files import limits
for attempt in (lambda: tsos_core.load_sample("mnist"), lambda: limits.check_edges(300_000)):
    try:
        attempt()
    except tsos_core.InputError as error:
        print(error)
"""
    public = os.environ | {"TSOS_PUBLIC": "1"}
    said = subprocess.run(
        [sys.executable, "-c", script], env=public, capture_output=True, text=True
    )
    assert said.stdout.count("public server") == 2 and "200,000" in said.stdout


def test_a_full_server_takes_a_small_file_but_no_large_one_or_long_job(monkeypatch):
    monkeypatch.setattr(rationing, "bytes_free", lambda: 200e6)
    rationing.check_share(1000), rationing.check_room_for(10**7)
    monkeypatch.setattr(rationing, "IS_PUBLIC", True)
    rationing.check_share(1), rationing.check_room_for(10**5)
    with pytest.raises(InputError, match="memory is too full"):
        rationing.check_room_for(10**7)
    with pytest.raises(InputError, match="stopped after"):
        rationing.check_share(1000)


@pytest.mark.parametrize(("seconds", "goes_on"), [(1000, False), (0.05, True)])
def test_a_page_waits_its_turn_but_not_behind_a_slow_one(monkeypatch, seconds, goes_on):
    monkeypatch.setattr(turns, "_TURN", seconds)
    began = threading.Event()

    def third():
        with turns.turn():
            began.set()

    with turns.turn(), turns.turn():
        threading.Thread(target=third).start()
        assert began.wait(30 if goes_on else 0.2) == goes_on
    assert began.wait(30)


def test_a_backlog_of_pages_is_run_one_at_a_time_and_in_order(monkeypatch):
    waiting = [threading.Event() for _ in range(3)]
    monkeypatch.setattr(turns, "_TURN", 60)
    monkeypatch.setattr(turns, "_queue", deque())
    with turns.turn():
        turns._queue.extend(waiting)
        monkeypatch.setattr(turns, "_running", dict(turns._running))
        assert turns.has_a_backlog()
    assert [ticket.is_set() for ticket in waiting] == [True, False, False]
