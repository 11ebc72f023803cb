"""Attributes as evidence: what is offered, what a tick does, and what the cards then say."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from tests.app.explore.test_exploring import do, texts, visit_of
from tests.app.explore.test_loading import finish
from tsos_app.cards.attributes import attribute_ranking, ranked_attributes
from tsos_app.cards.community import community_card
from tsos_app.cards.evidence import evidence_list
from tsos_app.cards.learnt import what_was_learnt
from tsos_app.cards.node import node_card
from tsos_app.cards.node_table import node_table
from tsos_app.cards.subject import Subject
from tsos_app.explore.loading import load_file, load_node_table
from tsos_app.explore.panels.evidence import change_answer_column
from tsos_app.explore.panels.tau_delta import sweep
from tsos_app.scenes.colouring import colourings
from tsos_app.scenes.notices import about_result
from tsos_app.scenes.story import story_of
from tsos_app.session.answers import solved
from tsos_app.session.candidates import candidates_for, offer_of_evidence, read_candidates
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Dataset, Upload
from tsos_app.state.evidence import candidates_of
from tsos_app.state.examples import example
from tsos_app.state.narrowing import Filter
from tsos_app.state.view import INITIAL, View
from tsos_app.state.workspace import Workspace
from tsos_core.graph.conversion import as_network
from tsos_core.support.progress import silent

FLIGHTS, CORA = example("flights"), example("cora")
PLACE = "latitude", "longitude"
TURNCOAT, LONER, BLANK = 5, 80, 81
EDGES = b"from,to\na,b\nb,c\nc,a\nc,d\nd,e\ne,f\nf,d\n"
NODES = b"id,team,planet\na,x,earth\nb,x,earth\nc,x,earth\nd,y,earth\ne,y,earth\nf,y,earth\n"


def two_teams(**more):
    """Two groups, each with its team. One has the other's, and two nodes have no tie."""
    graph = nx.planted_partition_graph(2, 40, 0.3, 0.02, seed=1)
    graph.add_nodes_from([LONER, BLANK])
    teams = ["red"] * 40 + ["blue"] * 41 + [""]
    teams[TURNCOAT] = "blue"
    network = replace(as_network(graph)[0], attributes={"team": tuple(teams), **more})
    seeded = Workspace(Dataset(network, "teams")).with_named_seeds(
        {0: "A", 1: "A", 50: "B", 51: "B"}
    )
    return seeded.tuned(exhaustive=True).with_evidence(["team"])


def subject_of(workspace, view=View()):  # noqa: B008
    return Subject(workspace, solved(workspace), view)


def words(blocks):
    texts = (words(getattr(b, "blocks", ())) or getattr(b, "text", "") for b in blocks)
    return " ".join(texts)


def offered(visit):
    assert read_candidates(visit).wait(60)
    return candidates_for(visit)


def test_only_what_can_say_something_is_offered_and_a_place_is_one_tick():
    kinds = {one.title: one.kind for one in candidates_of(FLIGHTS.network)}
    assert (kinds["state"], kinds["latitude and longitude"]) == ("category", "place")
    assert kinds["node names"] == "text" and "latitude" not in kinds
    network = two_teams(user_id=tuple(map(str, range(82))), planet=("earth",) * 82).network
    assert [one.title for one in candidates_of(network)] == ["team"]


def test_many_numbers_share_a_tick_that_leaves_out_the_truth():
    values = np.random.default_rng(0).integers(3, size=(30, 82))
    many = {f"x{k}": tuple(map(str, row)) for k, row in enumerate(values)}
    visit = visit_of(replace(two_teams(**many), truth_attribute="x3"))
    assert [one.title for one in offered(visit)] == ["team", "29 columns of numbers", "x3"]
    workspace = do(visit, "evidence", title="29 columns of numbers", ticked=True)
    assert set(workspace.evidence) == {"team", *many} - {"x3"}


