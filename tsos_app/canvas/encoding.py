"""Packs a scene for the browser: JSON, with each array as base64 and sent only once."""

import base64
import hashlib
import json
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

_KEPT_AS_THEY_ARE = ("i1", "u1", "i2")


def pack(value: Any) -> dict[str, Any]:
    """What `decode` in channel.js reads, with an `id` that depends on the content alone."""
    arrays: dict[tuple[str, str], int] = {}

    def plain(item: Any) -> Any:
        if isinstance(item, np.ndarray):
            kind = item.dtype.str[1:]
            if kind not in _KEPT_AS_THEY_ARE:
                kind = "f4" if item.dtype.kind == "f" else "i4"
            text = base64.b64encode(item.astype(f"<{kind}").tobytes()).decode()
            return {"$array": arrays.setdefault((kind, text), len(arrays))}
        if isinstance(item, np.generic):
            return item.item()
        if is_dataclass(item):
            return {field.name: getattr(item, field.name) for field in fields(item)}
        raise TypeError(f"A scene cannot hold {type(item).__name__}.")

    text = json.dumps(value, default=plain, separators=(",", ":"), allow_nan=False)
    digest = hashlib.sha256(text.encode())
    for _, data in arrays:
        digest.update(data.encode())
    return {"id": digest.hexdigest()[:20], "value": text, "arrays": list(arrays)}
