"""The work that needs no seed is done once, however the clicks and ticks fall."""

import threading

import pytest

from tsos_app.session import preparing
from tsos_app.session.answers import answer_for
from tsos_app.session.preparing import Preparation
from tsos_app.session.visit import Visit
from tsos_app.state.examples import example
from tsos_app.state.view import View
from tsos_core.graph.canonical import canonical
from tsos_core.graph.network import if_derived

FLIGHTS = example("flights").cleared()


@pytest.fixture
def held(monkeypatch):
    """Preparations that last until they are released, and the settings of those that ended."""
    release, ended = threading.Event(), []

    def prepare(network, settings, progress):
        while not release.wait(0.002):
            progress("Looking for groups", 0.5)
        ended.append(settings)

    monkeypatch.setattr(preparing, "prepare", prepare)
    yield release, ended
    release.set()


def test_a_network_with_no_seeds_is_prepared():
    workspace = example("gn", {"random_seed": 71}).cleared().tuned(prior="auto")
    assert Preparation().ensure(workspace).wait(120)
    assert if_derived(canonical(workspace.network).network, "partitions")


def test_clicks_wait_for_the_preparation_and_neither_cancel_nor_repeat_it(held):
    release, ended = held
    visit = Visit()
    visit.open(FLIGHTS, View())
    visit.scratch.preparation.ensure(FLIGHTS)
    for node in (11, 12):
        visit.change(lambda now, node=node: now.seeded([node], 0))
        assert (job := answer_for(visit).job).latest is None
    release.set()
    assert job.wait(120) and job.latest.complete
    assert ended == [FLIGHTS.settings]


def test_a_tick_waits_for_the_work_on_the_ties(held):
    release, ended = held
    preparation = Preparation()
    preparation.ensure(FLIGHTS)
    last = preparation.ensure(FLIGHTS.with_evidence(["state"]))
    release.set()
    assert last.wait(120)
    assert [settings.attributes for settings in ended] == [(), ("state",)]


def test_another_network_cancels_all_that_is_under_way(held):
    _, ended = held
    preparation = Preparation()
    old = [preparation.ensure(work) for work in (FLIGHTS, FLIGHTS.with_evidence(["state"]))]
    preparation.ensure(example("karate"))
    assert all(job.wait(30) and job.cancelled for job in old)
    assert ended == []
