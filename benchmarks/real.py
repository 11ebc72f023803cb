"""Accuracy on a folder of labelled networks, beside the peers' stored figures.

    python -m benchmarks.real FOLDER [--chart docs/pictures/accuracy.svg]

Each network is a folder with edges.csv.gz and nodes.csv.gz (id, community). all_seeded.json and
some_seeded.json list the cases: a `network`, its `draws` of seeds as ids with spaces between them,
and the `peers` with their figures on those draws.
"""

import argparse
import json
from html import escape
from pathlib import Path
from statistics import mean
from typing import Any

import numpy as np

from benchmarks.cases import (
    Case,
    found_by,
    mean_accuracy,
    networks_in,
    ours,
    print_header,
    print_row,
    seeds_of,
)
from tsos_core import detect
from tsos_core.analysis.truth import truth_of
from tsos_core.datasets.samples import TRUTH
from tsos_core.method.settings import PRIORS

Leads = dict[str, list[float]]  # by network, over the best peer of each of its cases


def mean_f1(case: Case, prior: str) -> float:
    """Of each seeded community, where the others are to be left out."""
    network, scores = case.network, []
    truth = truth_of(network, TRUTH).columns
    for draw in case.draws:
        seeds = seeds_of(truth, draw)
        named = {network.nodes[node]: int(seeds[node]) for node in draw}
        found = found_by(detect(network, named, prior=prior, exhaustive=False))
        pairs = [(found == column, truth == column) for column in set(named.values())]
        scores.append(mean(200 * (a & b).sum() / (a.sum() + b.sum()) for a, b in pairs))
    return mean(scores)


def compare(folder: Path, seeded: str, priors: list[str]) -> Leads:
    entries: list[dict[str, Any]] = json.loads((folder / f"{seeded}_seeded.json").read_text())
    networks, rows, leads = networks_in(folder), [], Leads()
    print_header(f"Network, {seeded} seeded", "Seeds", *priors, *entries[0]["peers"], "Lead")
    for entry in entries:
        network = networks[entry["network"]]
        draws = [np.array([network.index[n] for n in draw.split()]) for draw in entry["draws"]]
        case = Case(entry["network"], network, draws)
        own = [
            mean_accuracy(case, ours(p)) if seeded == "all" else mean_f1(case, p) for p in priors
        ]
        lead = round(own[0], 1) - max(entry["peers"].values())
        leads.setdefault(case.name, []).append(lead)
        rows.append([*own, *entry["peers"].values(), lead])
        print_row(case.name, len(draws[0]), *map(float, rows[-1]))
    print_row("Mean", "", *np.mean(rows, axis=0).tolist())
    return leads


def chart(panels: dict[str, Leads]) -> str:
    """A row for each network and a dot for each case, as SVG."""
    names = sorted(first := next(iter(panels.values())), key=lambda name: -mean(first[name]))
    bottom, parts = 34 + 17 * len(names), []

    def text(x: float, y: float, words: str, anchor: str = "middle") -> None:
        parts.append(f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>')

    for row, name in enumerate(names):
        text(135, 44 + 17 * row, name, "end")
    for number, (title, leads) in enumerate(panels.items()):
        zero = 290 + 300 * number
        text(zero, 18, title)
        for tick in range(-15, 16, 5):
            ink = "#cfd4dc" if tick else "#1c2330"
            parts.append(f'<path d="M{zero + 8.5 * tick} 28V{bottom}" stroke="{ink}"/>')
            text(zero + 8.5 * tick, bottom + 14, f"{tick:+}" if tick else "0")
        for row, name in enumerate(names):
            for lead in leads[name]:
                at, fill = (
                    zero + 8.5 * min(max(lead, -16), 16),
                    "#2f7fd1" if lead >= 0 else "#d0005b",
                )
                parts.append(f'<circle cx="{at:.0f}" cy="{40 + 17 * row}" r="4.5" fill="{fill}"/>')
    text(440, bottom + 34, "points ahead of the best peer of each case")
    size = f'width="740" height="{bottom + 44}"'
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    )
    return "\n".join([start, f'<rect {size} fill="#fff"/>', *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--priors", nargs="+", choices=PRIORS, default=["auto"])
    parser.add_argument("--chart", type=Path, help="an SVG file for the first prior's leads")
    options = parser.parse_args()
    titles = {"all": "Every community seeded (accuracy)", "some": "One, or half, seeded (F1)"}
    panels = {
        title: compare(options.folder, seeded, options.priors) for seeded, title in titles.items()
    }
    if options.chart:
        options.chart.write_text(chart(panels), encoding="utf-8")


if __name__ == "__main__":
    main()
