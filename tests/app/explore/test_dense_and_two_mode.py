"""How the app opens a dense network, and ranks the nodes of two modes."""

import numpy as np
import pandas as pd

from tsos_app.canvas.sheet import Table
from tsos_app.cards.community import community_card
from tsos_app.cards.relations import relations
from tsos_app.cards.subject import Subject
from tsos_app.exports.script import reproducing_script
from tsos_app.session.answers import solved
from tsos_app.session.placing import drawing_for
from tsos_app.state.dataset import Upload
from tsos_app.state.narrowing import Filter, with_step
from tsos_app.state.opening import opened
from tsos_app.state.project import open_project, project_bytes
from tsos_app.state.view import View
from tsos_app.state.workspace import Layout

CORRELATIONS = pd.DataFrame(np.corrcoef(np.random.default_rng(0).normal(size=(40, 8)))).to_csv()


def test_a_dense_network_opens_narrowed_and_the_step_can_be_changed(tmp_path, monkeypatch, capsys):
    workspace = opened(Upload(CORRELATIONS.encode(), "c.csv"))[0].seeded([0], 0)
    assert workspace.filters == (Filter("strongest", 6),)
    wider = workspace.narrowed(with_step(workspace.filters, Filter("strongest", 18)))
    assert len(wider.filters) == 1 and len(wider.network.edges) > 2 * len(workspace.network.edges)
    assert solved(wider).remark == ""
    assert "strongest" not in solved(workspace.narrowed(())).remark

    again = wider.laid_out(Layout("afresh"))
    assert not np.allclose(
        drawing_for(again.narrowed([Filter("strongest", 2)])).positions,
        drawing_for(wider).positions,
    )
    reopened, _ = open_project(project_bytes(again, View(), None))
    assert (reopened.filters, reopened.settings) == (again.filters, again.settings)
    assert reopened.is_laid_out_afresh

    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.csv").write_text(CORRELATIONS)
    exec(reproducing_script(wider, View()), {})
    assert capsys.readouterr().err == ""


def test_members_and_brokers_are_ranked_within_their_mode():
    rows = "".join(f"p{n},club {n // 4}\np{n},club {n // 8 * 2}\n" for n in range(16))
    workspace, view = opened(Upload(f"person,club\n{rows}p0,club 2\n".encode(), "clubs.csv"))
    index = workspace.network.index
    workspace = workspace.seeded([index["p1"]], 0).seeded([index["p9"]], 1).tuned(exhaustive=True)
    subject = Subject(workspace, solved(workspace), view)
    blocks = [*relations(subject), *community_card(subject, 0)]
    tables = {block.label: block for block in blocks if isinstance(block, Table)}
    for ranking in ("Brokers", "Most central"):
        for mode in ("person", "club"):
            assert {row[0].text[0] for row in tables[f"{ranking}: {mode}"].rows} == {mode[0]}
