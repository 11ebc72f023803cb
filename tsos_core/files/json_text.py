"""Parses JSON within the limits on depth and memory."""

import json
from typing import Any

import numpy as np

from tsos_core.errors import InputError
from tsos_core.files import limits

_STRUCTURE = b'[]{}"'
_OTHER_BYTES = bytes(sorted(set(range(256)) - set(_STRUCTURE)))
_BLOCK = 2**22


def load_json(data: bytes) -> Any:
    """Parse UTF-8 JSON, unless it is nested too deeply or would take too much memory.

    Raises
    ------
    InputError
        With the line, where the text is not JSON or ends too early.
    """
    # Bytes that Python needs for a dict, a list and an item, as well as the text itself.
    memory = 184 * data.count(b"{") + 56 * data.count(b"[") + 40 * data.count(b",")
    if memory + 3 * len(data) > limits.MOST_JSON_MEMORY:
        raise InputError(
            "The file is past the limit for JSON, which is about 3,000,000 edges. "
            "Save the edges as CSV."
        )
    _check_json_depth(data)
    try:
        return json.loads(data.decode("utf-8-sig"), strict=False)
    except json.JSONDecodeError as error:
        rest = error.doc[error.pos : error.pos + 100].strip()
        if not rest or not error.doc.rstrip().endswith(("}", "]")):
            raise InputError(
                f"The file is incomplete: the JSON ends too early, at line {error.lineno}. "
                "Download or export it again."
            ) from None
        raise InputError(
            f"Line {error.lineno} is not valid JSON ({error.msg}, column {error.colno}). "
            "Correct it, or export the file again."
        ) from None
    except ValueError:
        raise InputError(
            "The file is not JSON in UTF-8, or holds a number that is too long. Export it again."
        ) from None


def _check_json_depth(data: bytes) -> None:
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _OTHER_BYTES)
    depth = quotes = 0
    for start in range(0, len(marks), _BLOCK):
        block = np.frombuffer(marks[start : start + _BLOCK], dtype=np.uint8)
        seen = quotes + np.cumsum(block == ord('"'))
        steps = np.isin(block, list(b"[{")).astype(np.int8) - np.isin(block, list(b"]}"))
        steps[seen % 2 == 1] = 0  # inside a string
        depths = depth + np.cumsum(steps)
        limits.check_depth(int(depths.max()))
        depth, quotes = int(depths[-1]), int(seen[-1])
