"""A paragraph of methods, to paste into a paper. Every value in it comes from the result."""

from collections.abc import Iterator

from tsos_app.exports.references import LOUVAIN, PARTICIPATION, PDHG, SOFTWARE, TSOS, Reference
from tsos_app.scenes.story import added_seeds
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_app.ui.wording import counted, listed
from tsos_core.assessment.folds import Basis
from tsos_core.assessment.verdicts import SIGNIFICANT, Assessment
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.settings import AUTO
from tsos_core.support.version import __version__

_MOST_NAMED_SEEDS = 30
# Notes on reading that say nothing of how the network was made.
_TRIVIA = (
    *("Encoding:", "The file does not name its encoding", "Format:", "Unpacked"),
    *("Node attributes:", "Names come from", "Positions come from", "The positions", "Not used as"),
)
_AFFINITIES = {
    "weights": "its weight",
    "betweenness": "the inverse of its betweenness",
    "sampled betweenness": "the inverse of its betweenness, estimated from a sample of nodes",
    "uniform": "the same for all",
}
_PRIORS = {
    AUTO: "the software's automatic prior, which is not part of the published method. It combines "
    f"random walks from the seeds with groups found by the Louvain method ({LOUVAIN.cited}), and "
    "adds as seeds the nodes whose likeliest community leads most clearly",
    "paper": "the published one, which compares each node's neighbours with the seeds'",
    "diffusion": "the software's diffusion prior, which is not part of the published method",
    "three_hop": "the software's form of a prior over three steps, which the authors propose",
    "katz": "the software's form of a Katz prior, which the authors propose",
}
_TESTS = {
    Basis.TIES: ("edges", "edges inside each community were", "degree"),
    Basis.WEIGHT: (
        "edges",
        "weight inside each community, with the heaviest tenth of the weights capped, was",
        "strength",
    ),
    Basis.RECORDS: (
        "records (the cliques that made the edges)",
        "records' ties inside each community were",
        "number of records",
    ),
}


def methods_paragraph(workspace: Workspace, result: Result, assessment: Assessment) -> str:
    parts = _data(workspace), _seeds(workspace), _method(workspace, result), _test(assessment)
    return " ".join(sentence for part in parts for sentence in part)


def references_in(text: str) -> list[Reference]:
    return [SOFTWARE, *(one for one in (TSOS, LOUVAIN, PDHG, PARTICIPATION) if one.cited in text)]


def _size(network: Network) -> str:
    edge = "edge" if network.weights is None else "weighted edge"
    return f"{counted(len(network.nodes), 'node')} and {counted(len(network.edges), edge)}"


def _data(workspace: Workspace) -> Iterator[str]:
    dataset, whole = workspace.dataset, workspace.dataset.network
    yield f"The network, “{dataset.title}”, is undirected and has {_size(whole)}."
    if dataset.description:
        yield dataset.description
    notes = dataset.reading.lines if dataset.reading else ()
    if lines := [line.rstrip(".") for line in notes if not line.startswith(_TRIVIA)]:
        yield f"The file was read as follows. {'. '.join(lines)}."
    if dataset.node_tables:
        yield f"The nodes' attributes came from {listed([t.name for t in dataset.node_tables])}."
    if workspace.filters:
        steps = "; ".join(workspace.filter_titles)
        yield f"It was narrowed ({steps}), which left {_size(workspace.network)}."


def _seeds(workspace: Workspace) -> Iterator[str]:
    names, seeds = workspace.names, workspace.seeds
    count = counted(len(set(seeds.values())), "community", "communities")
    # Not "we gave", since the app may have proposed them.
    text = f"The search began from {counted(len(seeds), 'seed node')} for {count}"
    if len(seeds) <= _MOST_NAMED_SEEDS:
        own = {slot: [workspace.labels[n] for n in seeds if seeds[n] == slot] for slot in names}
        lists = {names[slot]: listed(labels, len(labels)) for slot, labels in own.items() if labels}
        parts = (one if one == name else f"{one} for “{name}”" for name, one in lists.items())
        yield f"{text}: {'; '.join(parts).removesuffix('.')}."  # a name may end in an initial
    else:
        yield f"{text}, which are marked in the list of members."
    if rejected := sum(slot == OTHER for slot in workspace.marked.values()):
        yield f"We marked {counted(rejected, 'node')} as belonging to none."


def _method(workspace: Workspace, result: Result) -> Iterator[str]:
    settings = workspace.settings
    if result.remark:
        yield f"Not every tie was used. {result.remark}"

    def chosen(name: str) -> str:
        how = "automatic" if getattr(settings, name) == AUTO else "set by us"
        return f"{getattr(result, name):g} ({how})"

    yield (
        f"Communities were found with TSOS Explorer {__version__}, which implements the two-stage "
        f"method TSOS ({TSOS.cited}), with corrections that its documentation lists. "
        "The method balances a prior against the cost of the edges between communities, and then "
        "solves again with the surest nodes as further seeds."
    )
    yield f"The cost of an edge was {_AFFINITIES[result.affinity_source]}."
    yield f"The prior was {_PRIORS[result.prior]}."
    if result.attributes:
        names = listed([f"“{name}”" for name in result.attribute_shares], 8)
        yield f"It also learnt from the nodes' {names}, which is the software's addition too."
    yield f"The prior's weight τ was {chosen('tau')}."
    if len(result.stages) == 1:
        yield "Only the first stage was run."
    else:
        yield (
            f"The bar for new seeds δ was {chosen('delta')}, and the last of {len(result.stages)} "
            f"stages had {counted(len(added_seeds(result)), 'added seed')}."
        )
    if result.breadth is not None:
        yield (
            "Unlike in the published method, a node could belong to no community, with a breadth "
            f"of {chosen('breadth')}."
        )
    if settings.solver == "pdhg":
        yield f"In place of the authors' solver it used a primal-dual one ({PDHG.cited})."
    if workspace.corrected:
        yield f"After the solve, we moved or held {counted(len(workspace.corrected), 'node')}."


def _test(assessment: Assessment) -> Iterator[str]:
    hidden, counted_inside, kept = _TESTS[assessment.basis]
    yield (
        f"To test each community, the software hid each fifth of the {hidden} in turn, and found "
        f"the communities again from the same seeds. The hidden {counted_inside} compared with a "
        f"random model that keeps each node's {kept}. A community is said to stand out at an "
        f"approximate p < {SIGNIFICANT:g}, with no correction for the number of communities."
    )
    if assessment.of_correlations:
        yield (
            "As the weights are correlations, a community also had to be tighter than the tightest "
            "group of its size in simulated noise."
        )
    yield (
        "Stability is its mean Jaccard overlap with itself over those runs and as many from other "
        "members as seeds. Brokers are ranked by their participation coefficient "
        f"({PARTICIPATION.cited}) times the root of their strength."
    )
