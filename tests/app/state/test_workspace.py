from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tsos_app.explore.events import apply_event
from tsos_app.explore.panels.seeds import edited
from tsos_app.session.cache import Cache
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Dataset
from tsos_app.state.examples import example
from tsos_app.state.history import MOST_STEPS, History
from tsos_core import InputError
from tsos_core.files.read import read_bytes

KARATE = example("karate")
SLOTS = st.integers(0, 4)
EVENTS = st.one_of(
    st.fixed_dictionaries(
        {"type": st.just("seed"), "nodes": st.lists(st.integers(-2, 40)), "slot": SLOTS | st.none()}
    ),
    st.fixed_dictionaries(
        {"type": st.sampled_from(["add_community", "remove_community"]), "slot": SLOTS}
    ),
    st.fixed_dictionaries(
        {
            "type": st.just("rename_community"),
            "slot": SLOTS,
            "name": st.sampled_from(["", "Officer", "Community 3", "x"]),
        }
    ),
    st.fixed_dictionaries({"type": st.sampled_from(["undo", "redo", "clear"])}),
)


@given(st.lists(EVENTS, max_size=25))
def test_any_events_leave_a_sound_workspace_that_undo_takes_back(events):
    visit = Visit()
    for event in events:
        apply_event(visit, event)
        workspace = visit.workspace
        assert set(workspace.seeds.values()) <= set(workspace.names)
        assert set(workspace.seeds) <= set(range(34))
        assert len(set(workspace.names.values())) == len(workspace.communities)
    last, steps = visit.workspace, len(visit.history.past)
    for kind, end in (("undo", KARATE), ("redo", last)):
        for _ in range(steps):
            apply_event(visit, {"type": kind})
        assert visit.workspace == end


def test_a_community_keeps_its_colour_whatever_else_changes():
    workspace = KARATE.with_community(name="Third").without_community(0).renamed(2, "Last")
    assert workspace.names == {1: "Officer", 2: "Last"}
    assert workspace.with_named_seeds({0: "New", 1: "Last"}).names == {2: "Last", 0: "New"}


def test_a_refused_change_leaves_the_work_and_says_why():
    visit = Visit()
    visit.change(lambda workspace: workspace.renamed(0, "Officer"))
    assert visit.workspace == KARATE
    assert "Officer" in visit.notice.text


def test_too_many_communities_are_refused():
    with pytest.raises(InputError, match="limit is 256"):
        example("cora").with_named_seeds({node: str(node) for node in range(257)})


def test_seeds_follow_their_ids_into_another_reading():
    other = Dataset(read_bytes(b"source,target\n27,5\n5,6\n", "a.csv").network, "a.csv")
    assert KARATE.on(other).named_seeds() == {"27": "Officer"}
    assert KARATE.on(other).truth is None


def test_history_is_bounded():
    history = History(KARATE)
    for number in range(MOST_STEPS + 50):
        history = history.then(replace(KARATE, moved={0: (number, 0)}))
    assert len(history.past) == MOST_STEPS


def test_the_cache_forgets_what_was_used_longest_ago():
    cache = Cache(most_entries=3, most_bytes=10)
    for key in "abc":
        cache.put(key, key, 3)
    cache.get("a")
    cache.put("d", "d", 4)
    assert [cache.get(key) for key in "abcd"] == ["a", None, "c", "d"]
    cache.put("e", "e", 50)
    assert [cache.get(key) for key in "acde"] == [None, None, None, "e"]


def test_the_seed_table_adds_edits_and_deletes_by_id_or_name():
    dolphins = example("dolphins").cleared().seeded([5, 6], 0)
    other = dolphins.names[1]
    edits = {
        "edited_rows": {0: {"community": other}},
        "deleted_rows": [1],
        "added_rows": [
            {"node": " beak", "community": other},
            {"node": "9", "community": other},
            {},
        ],
    }
    assert edited([5, 6], edits, dolphins).seeds == {5: 1, 0: 1, 9: 1}
    with pytest.raises(InputError, match="No node has the name “Moby”"):
        edited([5, 6], edits | {"added_rows": [{"node": "Moby", "community": other}]}, dolphins)
