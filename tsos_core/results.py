"""What callers do with a result: save it, draw it, and ask how far to trust it."""

import os
import re
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tsos_core.assessment.verdicts import Assessment, Verdict, assessment_of
from tsos_core.errors import InputError
from tsos_core.files.write import gexf, graphml, table_csv, table_xlsx
from tsos_core.graph.conversion import as_network
from tsos_core.layout import layout
from tsos_core.method.result import Result
from tsos_core.method.result_table import network_of, node_table
from tsos_core.method.uncertainty import uncertainty
from tsos_core.support.arrays import Floats
from tsos_core.support.progress import Progress, silent

if TYPE_CHECKING:
    import pandas as pd

_TABLES = {".csv": table_csv, ".xlsx": table_xlsx}
_GRAPHS = {".graphml": graphml, ".gexf": gexf}
SUFFIXES = (*_TABLES, *_GRAPHS)


def write_result(
    result: Result, path: str | os.PathLike[str], *, colours: Mapping[Any, str] | None = None
) -> None:
    """Save a result as the app does.

    Parameters
    ----------
    path : ends in .csv or .xlsx for the table of `Result.to_frame`, or in .graphml or .gexf for
        the network with its communities and positions.
    colours : for those two, community → "#rrggbb". Any other node is grey.

    Raises
    ------
    InputError : for another ending, a colour in another form, or a file that cannot be written.
    """
    suffix = Path(path).suffix.lower() if isinstance(path, str | os.PathLike) else None
    if suffix not in SUFFIXES:
        raise InputError(f"Cannot write {path!r}. Give a path that ends in {', '.join(SUFFIXES)}.")
    for colour in (colours or {}).values():
        if not re.fullmatch(r"#[0-9a-fA-F]{6}", str(colour)):
            raise InputError(f'The colour {colour!r} is not written as "#rrggbb". Write it so.')
    data = result_bytes(result, suffix, colours or {})
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise InputError(f"Cannot write “{path}”: {error.strerror}. Check the path.") from None


def result_bytes(
    result: Result, suffix: str, colours: Mapping[Any, str], progress: Progress = silent
) -> bytes:
    network = network_of(result)
    if suffix in _TABLES:
        return _TABLES[suffix](node_table(network, result))
    positions = layout(network, progress) if network.positions is None else network.positions
    return _GRAPHS[suffix](network, result, colours, positions)


def node_positions(network: Any) -> dict[Hashable, Floats]:
    """Node → (x, y) in the app's own layout, which is the same every time.

    It takes any network that `detect` takes, and ignores positions that a file gave. networkx
    takes the answer as `pos`.

    Examples
    --------
    >>> list(node_positions([("a", "b"), ("b", "c")]))
    ['a', 'b', 'c']
    """
    graph, nodes = as_network(network)
    return dict(zip(nodes, layout(graph), strict=True))


def node_uncertainty(result: Result) -> dict[Hashable, float]:
    """Node → about how often a node like it is in the wrong community, from 0 to 1.

    It is 0 for the given seeds, and 1 where no seed reaches.
    """
    values = uncertainty(network_of(result), result)
    return dict(zip(result.nodes, values.tolist(), strict=True))


def assess(result: Result) -> "pd.DataFrame":
    """Whether each community is real, judged on ties that played no part in finding it.

    A fifth of the ties are hidden, the communities are found again from the same seeds, and the
    hidden ties inside each are counted. That is done for all five fifths. It takes five to ten
    times as long as a first `detect`. To stand out does not make a group the one that you mean.

    Returns
    -------
    pandas.DataFrame
        A row for each community, with these columns.

        community, size : its name, and the number of its members.
        lift : the hidden ties inside it, as a multiple of what chance would give. NaN if none.
        p_value : how often chance would give so many.
        stands_out : whether p_value is under 0.01, and the excess is more than a trifle.
        stability : from 0 to 1, how far it overlaps with itself when it is found again, with ties
            hidden or with other members as its seeds.
        verdict : "stands out", "weak", "no more than chance", "too small to tell", or "too large
            to tell" if it holds nearly every node.

    Examples
    --------
    >>> from tsos_core import detect, load_sample
    >>> assess(detect(load_sample("karate"), {"1": "a", "34": "b"}))["stands_out"].tolist()
    [True, True]
    """
    return assessment_table(result, assessment_of(result))


def assessment_table(result: Result, assessment: Assessment) -> "pd.DataFrame":
    import pandas as pd

    named = slice(result.stages[-1].other)
    verdicts = assessment.verdicts[named]
    return pd.DataFrame(
        {
            "community": list(result.communities[named]),
            "size": assessment.sizes[named],
            "lift": assessment.lift[named],
            "p_value": assessment.p_value[named],
            "stands_out": [verdict == Verdict.STANDS_OUT for verdict in verdicts],
            "stability": assessment.stability[named],
            "verdict": [verdict.value for verdict in verdicts],
        }
    )