def test_ticks_wait_under_another_prior_and_a_new_tick_brings_the_best_back():
    visit = visit_of(FLIGHTS)
    offered(visit)
    ticked = do(visit, "evidence", title="latitude and longitude", ticked=True)
    assert solved(ticked).attributes == PLACE
    visit.change(lambda now: now.tuned(prior="paper"))
    assert visit.workspace.question == FLIGHTS.tuned(prior="paper").question
    assert visit.workspace.tuned(prior="auto") == ticked
    assert do(visit, "evidence", title="state", ticked=True).settings.attributes == (
        "state",
        *PLACE,
    )
    assert do(visit, "undo").evidence == PLACE
    assert do(visit, "evidence", title="latitude and longitude", ticked=False).evidence == ()


def test_the_same_ties_with_other_cells_are_another_question():
    workspace = two_teams()
    teams = tuple(reversed(workspace.network.attributes["team"]))
    other = replace(workspace.network, attributes={"team": teams})
    assert workspace.on(Dataset(other, "teams")).question != workspace.question
    assert workspace.on(Dataset(replace(other, attributes={}), "teams")).evidence == ()


def test_a_narrowed_network_keeps_its_evidence_even_where_that_says_nothing():
    red = two_teams().narrowed([Filter("attribute", name="team", values=("red",))]).seeded([9], 1)
    assert solved(red).attribute_shares == {"team": 0}
    assert "counted for nothing" in words(about_result(red, solved(red)))
    assert "counted for nothing" in words(what_was_learnt(subject_of(red)))


def test_a_ticked_column_that_has_come_to_say_nothing_can_still_be_unticked():
    workspace = two_teams()
    alike = replace(workspace.network, attributes={"team": ("red",) * 82})
    visit = visit_of(workspace.on(Dataset(alike, "teams")))
    [tick] = evidence_list(visit.workspace, offered(visit), None, True).blocks[0].ticks
    assert (tick.ticked, tick.note) == (True, "says nothing")
    assert do(visit, **tick.event, ticked=False).evidence == ()


def test_the_truth_is_marked_and_a_tick_on_it_is_explained():
    visit = visit_of(CORA)
    ticks, _ = evidence_list(CORA, offered(visit), None, True).blocks
    assert [(tick.text, tick.note, tick.ticked) for tick in ticks.ticks] == [
        ("words", "text", False),
        ("community", "the truth", False),
    ]
    workspace = do(visit, "evidence", title="community", ticked=True)
    assert "the score means nothing" in words(
        evidence_list(workspace, offered(visit), None, True).blocks
    )
    assert "truth is among the evidence" in words(about_result(workspace, solved(workspace)))
    visit.change(lambda _: replace(CORA, truth_hidden=True))
    assert [one.title for one in offered(visit)] == ["words"]


def test_a_column_that_becomes_the_truth_loses_its_tick():
    visit = visit_of(two_teams())
    change_answer_column(visit, "team", lambda now: replace(now, truth_attribute="team"))
    assert visit.workspace.evidence == ()
    assert "“team” is no longer evidence" in visit.notice.text
    assert do(visit, "undo").evidence == ("team",)


def test_an_upload_offers_its_attributes_once_and_a_new_version_keeps_the_ticks():
    visit = Visit()
    load_file(visit, Upload(EDGES, "ties.csv"))
    finish(visit)
    assert offered(visit) == () and offer_of_evidence(visit) is None
    load_node_table(visit, NODES, "nodes.csv")
    finish(visit)
    offered(visit)
    for _ in range(2):
        assert offer_of_evidence(visit).text == "Besides the ties, the prior can learn from team."
    do(visit, "seed", nodes=[0], slot=0)
    assert offer_of_evidence(visit) is None
    do(visit, "undo")
    assert offer_of_evidence(visit) is None

    visit.change(lambda now: now.seeded([0], 0).with_evidence(["team"]))
    load_file(visit, Upload(EDGES + b"f,g\n", "ties.csv"))
    assert finish(visit).evidence == ()
    carried = do(visit, "action", name="carry_over")
    assert (len(carried.network.nodes), solved(carried).attributes) == (7, ("team",))


