"""Users' texts, lists and counts as they read in a message."""

from collections.abc import Sequence


def quoted(text: object) -> str:
    """A user's text, short enough for a message."""
    text = " ".join(str(text)[:200].split())
    return f"“{text if len(text) <= 60 else text[:57] + '…'}”"


def listed(texts: Sequence[object], most: int = 8) -> str:
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(quoted, texts[:most])) + more


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def encodable(text: str) -> str:
    """JSON can spell half a surrogate pair, which could never be shown or saved. It becomes "?"."""
    return text if text.isascii() else text.encode(errors="replace").decode()
