"""`tsos detect --attributes`."""

import io

import pandas as pd
import pytest

from tests.core.method.test_attributes import NETWORK, SEEDS, useful, useless
from tsos_app.cli import main
from tsos_core import detect, read_network


@pytest.fixture
def command(tmp_path):
    nodes, edges, seeds = (tmp_path / name for name in ("nodes.csv", "edges.csv", "seeds.csv"))
    table = useless().join(useful("category").add_suffix(", b")).assign(planet="Earth")
    table.loc["loner"] = table.loc["friend"] = table.iloc[0]
    table.to_csv(nodes, index_label="id")
    ends = [*NETWORK.edges.tolist(), ["loner", "friend"]]
    pd.DataFrame(ends, columns=["source", "target"]).to_csv(edges, index=False)
    pd.Series(SEEDS, name="community").to_csv(seeds, index_label="node")
    return ["detect", str(edges), "--node-table", str(nodes), "--seeds", str(seeds)]


@pytest.mark.parametrize(
    "flags",
    [
        ["--attributes", "a, b", "luck", "colour"],
        ["--attributes", "luck,colour", "--attributes", "a, b"],
    ],
)
def test_the_command_gives_the_librarys_answer(command, flags, capsys):
    assert main([*command, "--prior", "auto", "--verbose", *flags]) == 0
    printed = capsys.readouterr()
    table = pd.read_csv(io.StringIO(printed.out), dtype=str, index_col=0)
    network = read_network(command[1], node_table=command[3])
    seeds = {node: str(name) for node, name in SEEDS.items()}
    result = detect(network, seeds, prior="auto", attributes=["a, b", "luck", "colour"])
    assert table["community"].to_dict() == result.partition
    assert table.loc["loner", "status"] == "placed by attributes"
    assert "2 nodes placed by attributes alone" in printed.err
    assert f"“a, b” gave {result.attribute_shares['a, b']:.0%}" in printed.err


@pytest.mark.parametrize(
    ("flags", "code", "message"),
    [
        (["--attributes", "luck"], 2, 'Choose the prior "auto"'),
        (["--prior", "auto", "--attributes", "lick"], 2, "no attribute “lick”. Choose among"),
        (["--prior", "auto", "--attributes", "planet"], 0, "the ties alone decide"),
    ],
)
def test_attributes_that_cannot_help_are_named(command, flags, code, message, capsys):
    assert main([*command, *flags]) == code
    assert message in capsys.readouterr().err
