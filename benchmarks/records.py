"""Time and memory of tying the authors of a bibliography, beside pandas and networkx."""

import csv
import io
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import numpy as np

import tsos_core
from benchmarks.loading import measure_here, measured

RECORDS = 50_000


class Paper(NamedTuple):
    authors: list[str]
    title: str
    year: str
    keywords: list[str]
    abstract: str


def _with_networkx(path: str) -> object:
    import networkx as nx
    import pandas as pd

    graph = nx.Graph()
    for cell in pd.read_csv(path)["Authors"]:
        for one, two in combinations(cell.split("; "), 2):
            graph.add_edge(one, two, weight=graph.get_edge_data(one, two, {}).get("weight", 0) + 1)
    return graph


def papers(count: int) -> Iterator[Paper]:
    """With five authors on average, of whom a few write much, and an abstract of 150 words."""
    random = np.random.RandomState(0)
    words = np.array([f"wörd{n}" if n % 50 == 0 else f"word{n}" for n in range(5000)])
    for _ in range(count):
        people = (3 * count * random.rand(1 + random.poisson(4)) ** 2).astype(int)
        text = words[random.randint(len(words), size=165)].tolist()
        authors = [f"Surname{person}, A.B." for person in people]
        year = str(random.randint(1990, 2025))
        yield Paper(authors, " ".join(text[:10]), year, text[10:15], " ".join(text[15:]))


def as_csv(found: list[Paper]) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_ALL)
    writer.writerow(["Authors", "Title", "Year", "Author Keywords", "Abstract", *"BCDEFGHIJKLMNOP"])
    for p in found:
        lists = "; ".join(p.authors), "; ".join(p.keywords)
        writer.writerow([lists[0], p.title, p.year, lists[1], p.abstract, *["other"] * 15])
    return stream.getvalue()


def as_ris(found: list[Paper]) -> str:
    lines = []
    for p in found:
        lines += ["TY  - JOUR", *(f"AU  - {name}" for name in p.authors), f"TI  - {p.title}"]
        lines += [f"PY  - {p.year}", *(f"KW  - {word}" for word in p.keywords)]
        lines += [f"AB  - {p.abstract}", *["N1  - other"] * 15, "ER  - ", ""]
    return "\n".join(lines)


def as_tagged(found: list[Paper]) -> str:
    lines = ["FN Export", "VR 1.0"]
    for p in found:
        lines += ["PT J", "AU " + "\n   ".join(p.authors), f"TI {p.title}", f"PY {p.year}"]
        lines += [f"DE {'; '.join(p.keywords)}", f"AB {p.abstract}", *["Z9 other"] * 25, "ER", ""]
    return "\n".join(lines)


def as_bibtex(found: list[Paper]) -> str:
    others = "".join(f"  note{n} = {{other}},\n" for n in range(6))
    text = "".join(
        f"@article{{key{key},\n  author = {{{' and '.join(p.authors)}}},\n{others}"
        f"  title = {{{p.title}}},\n  year = {p.year},\n  keywords = {{{', '.join(p.keywords)}}},\n"
        f"  abstract = {{{p.abstract}}}\n}}\n"
        for key, p in enumerate(found)
    )
    return text.replace("ö", '{\\"o}')


def main() -> None:
    found = list(papers(RECORDS))
    writers = {"CSV": as_csv, "RIS": as_ris, "Tagged text": as_tagged, "BibTeX": as_bibtex}
    run = partial(measured, module="benchmarks.records")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "export.txt"
        print(f"| {RECORDS:,} records | Target | read_network | pandas and networkx |")
        print("| --- | --- | --- | --- |")
        for name, write in writers.items():
            size = path.write_bytes(write(found).encode())
            peer = run("peer", path) if write is as_csv else "–"
            print(f"| {name}, {size >> 20} MB | 10 s, 1 GB | {run('ours', path)} | {peer} |")
        crowd = found[0]._replace(authors=[f"Physicist{n}, A." for n in range(5000)])
        path.write_bytes(as_csv([crowd, *found[:1000]]).encode())
        print(f"| Refusing a record of 5,000 authors | 2 s | {run('ours', path, True)} | – |")


if __name__ == "__main__":
    if sys.argv[1:]:
        ours = partial(tsos_core.read_network, together="authors")
        measure_here(ours if sys.argv[1] == "ours" else _with_networkx, sys.argv[2])
    else:
        main()
