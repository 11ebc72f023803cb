"""Each release recorded its interface and its answers in a folder. Never edit those files."""

import json
from pathlib import Path

import pytest

import tsos_core
from tests.released.interface import (
    COMMANDS,
    answer_of,
    attributes_of,
    classes,
    flags_of,
    parameters_of,
)


def recorded(name):
    paths = sorted(Path(__file__).parent.glob(f"*/{name}.json"))
    return {path.parent.name: json.loads(path.read_text(encoding="utf-8")) for path in paths}


INTERFACES = recorded("interface")
ANSWERS = [
    pytest.param(case, id=f"{release} {case['sample']} {case['settings']}")
    for release, cases in recorded("answers").items()
    for case in cases
]


@pytest.fixture(params=["4444b3f", "b00c265"])
def released(request):
    return INTERFACES[request.param]


def test_every_name_is_still_public(released):
    assert set(released["names"]) <= set(tsos_core.__all__)
    assert issubclass(tsos_core.InputError, ValueError)


def test_every_call_still_means_what_it_did(released):
    for name, then in released["parameters"].items():
        now = parameters_of(getattr(tsos_core, name))
        positional = [p for p in then if p["kind"] == "POSITIONAL_OR_KEYWORD"]
        assert now[: len(positional)] == positional, name
        assert [p for p in then if p not in now] == [], name
        assert [p for p in now if p not in then and p["default"] is None] == [], name


@pytest.mark.parametrize("kind", classes(), ids=lambda kind: kind.__name__)
def test_every_attribute_is_still_there(released, kind):
    assert set(released["attributes"][kind.__name__]) <= set(attributes_of(kind))


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_still_takes_what_it_took(released, command):
    now = flags_of(command)
    for flag, then in released["flags"][command].items():
        assert set(then["choices"] or ()) <= set(now[flag]["choices"] or ())
        assert now[flag] | {"choices": then["choices"]} == then
    assert not any(now[flag]["required"] for flag in now.keys() - released["flags"][command])


@pytest.mark.parametrize("case", ANSWERS)
def test_the_small_samples_get_the_same_answers(case):
    network, then = tsos_core.load_sample(case["sample"]), case["answer"]
    stages = [s | {"energy": pytest.approx(s["energy"], rel=1e-3)} for s in then["stages"]]
    now = answer_of(tsos_core.detect(network, case["seeds"], **case["settings"]))
    assert now == then | {"stages": stages}
