"""The networks that come with the project."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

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
    import pandas as pd

    if name not in samples():
        raise InputError(f"There is no sample {name!r}. Choose one of: {', '.join(samples())}.")
    if IS_PUBLIC and samples()[name].is_large:
        raise InputError(f"The sample {samples()[name].title} is too large here. {ELSEWHERE}")
    table = pd.read_csv(FOLDER / name / "nodes.csv.gz", dtype=str, keep_default_na=False)
    links = pd.read_csv(FOLDER / name / "edges.csv.gz")
    ids = pd.Index(table["id"].astype(links["source"].dtype))
    images = FOLDER / name / "images.npz"
    return Network(
        nodes=tuple(table["id"].tolist()),
        labels=tuple(table.get("label", table["id"]).tolist()),
        edges=np.column_stack([ids.get_indexer(links[end]) for end in ("source", "target")]),
        weights=links["weight"].to_numpy() if "weight" in links else None,
        positions=table[["x", "y"]].to_numpy(dtype=float),
        attributes={
            column: tuple(table[column].tolist())
            for column in table.columns.difference(["id", "label", "x", "y"], sort=False)
        },
        images=np.load(images)["levels"] * np.uint8(85) if images.exists() else None,
    )
