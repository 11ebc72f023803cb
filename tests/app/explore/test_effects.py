"""What a click and a dial are said to do, set against answers that are worked out here."""

import threading
import time

import numpy as np
import pytest

from tests.app.explore.test_exploring import do, visit_of
from tsos_app.cards.community import community_card
from tsos_app.cards.node import node_card
from tsos_app.cards.subject import Subject
from tsos_app.charts.attribute import attribute_chart
from tsos_app.charts.grids import map_chart
from tsos_app.scenes.dials import bars_of
from tsos_app.scenes.effects import effect_of
from tsos_app.scenes.story import score_of, story_of
from tsos_app.session.answers import answer_for, solved
from tsos_app.session.spare_time import spare_time
from tsos_app.session.sweeps import VALUES, sweeping
from tsos_app.state.examples import example, has_showcase_seeds, showcase
from tsos_app.state.links import follow
from tsos_app.state.narrowing import Filter
from tsos_app.state.view import View
from tsos_app.turns import turn
from tsos_app.ui.glossary import explained
from tsos_core import detect
from tsos_core.datasets.samples import samples
from tsos_core.support.progress import silent

KARATE = example("karate")
NINE = KARATE.network.index["9"]


def partition(workspace):
    result = detect(workspace.network, workspace.named_seeds(), **vars(workspace.settings))
    return np.array([str(name) for name in result.partition.values()])


def effect_after(visit, type, **details):
    while answer_for(visit).job:
        pass
    do(visit, type, **details)
    while answer_for(visit).job:
        pass
    change = visit.scratch.changes.leading_to(visit.workspace)
    return change and effect_of(change, visit.view)


def test_a_seed_that_moves_many_says_so_and_can_be_made_a_correction():
    visit = visit_of(KARATE)
    effect = effect_after(visit, "seed", nodes=[NINE], slot=0)
    moved = set(np.flatnonzero(partition(KARATE) != partition(visit.workspace))) - {NINE}
    assert set(effect.nodes) == moved
    assert f"moved {len(moved)} other nodes" in effect.notice.text
    assert "Accuracy fell from 97.1" in effect.notice.text

    assert effect_after(visit, "action", name=effect.notice.more[0][0]) is None
    result = solved(visit.workspace)
    assert score_of(visit.workspace, result, result.stages[-1]) == 1
    assert visit.workspace.seeds == KARATE.seeds
    assert effect_after(visit, "undo") is None
    assert NINE in visit.workspace.seeds and not visit.workspace.corrections


def test_a_seed_that_moves_nothing_is_not_remarked_on():
    assert effect_after(visit_of(KARATE), "seed", nodes=[KARATE.network.index["7"]], slot=0) is None


def test_a_dial_counts_what_it_moved_and_undo_goes_back_past_every_unseen_step():
    visit = visit_of(KARATE)
    while answer_for(visit).job:
        pass
    visit.change(lambda now: now.tuned(delta=8.0))
    visit.change(lambda now: now.tuned(delta=9.0))
    effect = effect_after(visit, "view", changes={})
    moved = np.flatnonzero(partition(KARATE) != partition(visit.workspace))
    assert effect.nodes.tolist() == moved.tolist()
    assert "from 2 to 9 gave 0 added seeds in place of 3" in effect.notice.text
    do(visit, "action", name=effect.notice.action)
    assert visit.workspace == KARATE


def test_a_correction_follows_its_node_and_its_community():
    corrected = KARATE.with_correction(NINE, 0)
    hidden = corrected.narrowed([Filter("around", 1, "17")])
    assert not hidden.corrections and hidden.narrowed([]).corrections == {NINE: 0}
    assert corrected.merged(0, 1).corrections == {NINE: 1}
    assert not corrected.without_community(0).corrections and not corrected.cleared().corrections
    assert not corrected.seeded([NINE], 1).corrections
    waiting = corrected.seeded([16], None)
    assert not waiting.corrected and waiting.seeded([0], 0).corrected == {NINE: 0}


def test_a_community_takes_its_first_seeds_name_and_gives_it_back():
    visit = visit_of(example("lesmis"))
    index = visit.workspace.network.index
    do(visit, "add_community", slot=3)
    for node, slot, name in (("Javert", 3, "Javert"), ("Javert", None, "Community 4")):
        do(visit, "seed", nodes=[index[node]], slot=slot)
        assert visit.workspace.names[3] == name
    do(visit, "seed", nodes=[index["Napoleon"], index["Valjean"]], slot=3)
    do(visit, "seed", nodes=[index["Cosette"]], slot=3)
    do(visit, "seed", nodes=[index["Marius"]], slot=0)
    assert [visit.workspace.names[slot] for slot in (0, 3)] == ["The bishop's circle", "Valjean"]


