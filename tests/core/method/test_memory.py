import sys
import tracemalloc

import psutil
import pytest

from tsos_core import read_network
from tsos_core.method import memory


@pytest.mark.parametrize(
    ("line", "folder", "limit_file", "unlimited", "used"),
    [
        ("0::/class/ann", "", "memory.max", "max", "anon"),
        ("4:cpu,memory:/class/ann", "memory", "memory.limit_in_bytes", 2**63 - 4096, "total_rss"),
    ],
)
def test_the_tightest_group_counts(
    monkeypatch, tmp_path, line, folder, limit_file, unlimited, used
):
    monkeypatch.setattr(memory, "_CONTAINER", tmp_path)
    monkeypatch.setattr(memory, "_OWN_GROUPS", tmp_path / "own")
    (tmp_path / "own").write_text(f"9:pids:/elsewhere\n{line}\n")
    for group, limit in (("", 5000), ("class", 1000), ("class/ann", unlimited), ("class/bo", 500)):
        (place := tmp_path / folder / group).mkdir(exist_ok=True)
        (place / limit_file).write_text(f"{limit}\n")
        (place / "memory.stat").write_text(f"{used} 400\nfile 9000\n")
    assert memory.bytes_free() == 600


if sys.platform == "linux":

    def test_ulimit_counts(monkeypatch):
        import resource

        limits = {resource.RLIMIT_AS: psutil.Process().memory_info().vms + 90_000_000}
        monkeypatch.setattr(resource, "getrlimit", lambda kind: (limits.get(kind, -1), -1))
        assert memory.bytes_free() == pytest.approx(90e6, rel=0.2)


def test_a_small_file_takes_little_memory(tmp_path):
    (path := tmp_path / "ties.csv").write_text("source,target\na,b\nb,c\n")
    read_network(path)
    tracemalloc.start()
    with path.open("rb") as file:
        assert read_network(path).nodes == read_network(file).nodes == ("a", "b", "c")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20e6
