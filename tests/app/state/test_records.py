"""Work as the browser keeps it."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from tsos_app.session.browser_storage import BrowserStorage
from tsos_app.state import records
from tsos_app.state.choices import choices_to_json
from tsos_app.state.examples import example
from tsos_app.state.records import open_record, packed_network, record_of
from tsos_app.state.view import View
from tsos_core import InputError
from tsos_core.graph.network import fingerprint

SAMPLE = example("lesmis")
OWN = replace(SAMPLE, dataset=SAMPLE.dataset.made_own(title="novel.csv"))
PACKED = packed_network(OWN.network, OWN.network.positions)


@pytest.mark.parametrize(("workspace", "network"), [(SAMPLE, None), (OWN, PACKED)])
def test_a_record_opens_as_it_was(workspace, network):
    before = workspace.seeded([3], 0).renamed(0, "図").tuned(delta=2).with_moved(5, (0.1, 2.0))
    record = record_of(before, View(step=1), None, network)
    after, view = open_record(record.head, network and network.text)
    assert choices_to_json(after, view) == choices_to_json(before, View(step=1))
    assert fingerprint(after.network) == fingerprint(before.network)
    assert after.dataset.source == before.dataset.source


def test_the_stored_example_opens():
    stored = json.loads((Path(__file__).parents[1] / "stored" / "kept-v2.json").read_text("utf-8"))
    own, view = open_record(**stored["own"])
    assert (own.named_seeds(), view.step) == ({"a": "Left", "d": "Community 2"}, 1)
    assert own.network.edges.tolist() == [[0, 1], [1, 2], [2, 3]]
    sample, _ = open_record(**stored["sample"])
    assert sample.dataset.source == "karate"
    assert sample.named_seeds() == {"1": "Mr. Hi", "17": "Mr. Hi", "27": "Officer"}


def test_the_stored_example_with_evidence_opens():
    stored = json.loads((Path(__file__).parents[1] / "stored" / "kept-v3.json").read_text("utf-8"))
    own, sample = (open_record(**stored[name])[0] for name in ("own", "sample"))
    assert (own.settings.attributes, own.seed_attribute) == (("âge", "node names"), "known")
    assert (sample.dataset.source, sample.settings.attributes) == ("cora", ("words",))


def test_the_stamp_follows_the_work_and_not_the_view():
    def stamp(workspace=OWN, view=View(), network=PACKED):  # noqa: B008
        return record_of(workspace, view, None, network).stamp

    moved = packed_network(OWN.network, np.zeros((77, 2)))
    assert stamp() == stamp(view=View(step=0)) == stamp(network=moved)
    renamed = packed_network(replace(OWN.network, labels=OWN.network.labels[::-1]), None)
    assert len({stamp(), stamp(OWN.seeded([3], 0)), stamp(network=renamed)}) == 3


@pytest.mark.parametrize("damage", [lambda text: text[:-12], lambda _: "é", lambda _: "e30="])
def test_a_damaged_record_gets_a_message(damage):
    head = record_of(OWN, View(), None, PACKED).head
    for parts in ((damage(head), PACKED.text), (head, damage(PACKED.text)), (head, None)):
        with pytest.raises(InputError, match="cannot be opened"):
            open_record(*parts)


def test_too_large_a_network_is_refused(monkeypatch):
    monkeypatch.setattr(records, "MOST_MEGABYTES", 0.001)
    with pytest.raises(InputError, match="larger than"):
        packed_network(OWN.network, None)


def test_a_damaged_entry_is_passed_over():
    good = {"id": "a", "title": "\ud800", "seeds": 1, "saved": 1e99, "size": 1}
    good |= {"stamp": "s", "network": ""}
    storage = BrowserStorage()
    storage.hear(
        {
            "number": 1,
            "done": 0,
            "networks": [],
            "problem": "",
            "entries": [None, {"id": "b"}, good],
        }
    )
    assert [(entry.id, entry.title) for entry in storage.newest_first()] == [("a", "?")]
