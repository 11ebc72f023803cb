from dataclasses import replace
from itertools import permutations

import pytest

from tsos_app.explore.loading import (
    accept_trial,
    continue_loading,
    load_example,
    load_file,
    load_files,
    load_node_table,
    preview_file,
)
from tsos_app.explore.panels.overrides import with_role
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload
from tsos_core.files.read import ReadOptions, read_bytes

TABLE = Upload(b"from,to,copy,weight\na,b,x,1\nb,c,x,2\nc,a,y,3\nc,d,y,1\n", "mail.csv")


def finish(visit):
    while continue_loading(visit):
        pass
    return visit.workspace


def test_another_reading_keeps_every_node_table_and_says_what_it_drops():
    visit = Visit()
    load_file(visit, TABLE)
    finish(visit)
    for table in (b"id,team\na,1\nb,2\n", b"id,floor\na,3\nb,4\n"):
        load_node_table(visit, table, "nodes.csv")
        finish(visit)
    visit.change(lambda now: replace(now.seeded([0, 3], 0), truth_attribute="team"))

    load_file(visit, replace(TABLE, options=ReadOptions(use_weights=False)))
    workspace = finish(visit)
    assert (set(workspace.network.attributes), workspace.truth_attribute) == (
        {"team", "floor"},
        "team",
    )
    assert visit.notice is None

    load_file(visit, replace(TABLE, options=ReadOptions(source="from", target="copy")))
    assert list(finish(visit).named_seeds()) == ["a"]
    assert "no nodes for 1 seed" in visit.notice.text


def test_a_generators_dial_keeps_the_seeds_while_they_stay_true():
    visit = Visit()
    load_example(visit, "gn")
    finish(visit)
    visit.change(lambda now: now.cleared().seeded([5], 0).tuned(tau=0.7))
    load_example(visit, "gn", {"z_out": 5.0})
    assert finish(visit).seeds == {5: 0}
    load_example(visit, "gn", {"size": 256})
    workspace = finish(visit)
    assert (len(workspace.seeds), workspace.settings.tau) == (10, 0.7)
    assert "new example seeds" in visit.notice.text


def test_the_browsers_forward_button_finds_an_upload_again():
    visit = Visit()
    visit.arrive("", {})
    load_file(visit, TABLE)
    upload = finish(visit)
    for page, query in (
        ("learn", {}),
        ("", {"network": "karate"}),
        ("learn", {}),
        ("", {"network": "own"}),
    ):
        visit.arrive(page, query)
    assert visit.workspace == upload


EDGES = Upload(b"id_1,id_2\n1,2\n2,3\n3,1\n3,4\n4,5\n5,6\n6,4\n", "a.csv")
NODES = Upload(b"id,page_name,kind\n1,A,x\n2,B,x\n3,C,x\n4,D,y\n5,E,y\n6,F,y\n", "b.csv")
SEEDS = Upload(b"1,left\n6,right\n", "c.csv")


@pytest.mark.parametrize("uploads", list(permutations([EDGES, NODES, SEEDS])))
def test_files_that_come_together_are_sorted_out_in_one_step(uploads):
    visit = Visit()
    load_files(visit, uploads)
    workspace = finish(visit)
    assert workspace.network.labels == tuple("ABCDEF")
    assert workspace.named_seeds() == {"1": "left", "6": "right"}
    assert len(visit.history.past) == 1


@pytest.mark.parametrize(
    ("upload", "offer"),
    [(NODES, "nodes"), (SEEDS, "seeds"), (Upload(b'{"1": "left", "6": "right"}', "x"), "seeds")],
)
def test_a_list_of_nodes_that_is_given_as_a_network_is_offered_as_what_it_is(upload, offer):
    visit = Visit()
    before = visit.workspace
    load_file(visit, upload)
    assert finish(visit) is before
    assert visit.scratch.refusal.offers[0] == offer


def test_a_node_table_waits_for_its_network():
    visit = Visit()
    for upload in (Upload(b"id,name\na,Ann\nb,Bo\nc,Cy\nd,Di\n", "people.csv"), TABLE):
        load_file(visit, upload)
        finish(visit)
    assert visit.workspace.network.labels == ("Ann", "Bo", "Cy", "Di")


def test_a_doubtful_file_is_previewed_and_the_others_follow_its_answer():
    visit = Visit()
    before, doubtful = visit.workspace, Upload(b"Kto,Komu\na,b\nb,c\nc,a\n", "ties.csv")
    load_files(visit, [Upload(b"id,name\na,Ann\nb,Bo\n", "people.csv"), doubtful])
    assert finish(visit) is before
    answered = replace(doubtful, options=ReadOptions(header=True))
    preview_file(visit, answered, "network", visit.scratch.preview.waiting)
    assert finish(visit) is before
    accept_trial(visit)
    assert finish(visit).network.labels == ("Ann", "Bo", "c")


@pytest.mark.parametrize(
    ("column", "role", "roles"),
    [
        ("to", "from", "to from ignore weight"),
        ("copy", "to", "from ignore to weight"),
        ("weight", "ignore", "from to ignore ignore"),
    ],
)
def test_a_role_is_given_and_the_other_columns_keep_theirs(column, role, roles):
    options = with_role(TABLE.options, read_bytes(TABLE.data, TABLE.name), column, role)
    preview = read_bytes(TABLE.data, TABLE.name, options).preview
    assert [preview.roles[name] for name in preview.names] == roles.split()
