"""The lesson's sentences as HTML."""

import re

from tsos_app.ui.glossary import explained


def as_html(text: str) -> str:
    """Paragraphs, with **bold** and *italics*, in which each term explains itself."""
    marked = re.sub(r"\*\*(.+?)\*\*", r"<strong>\1</strong>", explained(text))
    marked = re.sub(r"\*(.+?)\*", r"<em>\1</em>", marked)
    return "".join(f"<p>{paragraph}</p>" for paragraph in marked.split("\n\n"))
