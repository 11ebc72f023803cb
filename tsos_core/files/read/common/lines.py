"""The lines of a text, for the parsers that go line by line."""

import io
from collections.abc import Iterator

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.options import ReadContext, at_line


def lines_of(
    text: bytes, context: ReadContext, comments: tuple[str, ...] = ()
) -> Iterator[tuple[int, str]]:
    """Each line that is not blank or a comment, trimmed, with its number."""
    stream = io.BytesIO(text)
    for number, raw in enumerate(iter(lambda: stream.readline(limits.MOST_LINE_BYTES), b""), 1):
        if len(raw) == limits.MOST_LINE_BYTES:
            raise line_too_long(number)
        if number % 20_000 == 0:
            context.progress("Reading", stream.tell() / len(text))
        if (line := raw.decode().strip()) and not line.startswith(comments):
            yield number, line


def line_too_long(number: int) -> InputError:
    fault = f"it is longer than the limit of {limits.MOST_LINE_BYTES >> 20} MB"
    return at_line(number, fault, "Check that the file is a network")
