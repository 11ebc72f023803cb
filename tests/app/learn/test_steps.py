"""Questions before answers, addresses, the clicker and the challenge."""

import re
from html import unescape
from urllib.parse import urlencode

import pytest

from tests.app.learn.reading import read
from tsos_app.learn import LESSON, PATHS, address, page
from tsos_app.learn.sheet import question_sheet
from tsos_app.learn.steps.par import courses
from tsos_core import detect, load_sample

RELEASED = (
    "problem bridges cores evidence tug-of-war solver confidence refinement failures challenge"
)
ON, BACK = {"type": "page", "by": 1}, {"type": "page", "by": -1}


def test_the_released_numbers_and_cases_keep_their_meaning():
    assert [read(f"step={n}").fields["step"] for n in range(1, 11)] == RELEASED.split()
    later = [read(f"step={n}").fields["step"] for n in ("4b", "8b", "11", "12")]
    assert later == ["costs", "choosing-tau", "methods", "sandbox"]
    assert len(read("step=evidence&case=cora").scene.seeds) == 35
    assert "of the 105" in read("step=10&case=polbooks").words


@pytest.mark.parametrize("step", [name for name in LESSON if name not in ("challenge", "sandbox")])
def test_a_step_asks_before_it_answers(step):
    asked = read(f"step={step}")
    assert "Predict." in asked.words
    assert "Answer." not in asked.words
    assert not asked.formulas
    assert not any("right" in one.title or "solver" in one.title for one in asked.pictures)
    told = asked.after(ON)
    assert told.fields == {"step": step, "reveal": "1"}
    assert "Answer." in told.words
    assert not told.open_formulas


MEANINGS = {
    "τ": "how much the fines count|sets the balance",
    "δ": "δ .delta. strides above|how strict we are with new seeds",
    "π": "confidence",
    "γ": "coreness",
    "σ": "standard deviation",
    "ψ": "mix of colours",
    "ALM": "augmented Lagrangian",
    "PDHG": "primal-dual",
    "TVRF": "total variation",
    "TSOS": "two-stage|the method of this lesson",
}


@pytest.mark.parametrize("step", [name for name in LESSON if name != "sandbox"])
def test_presenting_drops_no_sentence_and_symbols_wait_in_the_fold(step):
    told = read(f"step={step}&reveal=1")
    projected = told.after({"type": "view", "changes": {"presenting": True}})
    assert projected.scene.view.presenting
    assert projected.words.split() == re.sub("Copy my answer.*?sheet", "", told.words).split()
    legend = " ".join(key.text for picture in told.pictures for key in picture.legend)
    assert not re.search(r"[πγσψ]|\b(ALM|PDHG|TVRF|w|h|p|q)\b", told.open_words + legend)
    for symbol, meaning in MEANINGS.items():
        assert symbol not in told.words or re.search(meaning, told.words), symbol


def test_the_short_path_is_kept_in_the_address_and_leans_on_no_other_step():
    seen, visited = read("path=short"), []
    for _ in range(2 * len(PATHS["short"]) + 2):
        visited.append(seen.fields["step"])
        assert seen.fields["path"] == "short"
        assert not re.search(r"[Ss]tep \d", seen.words)
        seen = seen.after(ON)
    assert tuple(dict.fromkeys(visited)) == PATHS["short"]
    assert read("step=cores&path=short").fields == {"step": "cores"}


def test_an_embedded_step_keeps_that_in_its_address_and_never_turns_the_page(monkeypatch):
    for module in (address, page):
        monkeypatch.setattr(module, "is_embedded", lambda: True)
    seen = read("step=5").after(ON).after(ON)
    assert seen.fields == {"step": "tug-of-war", "reveal": "1", "embed": "true"}


@pytest.mark.parametrize("path", PATHS)
def test_the_sheet_has_each_question_and_no_answer(path):
    sheet = question_sheet(path)
    text = " ".join(unescape(re.sub(r"<[^>]*>", "", sheet)).split())
    steps = [step for step in PATHS[path] if step not in ("challenge", "sandbox")]
    for step in steps:
        assert re.search(r"Predict\. [^?]*\?", read(f"step={step}").words)[0] in text
        answer = re.search(r"Answer\. (.{40})", read(f"step={step}&reveal=1").words)[1]
        assert answer not in text
    assert sheet.count("<img") >= len(steps) - 1


