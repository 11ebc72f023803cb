"""What the board knows of each node whatever the answer: its name, attributes, image and size."""

import base64
import io

import numpy as np
from PIL import Image

from tsos_app.canvas.component import Payload
from tsos_app.canvas.encoding import pack
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import amount
from tsos_core.analysis.attributes import categories_of, numbers_of
from tsos_core.analysis.measures import node_betweenness, strength
from tsos_core.graph.network import derived, own_weights
from tsos_core.support.arrays import Floats, Ints
from tsos_core.support.progress import Progress, silent

_UNEVEN = 0.9  # the degrees' standard deviation over their mean
_MOST_VALUES = 2_000_000  # of attributes that go to the browser
_LONGEST_VALUE = 120
_GREYS = 4


def facts_of(workspace: Workspace) -> Payload:
    network, attributes = workspace.network, workspace.attributes

    def compute() -> Payload:
        names = list(attributes)[: max(_MOST_VALUES // len(network.nodes), 1)]
        shown = workspace.short_attributes.keys() - {workspace.truth_attribute}
        for name in names:
            categories_of(network, name)  # now, so that the first card opens at once
        return pack(
            {
                "labels": None if workspace.labels == network.labels else workspace.labels,
                "attributes": [
                    _coded(name, attributes[name]) | {"shown": name in shown} for name in names
                ],
                "images": None if network.images is None else _sheet_of(network.images),
            }
        )

    key = "facts", workspace.name_attribute, workspace.truth_attribute, workspace.truth_hidden
    return derived(network, key, compute)


def _coded(name: str, texts: tuple[str, ...]) -> dict[str, object]:
    codes: dict[str, int] = {}
    values = np.array([codes.setdefault(text, len(codes)) for text in texts])
    words = [text[:_LONGEST_VALUE] for text in codes]
    return {
        "name": name,
        "words": words,
        "values": values.astype(np.uint8 if len(codes) < 256 else np.int32),
    }


def _sheet_of(images: Ints) -> dict[str, object]:
    """All the images as one PNG. Those in a few greys take two bits a pixel."""
    count, height, width = images.shape
    columns = int(np.ceil(np.sqrt(count)))
    tiles = np.zeros((-(-count // columns) * columns, height, width), np.uint8)
    tiles[:count] = images
    pixels = tiles.reshape(-1, columns, height, width).swapaxes(1, 2).reshape(-1, columns * width)
    step, stream = 255 // (_GREYS - 1), io.BytesIO()
    if (pixels % step).any():
        Image.fromarray(pixels).save(stream, "PNG", compress_level=3)
    else:
        sheet = Image.fromarray(pixels // step)
        sheet.putpalette([grey for grey in range(0, 256, step) for _ in "rgb"])
        sheet.save(stream, "PNG", bits=2, compress_level=3)
    url = f"data:image/png;base64,{base64.b64encode(stream.getvalue()).decode()}"
    return {"url": url, "columns": columns, "width": width, "height": height}


def sizings(workspace: Workspace) -> dict[str, str]:
    """Each value of `View.size_by` that makes sense here, with its title."""
    network = workspace.network
    numeric = [name for name in workspace.attributes if numbers_of(network, name) is not None]
    return {
        "auto": f"Automatic: {'degree' if _is_uneven(workspace) else 'all alike'}",
        "equal": "All alike",
        "degree": "Degree",
        **({"strength": "Strength"} if own_weights(network) is network.weights else {}),
        "betweenness": "Betweenness",
        **{f"attribute:{name}": f"Attribute: {name}" for name in numeric},
    }


def _is_uneven(workspace: Workspace) -> bool:
    degrees = workspace.dataset.network.degrees
    return bool(len(degrees) > 40 and degrees.std() > _UNEVEN * degrees.mean())


def sized_by(
    workspace: Workspace, choice: str, progress: Progress = silent
) -> tuple[str, Floats | Ints] | None:
    """The measure's name and values, or None where all nodes are alike."""
    network, (kind, _, name) = workspace.network, choice.partition(":")
    if kind == "attribute" and name in workspace.attributes:
        numbers = numbers_of(network, name)
        return None if numbers is None else (name, numbers)
    if kind == "betweenness":
        return kind, node_betweenness(network, progress)
    if kind == "strength":
        return kind, strength(network)
    is_by_degree = kind == "degree" or (kind != "equal" and _is_uneven(workspace))
    return ("degree", network.degrees) if is_by_degree else None


def size_shares(values: Floats | Ints) -> Ints:
    """From 0 to 255, the root of each value's place in their range; 0 for a missing one."""
    known = np.nan_to_num(values - np.nanmin(values))
    return np.rint(255 * np.sqrt(known / (known.max() or 1))).astype(np.uint8)


def sizes_payload(name: str, values: Floats | Ints) -> Payload:
    span = f"{amount(float(np.nanmin(values)))} to {amount(float(np.nanmax(values)))}"
    return pack({"shares": size_shares(values), "text": f"{name}, {span}"})


def sizes_of(workspace: Workspace, choice: str, progress: Progress = silent) -> Payload | None:
    measure = sized_by(workspace, choice, progress)
    return sizes_payload(*measure) if measure and np.isfinite(measure[1]).any() else None
