"""Rewrites the x and y columns of the samples: `python -m sample_graphs.recompute_positions`."""

import pandas as pd

from tsos_core.datasets.samples import FOLDER, load_sample, samples
from tsos_core.graph.network import Network
from tsos_core.layout import layout


def main() -> None:
    for name in (name for name, sample in samples().items() if not sample.is_a_map):
        sample = load_sample(name)
        positions = layout(Network(sample.nodes, sample.nodes, sample.edges, sample.weights))
        path = FOLDER / name / "nodes.csv.gz"
        table = pd.read_csv(path, dtype=str, keep_default_na=False)
        table[["x", "y"]] = positions.round(2)
        table.to_csv(
            path, index=False, lineterminator="\n", compression={"method": "gzip", "mtime": 0}
        )
        print(name)


if __name__ == "__main__":
    main()
