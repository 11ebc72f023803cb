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
    is_judged_whole : whether `fits` needs all of the text, and not just its start.
    """

    module: str
    signature: bytes = b""
    suffix: str | None = None
    binary: bool = False
    is_judged_whole: bool = False

    def fits(self, file: File) -> bool:
        data = file.data if self.binary else file.data[: 2**16].removeprefix(BOM_UTF8)
        if not re.match(self.signature, data, 0 if self.binary else re.IGNORECASE | re.DOTALL):
            return False
        data = file.data if self.is_judged_whole else data
        return self.suffix is None or self._parser().fits(data, file.suffix == self.suffix)

    def parse(self, file: File, context: ReadContext) -> Draft | Network:
        context.suffix = file.suffix
        return self._parser().read(file.data, context)

    def _parser(self) -> Any:
        return import_module(f"{__package__}.{self.module}")


_ZIP = rb"PK\x03\x04|PK\x05\x06"
_GAP = rb"(?:\s+|(?:#|%|//)[^\n]*|/\*.*?\*/)*+"  # spaces and comments
_REMARKS = rb"(?:[^\n]*+\n" + _GAP + rb"){0,12}?"  # a few lines that no mark sets off
_PAJEK = (
    rb"\* ?(?:network\b|(?:vertices|nodes|edges|arcs|links|intra|multilayer|multiplex|bipartite)"
    rb"[ \t\d]*+(?:[\n%#:]|\Z)|vertices\b)"
)
_BIBTEX = rb"(?:@[a-z]++ ?[{(]\s*+(?:[^\s,=]*+\s*+,\s*+)?[\w-]++\s*+=|@(?:comment|preamble) ?\{)"
_TAGGED = (
    rb"(?-i:TY  - [A-Z]|PMID- *+\d|%0 [A-Z][^\n]*+\n%|PT [A-Z] *+\n[A-Z][A-Z\d] |FN [^\n]*+\nVR 1)"
)
WORKBOOK = Format("tables.workbook", _ZIP + rb"|\xd0\xcf\x11\xe0", suffix=".xlsx", binary=True)
ARRAYS = Format("graphs.numpy_arrays", _ZIP + rb"|\x93NUMPY", binary=True)
PARQUET = Format("tables.parquet", rb"PAR1[\x00-\x1f]", binary=True)
JSON = Format(
    "graphs.json_graphs",
    _GAP + rb'(?:\{\s*+(?:["}]|\Z)|\[\s*+(?:[\[{\]"]|\Z|(?:[-+.\d\s,]++|null)++\]?\s*+\Z))',
)
TABLE = Format("tables.shapes")
# The first that fits is taken.
FORMATS = (
    WORKBOOK,
    ARRAYS,
    PARQUET,
    Format("graphs.matlab", rb"MATLAB 5\.0 MAT-file", binary=True),
    Format("graphs.matrix_market", rb"\s*+%++ ?MatrixMarket"),
    Format(
        "graphs.xml_graphs",
        rb"\s*+<(?:\?xml|!|(?:\w++:)?(?:graphml|graph|gexf|html)\b|\w++[^>]*+>\s*+<.*</)",
    ),
    Format("bibliographies.bibtex", _GAP + _REMARKS + _BIBTEX),
    Format("bibliographies.tagged", rb"\s*+(?:[^\n]*+\n){0,12}?" + _TAGGED),
    JSON,
    Format("graphs.vna", _GAP + rb"\* ?(?:node|tie) ++(?:data|properties)\b"),
    Format("graphs.pajek", _GAP + _REMARKS + _PAJEK),
    Format(
        "graphs.dimacs", rb"(?:\s++|(?:c\b|[%#])[^\n]*+)*+p[ \t]++[a-z]++[ \t]++\d++[ \t]++\d++"
    ),
    Format("graphs.gdf", _GAP + rb"(?:node|edge)def ?>"),
    Format("graphs.ucinet", rb"\s*+dl[\s,]++(?:n[rcm]?\s*+[=\d]|(?:format|title|labels)\b)"),
    Format(
        "graphs.dot",
        _GAP + rb'(?:strict\s++)?(?:di)?graph\b\s*+(?>"[^"]*"|[^\s{\[,;]*)' + _GAP + rb"\{",
    ),
    Format("graphs.gml", _GAP + rb'(?>\w+\s+(?:"[^"]*"|[-+.\w]+)' + _GAP + rb"){0,20}?graph\s*+\["),
    Format("graphs.networkx_edges", _GAP + rb"[^\n{]++(?<=[ \t,;|])\{(?:'[^\n]*)?\} *+(?:\n|\Z)"),
    Format("graphs.metis", rb"[\s%\d]", suffix=".graph", is_judged_whole=True),
    Format("graphs.tgf", suffix=".tgf", is_judged_whole=True),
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