@pytest.mark.parametrize("workspace", [KARATE, KARATE.tuned(prior="auto", exhaustive=False)])
def test_a_strip_counts_what_each_value_would_move(workspace):
    *_, sweeps = sweeping(workspace, solved(workspace), silent)
    for dial, values in VALUES.items():
        others = {value: partition(workspace.tuned(**{dial: value})) for value in values}
        assert sweeps[dial] == {
            v: (other != partition(workspace)).sum() for v, other in others.items()
        }


def test_a_strip_is_whole_only_with_its_last_bar():
    result = solved(KARATE)
    strips = [
        bars_of("tau", now["tau"], KARATE, result) for now in sweeping(KARATE, result, silent)
    ]
    assert [strip for strip in strips if strip.is_whole] == strips[-1:]


def test_a_dial_that_does_nothing_says_why_and_only_then():
    workspace = KARATE.tuned(prior="auto")

    def remark(dial, counts):
        return bars_of(dial, counts, workspace, solved(workspace)).remark

    idle = dict.fromkeys(VALUES["tau"], 0)
    assert remark("tau", idle | {0.0: 9, 0.1: 3}).startswith("From 0.2 to 1, τ moves no node")
    assert remark("tau", idle | {0.6: 1}) == remark("tau", {1.0: 0}) == ""
    assert "Attributes or the paper's prior" in remark("delta", dict.fromkeys(VALUES["delta"], 0))
    assert remark("delta", dict.fromkeys(VALUES["delta"], 0) | {0.0: 2}) == ""
    assert "Refining changed nothing, as" in story_of(workspace, solved(workspace)).steps[3].caption


def test_spare_work_pauses_while_a_page_runs():
    steps = []

    def work():
        with spare_time(KARATE.network, silent) as pausing:
            time.sleep(0.1)
            pausing("", 0)
            steps.append("worked")

    with turn():
        worker = threading.Thread(target=work)
        worker.start()
        worker.join(0.3)
        steps.append("page")
    worker.join()
    assert steps == ["page", "worked"]


@pytest.mark.parametrize(
    "name", [n for n, one in samples().items() if one.showcase and n != "mnist"]
)
def test_the_second_stage_gains_on_the_chosen_seeds_and_old_addresses_keep_theirs(name):
    workspace = showcase(name)
    result = solved(workspace)
    initial, refined = (score_of(workspace, result, stage) for stage in result.stages)
    assert refined > initial + 0.01 and has_showcase_seeds(workspace)
    linked, _ = follow({"network": name})
    assert linked.named_seeds() == samples()[name].seeds and not has_showcase_seeds(linked)


def test_a_card_leads_with_one_figure_and_no_added_seed_is_listed_as_least_sure():
    workspace = example("football")
    subject = Subject(workspace, solved(workspace), View())
    added = {workspace.labels[n] for n in np.flatnonzero(subject.stage.seed_assignment >= 0)}
    tables = [b for slot in workspace.names for b in community_card(subject, slot)]
    listed = {
        row[0].text for b in tables if getattr(b, "label", "") == "Least sure" for row in b.rows
    }
    assert listed and not listed & added
    card = list(node_card(workspace, workspace.labels.index(min(listed)), subject))
    open_text = " ".join(block.text for block in card if block.kind == "text")
    assert "Its place is" in open_text and not {"π", "ψ"} & set(open_text)


def test_the_map_does_not_spread_a_trifle_over_all_its_colours():
    chart = map_chart([0.1, 0.9], [1], {(0.1, 1): 0.318, (0.9, 1): 0.323}, False, None)
    assert chart["data"][0]["zmax"] - chart["data"][0]["zmin"] > 0.1


def test_a_value_has_the_colour_of_the_community_that_it_goes_with():
    table = np.array([[1, 15], [17, 1]])
    chart = attribute_chart(table, ["a", "b"], ["blue", "orange"], KARATE.truth, False)
    assert [trace["marker"]["color"] for trace in chart["data"]] == ["orange", "blue"]


def test_terms_are_marked_and_markup_stays_text():
    assert explained("<b>Quiet</b> Q").count('class="term"') == 1
    assert "<b>" not in explained("<b>τ</b>")
