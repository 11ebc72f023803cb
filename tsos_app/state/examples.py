"""The work with which a sample or a generated network opens."""

from collections.abc import Mapping
from typing import Any

from tsos_app.state.dataset import named_dataset
from tsos_app.state.workspace import Workspace
from tsos_core.datasets.samples import TRUTH, samples
from tsos_core.method.settings import Settings


def example(source: str, arguments: Mapping[str, Any] | None = None) -> Workspace:
    """With the example seeds, on which addresses such as `/?network=football` rely."""
    dataset = named_dataset(source, arguments)
    network, sample = dataset.network, samples().get(source)
    truth = TRUTH if TRUTH in network.attributes else None
    settings = Settings(prior=sample.prior if sample else "paper", exhaustive=truth is not None)
    workspace = Workspace(dataset, (), settings=settings, truth_attribute=truth)
    if sample is None:
        return workspace.with_drawn_seeds(len(network.nodes) // 25, random_seed=0)
    return _with_seeds(workspace, sample.seeds)


def showcase(source: str, arguments: Mapping[str, Any] | None = None) -> Workspace:
    """With seeds on which the second stage shows what it is for, where the sample has such."""
    workspace, sample = example(source, arguments), samples().get(source)
    if sample is None or sample.showcase is None:
        return workspace
    chosen = sample.showcase
    tuned = workspace.tuned(prior=chosen.prior, attributes=chosen.evidence)
    return _with_seeds(tuned, chosen.seeds)


def has_showcase_seeds(workspace: Workspace) -> bool:
    sample = samples().get(workspace.dataset.source or "")
    return bool(sample and sample.showcase and workspace.named_seeds() == sample.showcase.seeds)


def _with_seeds(workspace: Workspace, seeds: Mapping[str, str]) -> Workspace:
    index = workspace.network.index
    return workspace.with_named_seeds({index[node]: name for node, name in seeds.items()})