def test_what_was_learnt_names_the_values_and_the_node_that_is_at_odds():
    workspace = two_teams()
    subject = subject_of(workspace)
    learnt = list(what_was_learnt(subject))
    assert texts(learnt, "Evidence") == [["team", "category", "100\xa0%"]]
    assert texts(learnt, "Telling signs") == [["A", "team: red"], ["B", "team: blue"]]
    assert texts(learnt, "Disagreements") == [[str(TURNCOAT), "A", "B"]]
    card = node_card(workspace, TURNCOAT, subject)
    assert "The ties alone say A, and its own attributes say B." in words(card)
    ranking = list(attribute_ranking(subject, ranked_attributes(subject), None))
    assert texts(ranking, "Attributes")[0][0] == "team (evidence)"
    assert "by construction" in words(ranking)


def test_the_flights_have_a_place_that_can_be_read():
    subject = subject_of(FLIGHTS.with_evidence(PLACE))
    [[sign, *_]] = texts(community_card(subject, 3), "Telling signs")
    assert sign.startswith("latitude and longitude: within ")
    assert FLIGHTS.network.attributes["state"][FLIGHTS.find(sign.split(" km of ")[1])] == "AK"


def test_a_node_with_no_path_is_marked_as_placed_or_stays_unreached():
    workspace = two_teams()
    subject = subject_of(workspace)
    refined = story_of(workspace, subject.result).steps[-1]
    assert refined.pictures[0].placed.tolist() == [LONER]
    assert "1 placed by attributes" in refined.caption
    assert "80 is placed in B by attributes" in words(node_card(workspace, LONER, subject))
    assert "its attributes do not place it" in words(node_card(workspace, BLANK, subject))
    assert "1 node is unreached" in words(about_result(workspace, subject.result))


@pytest.mark.parametrize("evidence", [(), ("state", *PLACE)])
@pytest.mark.parametrize("view", [View(), View(INITIAL)])
def test_every_node_s_card_gives_the_automatic_prior_s_own_confidence(evidence, view):
    workspace = FLIGHTS.with_evidence(evidence)
    subject = subject_of(workspace, view)
    first, last = subject.result.stages
    for node in range(len(workspace.network.nodes)):
        said = words(node_card(workspace, node, subject))
        is_added = first.added_assignment[node] >= 0
        assert "coreness" not in said
        assert not is_added or f"π = {first.pi[node].max():.3g}, the log odds" in said
        is_freed = is_added and last.seed_assignment[node] < 0
        assert ("set it free" in said) == (is_freed and view.shows_refined)
    assert "next to a seed" not in story_of(workspace, subject.result).steps[2].caption


def test_the_map_has_the_automatic_values_and_uses_the_evidence():
    workspace = FLIGHTS.with_evidence([*PLACE, "node names"])
    grid, scores = next(sweep(workspace, silent))
    assert solved(workspace).tau in grid.taus and solved(workspace).delta in grid.deltas
    [((tau, delta), score)] = scores.items()
    assert (
        score["Modularity"] == solved(workspace.tuned(tau=tau, delta=delta)).stages[-1].modularity
    )


def test_a_long_text_stays_out_of_menus_and_tables_and_is_folded_on_a_card():
    subject = subject_of(CORA)
    assert "attribute:words" not in colourings(CORA)
    assert "words" not in [cell.text for cell in list(node_table(subject))[-1].headings]
    card = list(node_card(CORA, 0, subject))
    assert texts(card, "Attributes") == [["community", "Neural_Networks"]]
    [folded] = [block for block in card if block.kind == "folded" and block.label == "words"]
    assert words(folded.blocks) == CORA.network.attributes["words"][0]
    assert "airport" in FLIGHTS.short_attributes
