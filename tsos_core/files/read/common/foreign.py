"""Formats that are known and not read, each with the way to export from its program."""

import re
from collections.abc import Sequence

from tsos_core.errors import InputError

_SAVE = "Save the network as CSV, xlsx or GraphML"
_FROM_R = (
    "an R data file (.rds or .rda)",
    'In R, save a graph with igraph::write_graph(g, "g.graphml", "graphml"), or a table with '
    "write.csv",
)
_CYTOSCAPE = (
    "a Cytoscape session (.cys)",
    "In Cytoscape, choose File, Export, Network to File, and save it as CX or GraphML",
)
_GEPHI = "a Gephi project (.gephi)", "In Gephi, choose File, Export, Graph file, and save a GEXF"
_ANNDATA = (
    "an AnnData file (.h5ad)",
    'In Python, save its graph with scipy.sparse.save_npz("g.npz", adata.obsp["connectivities"])',
)
_TORCH = (
    "a PyTorch file (.pt), which is never opened because it can run code",
    'Save its edges with numpy.save("edges.npy", data.edge_index.numpy())',
)
_UCINET = "a UCINET data set (.##h and .##d)", "In UCINET, choose Data, Export, DL"
_HDF5 = rb"\x89HDF\r\n"

_BY_START = {
    rb"RD[ABX][23]\n|[XB]\n\x00\x00\x00[\x02\x03]|A\n[23]\n\d{6}\n": _FROM_R,
    rb"MATLAB 7\.3": ("a MATLAB 7.3 file (HDF5)", "In MATLAB, save it again with the option -v7"),
    _HDF5: ("an HDF5 file, such as AnnData's .h5ad", _ANNDATA[1] + ", or export a table as CSV"),
    rb"\x80[\x02-\x05]": (
        "a Python pickle, which is never opened because it can run code",
        'If you trust it, load it in Python and use networkx.write_graphml(g, "g.graphml")',
    ),
    "⛾ gt".encode(): ("a graph-tool file (.gt)", 'In graph-tool, use g.save("g.graphml")'),
    rb"ARROW1|FEA1": ("a Feather or Arrow table", "Save it as Parquet or CSV"),
    rb"SQLite format 3": ("an SQLite database", "Export its table of edges as CSV"),
    rb"<stata_dta>": ("a Stata data set (.dta)", "In Stata, use export delimited"),
    rb"\$FL[23]@": ("an SPSS data set (.sav)", "In SPSS, choose File, Export, CSV Data"),
    rb"\(tlp ": ("a Tulip file (.tlp)", "In Tulip, export the graph as GML"),
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": ("a 7z, RAR or Zstandard archive", "Unpack it first"),
    rb"%PDF-": ("a PDF document", _SAVE),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": ("a picture", _SAVE),
    rb"\{\\rtf": ("rich text", _SAVE),
    rb"version https://git-lfs": ("a Git LFS pointer", "Download the real file, with git lfs pull"),
}
# Where the content does not tell, or is not text.
_BY_SUFFIX = {
    ".rds": _FROM_R, ".rda": _FROM_R, ".rdata": _FROM_R, ".h5ad": _ANNDATA, ".cys": _CYTOSCAPE,
    ".gephi": _GEPHI, ".pt": _TORCH, ".pth": _TORCH, ".##h": _UCINET, ".##d": _UCINET,
}  # fmt: skip
_BY_MEMBER = {
    r"CytoscapeSession[^/]*/|(.*/)?cysession\.xml$": _CYTOSCAPE,
    r"Project_xml$|Workspace_\d+_": _GEPHI,
    r"[^/]+/data\.pkl$": _TORCH,
    r"Index/Document\.iwa$": ("a Numbers document", "In Numbers, choose File, Export To, CSV"),
}


def refuse_foreign(data: bytes, suffix: str) -> None:
    if suffix in _BY_SUFFIX and b"\0" in data[:4096]:
        raise _refusal(*_BY_SUFFIX[suffix])
    for start, known in _BY_START.items():
        if re.match(start, data):
            raise _refusal(*known)


def refuse_foreign_archive(members: Sequence[str]) -> None:
    for pattern, known in _BY_MEMBER.items():
        if any(re.match(pattern, member) for member in members):
            raise _refusal(*known)


def _refusal(what: str, way_out: str) -> InputError:
    return InputError(f"The file is {what}. {way_out}.")
