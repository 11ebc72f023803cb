import pytest

from tsos_core.files.read import ReadOptions, read_bytes


@pytest.fixture(scope="session")
def read():
    def reading(content, name="file.txt", **options):
        data = content.encode() if isinstance(content, str) else content
        return read_bytes(data, name, ReadOptions(**options))

    return reading


@pytest.fixture(scope="session")
def sketch(read):
    """A file's network in one line, by display name: "a-b:2 | b-c:1 | lone"."""

    def drawn(content, name="file.txt", **options):
        network = read(content, name, **options).network
        parts = ["-".join(network.labels[end] for end in edge) for edge in network.edges]
        if network.weights is not None:
            parts = [f"{part}:{w:g}" for part, w in zip(parts, network.weights, strict=True)]
        alone = [network.labels[node] for node in (network.degrees == 0).nonzero()[0]]
        return " | ".join(parts + alone)

    return drawn
