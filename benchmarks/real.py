"""Accuracy on folders of labelled networks, beside the peers' stored figures.

    python -m benchmarks.real FOLDER... [--chart docs/pictures/accuracy.svg]

`benchmarks/labelled.py` describes a folder. all_seeded.json and some_seeded.json list its cases.
"""

import argparse
from html import escape
from pathlib import Path
from statistics import mean

import numpy as np

from benchmarks.cases import print_header, print_row
from benchmarks.labelled import read_cases
from tsos_core.method.settings import PRIORS

Leads = dict[str, list[float]]  # by network, over the best peer of each of its cases


def compare(folders: list[Path], seeded: str, priors: list[str]) -> Leads:
    networks, rows, leads = read_cases(folders, f"{seeded}_seeded.json"), [], Leads()
    print_header(f"Network, {seeded} seeded", "Seeds", *priors, *networks[0].cases[0].peers, "Lead")
    for one in networks:
        for case in one.cases:
            own = [one.scores(case.draws, seeded == "all", prior=prior)[1] for prior in priors]
            lead = round(own[0], 1) - case.best_peer
            leads.setdefault(one.name, []).append(lead)
            rows.append([*own, *case.peers.values(), lead])
            print_row(one.name, len(case.draws[0]), *map(float, rows[-1]))
    print_row("Mean", "", *np.mean(rows, axis=0).tolist())
    return leads


def chart(panels: dict[str, Leads]) -> str:
    """A row for each network and a dot for each case, as SVG."""
    names = sorted(first := next(iter(panels.values())), key=lambda name: -mean(first[name]))
    bottom, parts = 34 + 17 * len(names), []

    def text(x: float, y: float, words: str, anchor: str = "middle") -> None:
        parts.append(f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(words)}</text>')

    for row, name in enumerate(names):
        text(150, 44 + 17 * row, name, "end")
    for number, (title, leads) in enumerate(panels.items()):
        zero = 300 + 300 * number
        text(zero, 18, title)
        for tick in range(-15, 16, 5):
            ink = "#cfd4dc" if tick else "#1c2330"
            parts.append(f'<path d="M{zero + 8.5 * tick} 28V{bottom}" stroke="{ink}"/>')
            text(zero + 8.5 * tick, bottom + 14, f"{tick:+}" if tick else "0")
        for row, name in enumerate(names):
            for lead in leads.get(name, ()):
                at, fill = (
                    zero + 8.5 * min(max(lead, -16), 16),
                    "#2f7fd1" if lead >= 0 else "#d0005b",
                )
                parts.append(f'<circle cx="{at:.0f}" cy="{40 + 17 * row}" r="4.5" fill="{fill}"/>')
    text(450, bottom + 34, "points ahead of the best peer of each case")
    size = f'width="750" height="{bottom + 44}"'
    start = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    )
    return "\n".join([start, f'<rect {size} fill="#fff"/>', *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--priors", nargs="+", choices=PRIORS, default=["auto"])
    parser.add_argument("--chart", type=Path, help="an SVG file for the first prior's leads")
    options = parser.parse_args()
    titles = {"all": "Every community seeded (accuracy)", "some": "One, or half, seeded (F1)"}
    panels = {
        title: compare(options.folders, seeded, options.priors) for seeded, title in titles.items()
    }
    if options.chart:
        options.chart.write_text(chart(panels), encoding="utf-8")


if __name__ == "__main__":
    main()
