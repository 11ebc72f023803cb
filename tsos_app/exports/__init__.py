"""The files that the user can take away."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from tsos_app.canvas.drawing import can_be_drawn, drawing_of
from tsos_app.exports.report import report
from tsos_app.exports.script import GRAPHML_FILE, PROJECT_FILE, reproducing_script
from tsos_app.exports.web_page import web_page
from tsos_app.session.answers import slots_of, solved, with_names
from tsos_app.session.placing import drawing_for
from tsos_app.state.project import MOST_EDGES, project_bytes
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core.errors import InputError
from tsos_core.files.write import gexf, graphml, node_table, spreadsheet_csv, table_xlsx
from tsos_core.graph.network import Network
from tsos_core.method.result import Result

Maker = Callable[[Workspace, View], bytes]


@dataclass(frozen=True)
class Download:
    title: str
    file_name: str
    media_type: str
    purpose: str
    make: Maker
    needs_answer: bool = True
    fits: Callable[[Network], bool] = lambda network: True

    def possible(self, workspace: Workspace, result: Result | None) -> bool:
        return self.fits(workspace.network) and (result is not None or not self.needs_answer)


def _as_named(workspace: Workspace) -> Network:
    network = workspace.network
    return (
        network if workspace.labels is network.labels else replace(network, labels=workspace.labels)
    )


def _table(write: Callable[..., bytes]) -> Maker:
    def make(workspace: Workspace, view: View) -> bytes:
        return write(node_table(_as_named(workspace), with_names(solved(workspace), workspace)))

    return make


def _graph(write: Callable[..., bytes]) -> Maker:
    def make(workspace: Workspace, view: View) -> bytes:
        network = workspace.network
        colours = {name: workspace.colours[slot] for slot, name in workspace.names.items()}
        places = (
            drawing_for(workspace).with_moves(workspace.moved)
            if can_be_drawn(network)
            else network.positions
        )
        return write(
            _as_named(workspace), with_names(solved(workspace), workspace), colours, places
        )

    return make


def _project(workspace: Workspace, view: View) -> bytes:
    whole, partition = workspace.dataset.network, None
    places = drawing_of(whole).positions if can_be_drawn(whole) else whole.positions
    with suppress(InputError):  # work that has no answer yet is worth saving too
        result = solved(workspace)
        partition = slots_of(result, result.stages[-1].assignment)
    return project_bytes(workspace, view, places, partition)


_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
DOWNLOADS = (
    Download(
        "Report",
        "report.html",
        "text/html",
        "A page to print, with the figure, the verdicts and a paragraph of methods.",
        report,
        fits=can_be_drawn,
    ),
    Download(
        "CSV",
        "communities.csv",
        "text/csv",
        "Each node's community at each stage, its measures and its attributes.",
        _table(spreadsheet_csv),
    ),
    Download(
        "Excel",
        "communities.xlsx",
        _XLSX,
        "The same table, as a workbook.",
        _table(table_xlsx),
    ),
    Download(
        "Project",
        PROJECT_FILE,
        "application/json",
        "All your work. Upload it to carry on.",
        _project,
        needs_answer=False,
        fits=lambda network: len(network.edges) <= MOST_EDGES,
    ),
    Download(
        "Web page",
        "communities.html",
        "text/html",
        "One interactive file with the stages. Works offline.",
        web_page,
        fits=can_be_drawn,
    ),
    Download(
        "GraphML",
        GRAPHML_FILE,
        "application/xml",
        "With communities, colours and positions as attributes, for igraph or networkx.",
        _graph(graphml),
    ),
    Download("GEXF", "communities.gexf", "application/xml", "The same, for Gephi.", _graph(gexf)),
    Download(
        "Python",
        "reproduce.py",
        "text/x-python",
        "A short script that computes this result again.",
        reproducing_script,
    ),
)
