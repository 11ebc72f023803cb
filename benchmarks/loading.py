"""Time and memory of reading an edge list, beside pandas and networkx, and of refusing a file.

Each reading runs in a fresh process, so its time includes the imports that reading needs.
"""

import gzip
import io
import json
import subprocess
import sys
import tempfile
import threading
import time
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import psutil

import tsos_core

SIZES = (100_000, 1_000_000)


def _with_networkx(path: str) -> object:
    import networkx as nx
    import pandas as pd

    table = pd.read_csv(path, dtype={"source": str, "target": str}, keep_default_na=False)
    return nx.from_pandas_edgelist(table, edge_attr="weight")


READERS: dict[str, Callable[[str], object]] = {
    "ours": tsos_core.read_network,
    "peer": _with_networkx,
}


def measure_here(read: Callable[[str], object], path: str) -> None:
    """Print the seconds, the process's peak megabytes, and whether the file was refused."""
    process, done = psutil.Process(), threading.Event()
    peaks = [process.memory_info().rss]

    def watch() -> None:
        while not done.wait(0.005):
            peaks.append(process.memory_info().rss)

    threading.Thread(target=watch).start()
    start, start_cpu, refused = time.perf_counter(), time.process_time(), False
    try:
        read(path)
    except tsos_core.InputError:
        refused = True
    finally:
        done.set()
    cpu = time.process_time() - start_cpu
    print(json.dumps([time.perf_counter() - start, cpu, max(peaks) / 2**20, refused]))


def measured(
    reader: str, path: Path, should_refuse: bool = False, module: str = "benchmarks.loading"
) -> str:
    command = [sys.executable, "-m", module, reader, str(path)]
    seconds, cpu, megabytes, refused = json.loads(subprocess.check_output(command))
    outcome = "" if refused == should_refuse else ", REFUSED" if refused else ", NOT REFUSED"
    return f"{seconds:.2f} s ({cpu:.2f} s of CPU), {megabytes:,.0f} MB{outcome}"


def edge_list(count: int, quote: str = "") -> bytes:
    random = np.random.RandomState(0)
    ends, weights = (
        random.randint(count // 5, size=(2, count)).tolist(),
        random.rand(count).tolist(),
    )
    rows = (
        f"{quote}n{source}{quote},{quote}n{target}{quote},{weight:.4f}\n"
        for source, target, weight in zip(*ends, weights, strict=True)
    )
    return ("source,target,weight\n" + "".join(rows)).encode()


def oversized() -> Iterator[tuple[str, bool, bytes]]:
    """What is too large, whether that can be known before reading, and the file."""
    megabyte = b"1,2\n" * 2**18
    yield "A file of 201 MB", True, megabyte * 201
    archive = io.BytesIO()
    packed = zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with packed, packed.open("edges.csv", "w") as member:
        for _ in range(1100):
            member.write(megabyte)
    yield "A zip of 1.1 GB unpacked", True, archive.getvalue()
    yield "A gzip of 1.1 GB in many parts", False, gzip.compress(megabyte) * 1100
    yield "A header with a billion nodes", True, b"*Vertices 1000000000\n*Edges\n1 2\n"
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    laughs = f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{entities}]><graphml>&e10;</graphml>'
    yield "XML entity expansion", True, laughs.encode()
    yield "JSON nested 1,000,000 deep", True, b"[" * 10**6 + b"]" * 10**6
    yield "11,000,000 edges", True, megabyte * 42
    pairs = "".join(f"a{n},b{n}\n" for n in range(2_000_000))
    yield "4,000,000 nodes", False, f"source,target\n{pairs}".encode()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.csv"
        print("| Weighted CSV | Target | read_network | pandas and networkx |")
        print("| --- | --- | --- | --- |")
        for count, quote in [*((size, "") for size in SIZES), (SIZES[-1], '"')]:
            path.write_bytes(edge_list(count, quote))
            name = f"{count:,} edges{', names in quotes' if quote else ''}"
            target = "3 s, 500 MB" if count == SIZES[-1] else "linear"
            print(f"| {name} | {target} | {measured('ours', path)} | {measured('peer', path)} |")
        print("\n| Refusal of | Target | Measured |\n| --- | --- | --- |")
        for name, is_known, data in oversized():
            path.write_bytes(data)
            target = "2 s, 2 GB" if is_known else "2 GB"
            print(f"| {name} | {target} | {measured('ours', path, should_refuse=True)} |")


if __name__ == "__main__":
    measure_here(READERS[sys.argv[1]], sys.argv[2]) if sys.argv[1:] else main()
