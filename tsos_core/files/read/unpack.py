"""Takes the network's file out of gzip, bzip2, xz, zip and tar, within the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from tsos_core.columns.vocabulary import names_edges, names_nodes
from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.containers import ZIP, File, damage_reported, zip_kind
from tsos_core.files.read.common.foreign import refuse_foreign
from tsos_core.files.read.common.options import ReadContext
from tsos_core.support.wording import listed, quoted

_STREAMS: dict[str, tuple[bytes, Callable[..., Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh\d1AY&SY", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
_MOST_LAYERS = 3
_HIDDEN = re.compile(r"(^|/)(__MACOSX/|\.[^/.]|~\$)|Thumbs\.db$")
_PAPERS = re.compile(
    r"^(read_?me|licen[cs]e|citation|copying|changelog|notes?\b|meta\.|ent\.|about|description)"
    r"|\.(html?|md|rst|pdf|png|jpe?g|svg|docx?|bib|py|r)$",
    re.IGNORECASE,
)
_GRAPHS = re.compile(
    r"\.(gml|graphml|gexf|net|paj|cyjs|sif|dl|gdf|dot|gv|mtx|cx2?|xgmml|vna|tgf)$", re.IGNORECASE
)


def unpack(file: File, context: ReadContext) -> tuple[File, File | None]:
    """The file that holds the network, and the node table that was packed beside it."""
    limits.check_file_size(len(file.data))
    beside = None
    for _ in range(_MOST_LAYERS + 1):
        kind = next((k for k, (magic, _) in _STREAMS.items() if re.match(magic, file.data)), None)
        if not kind:
            refuse_foreign(file.data, file.suffix)
        with damage_reported():
            if kind:
                file = _decompress(file, kind, context)
            elif file.data.startswith(ZIP) and zip_kind(file.data) == "archive":
                archive = zipfile.ZipFile(io.BytesIO(file.data))
                entries = [e for e in archive.infolist() if e.filename and not e.is_dir()]
                members = {entry.filename: partial(_member, archive, entry) for entry in entries}
                file, beside = _choose(members, context)
            elif file.data[257:263] in (b"ustar\x00", b"ustar "):
                with tarfile.open(fileobj=io.BytesIO(file.data), mode="r:") as tar:
                    stored = [entry for entry in tar if entry.isfile()]
                    limits.check_unpacked_size(sum(entry.size for entry in stored))
                    readers = {e.name: s.read for e in stored if (s := tar.extractfile(e))}
                    file, beside = _choose(readers, context)
            else:
                return file, beside
    raise InputError(f"The file is packed more than {_MOST_LAYERS} times over. Unpack it first.")


def _member(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    with archive.open(entry) as stream:
        return _drain(stream)


def _drain(stream: Any) -> bytes:
    """Read in pieces, since the size that a file declares need not be true."""
    unpacked = io.BytesIO()
    while piece := stream.read(2**22):
        limits.check_unpacked_size(unpacked.tell() + len(piece))
        unpacked.write(piece)
    return unpacked.getvalue()


def _decompress(file: File, kind: str, context: ReadContext) -> File:
    # A gzip ends with its size, but a cut-off one ends with any bytes: believe a possible size.
    declared = int.from_bytes(file.data[-4:], "little") if kind == "gzip" else 0
    if limits.MOST_UNPACKED_BYTES < declared <= 1032 * len(file.data):
        raise InputError(
            "The file is incomplete, or unpacks to more than the limit of 1 GB. "
            "Download it again, or use a smaller part of the network."
        )
    with _STREAMS[kind][1](io.BytesIO(file.data)) as stream:
        data = _drain(stream)
    context.say(f"Unpacked from {kind}.")
    return File(data, re.sub(r"(?i)\.(gz|bz2|xz)$", "", file.name))


def _choose(
    members: Mapping[str, Callable[[], bytes]], context: ReadContext
) -> tuple[File, File | None]:
    short = {name: PurePosixPath(name).name for name in members if not _HIDDEN.search(name)}
    if not short:
        raise InputError("The archive is empty. Choose a file that holds a network.")
    useful = [name for name in short if not _PAPERS.search(short[name])]
    graphs = [name for name in useful if _GRAPHS.search(name)]
    tables = [name for name in useful if name not in graphs and names_nodes(short[name])]
    likely = graphs or [name for name in useful if names_edges(short[name])]
    likely = likely or [name for name in useful if name not in tables] or useful
    name = context.chosen("member", list(short))
    if name is None and not likely:
        raise InputError(f"The archive holds no network, only {listed(list(short))}.")
    if name is None and len(likely) > 1:
        raise context.ask(f"Which file holds the network: {listed(likely)}?", "member", likely)
    name = context.used["member"] = name or likely[0]
    context.say(f"Took {quoted(name)} from the archive.")
    beside = None
    if len(tables) == len(likely) == 1 and name not in graphs + tables:
        beside = File(members[tables[0]](), short[tables[0]])
    if unread := [other for other in useful if other not in (name, *(tables if beside else ()))]:
        context.say(f"Not read: {listed(unread)}.")
    return File(members[name](), short[name]), beside
