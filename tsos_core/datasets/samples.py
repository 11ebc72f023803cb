"""The networks that come with the project."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.graph.network import Network
from tsos_core.support.hosting import ELSEWHERE, IS_PUBLIC

TRUTH = "community"  # the attribute that holds the true communities of a sample

_PACKAGED = Path(__file__).parents[1] / "sample_graphs"
FOLDER = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2] / "sample_graphs"


@dataclass(frozen=True)
class Showcase:
    """Seeds that were chosen so that the second stage gains, and the prior with which it does."""

    seeds: Mapping[str, str]
    prior: str
    evidence: Sequence[str] = ()


@dataclass(frozen=True)
class Sample:
    """What is known of a sample before it is loaded."""

    title: str
    description: str
    credit: str
    seeds: Mapping[str, str]
    is_a_map: bool = False  # so that its positions are no layout's
    is_large: bool = False  # for a public server
    prior: str = "paper"  # that the app opens it with
    showcase: Showcase | None = None


@cache
def samples() -> Mapping[str, Sample]:
    """The samples by name, in the order in which they are offered."""
    entries, chosen = (
        tomllib.loads((FOLDER / name).read_text(encoding="utf-8"))
        for name in ("samples.toml", "showcases.toml")
    )
    showcases = {name: Showcase(**entry) for name, entry in chosen.items()}
    return {name: Sample(**entry, showcase=showcases.get(name)) for name, entry in entries.items()}


@cache
def load_sample(name: str) -> Network:
    """A sample with its stored positions, and under `TRUTH` its true communities, if known."""
    if name not in samples():
        raise InputError(f"There is no sample {name!r}. Choose one of: {', '.join(samples())}.")
    if IS_PUBLIC and samples()[name].is_large:
        raise InputError(f"The sample {samples()[name].title} is too large here. {ELSEWHERE}")
    cells = _read_csv(FOLDER / name / "nodes.csv.gz", dtype=object)
    table = {heading: tuple(column) for heading, *column in cells.T}
    nodes = table.pop("id")
    labels = table.pop("label", nodes)
    positions = np.array([table.pop("x"), table.pop("y")], dtype=float).T
    place_of = {node: place for place, node in enumerate(nodes)}.__getitem__
    ends = {0: place_of, 1: place_of}  # a third column has the weights
    links = _read_csv(FOLDER / name / "edges.csv.gz", skiprows=1, converters=ends)
    images = FOLDER / name / "images.npz"
    return Network(
        nodes=nodes,
        labels=labels,
        edges=links[:, :2].astype(int),
        weights=links[:, 2] if links.shape[1] > 2 else None,
        positions=positions,
        attributes=table,
        images=np.load(images)["levels"] * np.uint8(85) if images.exists() else None,
    )


def _read_csv(path: Path, **options: Any) -> np.ndarray:
    """Not with pandas, which every start of the app would then wait for."""
    return np.loadtxt(
        path, delimiter=",", quotechar='"', comments=None, encoding="utf-8", **options
    )
