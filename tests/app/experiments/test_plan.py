import pytest

from tsos_app.cli import main
from tsos_app.experiments.plan import Plan, read_plan


@pytest.mark.parametrize(
    "plan",
    [
        Plan(),
        Plan("networks"),
        Plan("lfr", True, ("LFR mu=0.3", "own"), 12, "nmi", 0.99),
        Plan("seeds", networks=(), tau=0.0),
    ],
)
def test_a_plan_comes_back_from_its_address(plan):
    assert read_plan(plan.query) == (plan, [])


def test_fields_that_make_no_sense_are_named_and_left_out():
    faulty = {"trials": "9", "networks": "cora", "seeds": "x", "metric": "f1", "tau": "nan"}
    assert read_plan({"study": "real", **faulty}) == (Plan("real"), list(faulty))
    assert read_plan({"study": "none"}) == (Plan(), ["study"])


def test_the_command_takes_a_tau(capsys):
    assert main(["benchmark", "real", "--only", "dolph", "--trials", "2", "--tau", "0.99"]) == 0
    assert "At τ = 0.99, the second stage" in capsys.readouterr().out
    for words, cause in ((["--tau", "2"], "from 0 to 1"), (["tau", "--tau", "0.5"], "every τ")):
        assert main(["benchmark", *words]) == 2
        assert cause in capsys.readouterr().err
