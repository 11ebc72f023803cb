import threading

import pytest
from streamlit.testing.v1 import AppTest

from tsos_app.session import waiting
from tsos_app.session.visit import Visit
from tsos_app.session.waiting import wait_for


class Scene:
    """A job that gives a value, and then ends, each when it is told to.

    `act` happens at the third look at the browser, and `looks` counts them.
    """

    def __init__(self, monkeypatch):
        self.visit, self.looks, self.act = Visit(), 0, lambda: None
        self.preview, self.end, self.spoken = threading.Event(), threading.Event(), False
        monkeypatch.setattr(waiting, "browser_has_spoken", self.look)
        monkeypatch.setattr(waiting, "_LINGER", 60)
        self.job = self.visit.jobs.ensure("answer", 1, self.work)
        assert not wait_for(self.visit, self.job, 0)
        self.visit.channel("explore").polled = True

    def work(self, progress):
        self.preview.wait(60)
        yield "preview"
        self.end.wait(60)

    def look(self):
        self.looks += 1
        if self.looks == 3:
            self.act()
        return self.spoken

    def finish(self):
        self.preview.set()
        self.end.set()


@pytest.fixture
def scene(monkeypatch):
    scene = Scene(monkeypatch)
    yield scene
    scene.finish()


def test_a_run_that_only_asks_again_waits_for_the_first_value_and_then_for_the_end(scene):
    scene.act = scene.preview.set
    assert not wait_for(scene.visit, scene.job, 0)
    assert scene.job.latest == "preview"
    scene.looks, scene.act = 0, scene.end.set
    assert wait_for(scene.visit, scene.job, 0)


def test_the_user_ends_the_wait(scene):
    scene.act = lambda: setattr(scene, "spoken", True)
    assert not wait_for(scene.visit, scene.job, 0)
    assert scene.looks == 3


@pytest.mark.parametrize(
    "news",
    [
        lambda scene: scene.visit.look(side_by_side=True),
        lambda scene: setattr(scene.visit.channel("explore"), "polled", False),
        lambda scene: scene.visit.jobs.ensure("drawing", 1, scene.work),
    ],
    ids=["another view", "no poll", "another job"],
)
def test_a_run_with_something_else_to_show_does_not_linger(scene, news):
    scene.act = scene.finish
    news(scene)
    assert not wait_for(scene.visit, scene.job, 0)
    assert scene.looks == 0


def test_streamlit_tells_when_another_run_is_waiting():
    def page():
        import streamlit as st
        from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx

        from tsos_app.canvas.component import browser_has_spoken

        if "heard" not in st.session_state:
            heard = st.session_state["heard"] = [browser_has_spoken()]
            get_script_run_ctx().script_requests.request_rerun(RerunData())
            heard.append(browser_has_spoken())

    assert AppTest.from_function(page).run(timeout=60).session_state["heard"] == [False, True]
