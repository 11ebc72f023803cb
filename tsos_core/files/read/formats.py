"""The table of formats, and which of them a file is in. A new format is a module and a row."""

import re
from codecs import BOM_UTF8
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from tsos_core.files.read.common.containers import File
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext
from tsos_core.graph.network import Network


@dataclass(frozen=True)
class Format:
    """A module with `read(data, context)`, which is imported when a file may need it.

    Attributes
    ----------
    signature : how the format begins. Repeats are possessive, or a long table could keep the
        pattern backtracking for hours.
    suffix : for a format with no sure beginning. Its module then has `fits(data, is_named)`.
    binary : whether it is read as it is, and not as text.
    """

    module: str
    signature: bytes = b""
    suffix: str | None = None
    binary: bool = False

    def fits(self, file: File) -> bool:
        data = file.data if self.binary else file.data[: 2**16].removeprefix(BOM_UTF8)
        if not re.match(self.signature, data, 0 if self.binary else re.IGNORECASE | re.DOTALL):
            return False
        return self.suffix is None or self._parser().fits(data, file.suffix == self.suffix)

    def parse(self, file: File, context: ReadContext) -> Draft | Network:
        context.suffix = file.suffix
        return self._parser().read(file.data, context)

    def _parser(self) -> Any:
        return import_module(f"{__package__}.{self.module}")


_ZIP = rb"PK\x03\x04|PK\x05\x06"
_GAP = rb"(?:\s+|(?:#|%|//)[^\n]*|/\*.*?\*/)*+"  # spaces and comments
TABLE = Format("tables.shapes")
# The first that fits is taken.
FORMATS = (
    Format("tables.workbook", _ZIP, suffix=".xlsx", binary=True),
    Format("graphs.numpy_arrays", _ZIP + rb"|\x93NUMPY", binary=True),
    Format("graphs.matrix_market", rb"\s*+%++ ?MatrixMarket"),
    Format(
        "graphs.xml_graphs",
        rb"\s*+<(?:\?xml|!|(?:\w++:)?(?:graphml|gexf|html)\b|\w++[^>]*+>\s*+<.*</)",
    ),
    Format(
        "graphs.json_graphs",
        _GAP + rb'(?:\{\s*+(?:["}]|\Z)|\[\s*+(?:[\[{\]"]|\Z|[-+.\d\s,]++\]\s*+\Z))',
    ),
    Format("graphs.pajek", _GAP + rb"\* ?(?:vertices|network)\b"),
    Format("graphs.gdf", _GAP + rb"(?:node|edge)def ?>"),
    Format("graphs.ucinet", rb"\s*+dl[\s,]++(?:n[rcm]?\s*+[=\d]|(?:format|title|labels)\b)"),
    Format(
        "graphs.dot",
        _GAP + rb'(?:strict\s++)?(?:di)?graph\b\s*+(?>"[^"]*"|[^\s{\[,;]*)' + _GAP + rb"\{",
    ),
    Format("graphs.gml", _GAP + rb'(?>\w+\s+(?:"[^"]*"|[-+.\w]+)' + _GAP + rb"){0,20}?graph\s*+\["),
    Format("graphs.networkx_edges", _GAP + rb"[^\n{]++(?<=[ \t,;|])\{(?:'[^\n]*)?\} *+(?:\n|\Z)"),
    Format("graphs.sif", suffix=".sif"),
    Format("graphs.matrix_market", suffix=".mtx"),
    Format("graphs.lgl", suffix=".lgl"),
    Format("graphs.multiline_adjacency", suffix=""),
    TABLE,
)


def is_binary(file: File) -> bool:
    return any(known.binary and re.match(known.signature, file.data) for known in FORMATS)


def recognise(file: File) -> Format:
    return next(known for known in FORMATS if known.fits(file))