@pytest.mark.parametrize(
    ("step", "good", "bad"),
    [
        ("cores", ["34", "31"], ["34"]),
        ("evidence", ["2"], ["1"]),
        ("costs", ["1"], ["2"]),
        ("confidence", ["6", "7", "34", "30", "34"], ["6", "7"]),
        ("refinement", ["9"], ["1"]),
        ("failures", ["30"], ["34"]),
    ],
)
def test_a_guess_on_the_network_is_marked_and_then_stays(step, good, bad):
    for clicks, mark in ((good, "You had it."), (bad, "Not quite.")):
        assert mark in read(f"step={step}").click(*clicks).after(ON).click("3").words


def test_the_clicker_shows_each_failure_and_its_answer():
    seen, visited = read("step=failures"), []
    for _ in range(8):
        seen = seen.after(ON)
        visited.append((seen.fields.get("case"), "reveal" in seen.fields))
    assert visited == [
        (None, True),
        *((case, told) for case in ("expansion", "sparse", "mixing") for told in (False, True)),
        (None, False),
    ]
    assert seen.after(BACK).fields == {"step": "failures", "case": "mixing", "reveal": "1"}


@pytest.mark.parametrize(
    "start",
    [
        "problem",
        "confidence&reveal=1&delta=0.4",
        "failures&reveal=1",
        "challenge&case=karate",
        "methods&reveal=1",
    ],
)
def test_an_address_opens_what_its_student_saw(start):
    seen = read(f"step={start}").click("5", "34")
    again = read(urlencode(seen.fields))
    assert (
        seen.words != read(f"step={start}").words or seen.formulas != read(f"step={start}").formulas
    )
    assert (again.words, again.formulas, again.scene.seeds) == (
        seen.words,
        seen.formulas,
        seen.scene.seeds,
    )


@pytest.mark.parametrize(
    ("step", "field"),
    [
        ("solver", "tau=nan"),
        ("solver", "tau=7"),
        ("confidence", "node=99"),
        ("bridges", "edge=1-34"),
        ("refinement", "stage=x"),
        ("challenge", "seeds=<b>"),
        ("failures", "case=none"),
        ("sandbox", "net=A1.1_AZ"),
    ],
)
def test_a_field_that_makes_no_sense_is_named_and_left_out(step, field):
    seen = read(f"step={step}&reveal=1&{field}")
    assert f"cannot use the link's {field.split('=')[0]}" in seen.words
    assert seen.fields == {"step": step, "reveal": "1"}


@pytest.mark.parametrize("source", courses())
def test_par_can_be_reached_and_the_hints_lead_there(source):
    course, network = courses()[source], load_sample(source)
    truth = dict(zip(network.nodes, network.attributes["community"], strict=True))
    found = detect(network, {node: truth[node] for node in course.seeds}).partition
    assert sum(found[node] == truth[node] for node in truth) >= course.goal
    clicks = []
    for _ in range(course.par):
        seen = read(f"step=challenge&case={source}&hints=2&seeds={'.'.join(clicks)}")
        assert "Reached" not in seen.words
        assert not seen.pictures[0].measures and seen.pictures[0].wrong is None
        clicks.append(network.nodes[seen.scene.ringed])
    won = seen.click(clicks[-1], network=network).words
    assert f"Reached. With {course.par} seeds" in won
    assert "with fewer?" not in won
    assert ("nobody can do better" in won) == (source == "dolphins")


def test_hints_off_the_way_to_par():
    assert (
        "A community of 17 nodes has no seed" in read("step=10&case=karate&seeds=17&hints=1").words
    )
    assert "“Mr. Hi” has lost 1 node" in read("step=10&case=karate&seeds=17.27&hints=1").words
    seen = read("step=10&case=karate&seeds=17&hints=2")
    assert int(seen.after({"type": "inspect", "node": seen.scene.ringed}).rows[0][1]) >= 33
    assert "1 over par. Can you" in read("step=10&seeds=3.39.4").words
