from dataclasses import replace

from tsos_app.explore.loading import continue_loading, load_example, load_file, load_node_table
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload
from tsos_core.files.read import ReadOptions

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
