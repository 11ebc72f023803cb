"""Text with separators → a grid: finds the separator, and honours quotes and comments."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tsos_core.columns.vocabulary import (
    COMMUNITIES,
    IDS,
    LABELS,
    is_number,
    named_ends,
    plain,
)
from tsos_core.files import limits
from tsos_core.files.read.common.lines import line_too_long
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.tables.grid import Batch, Grid, batched, grid_of
from tsos_core.support.wording import counted

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
# A mark with text right after it may begin a name such as #python, so that is judged later.
_COMMENT = re.compile(rb"(?m)^ *(?:(?:#+|%+|//)(?: .*)?|[#%][-=#%*]{2,}.*|\|[-:| ]+\|)$")
_HINT = re.compile(rb'(?i)\A"?sep=([\t -~])"?[ ,;\t]*$', re.MULTILINE)
# Ways to type an edge that become a tab, if most lines have them and no usual separator does.
_ARROW = r"<?-{1,3}>|--|→|↔| [-–] "
_WIDE_GAP = r" {2,}"
_QUOTED = re.compile(r'(?<![^\s,;|])"(?:[^"]|"")*+"')  # what is inside separates nothing
_BLOCK = 2**21


def read_grid(text: bytes, context: ReadContext, is_about_nodes: bool = False) -> Grid:
    limits.check_lines(text)
    if hint := _HINT.match(text):
        text = text[hint.end() :]
    has_two_modes = bool(re.match(rb"% ?bip\b", text))
    text, comment = _without_comments(text, context)
    lines = _first_lines(text)
    has_colons = all(re.match(r'[^\t;,|:"]++:( |$)', line) for line in lines)
    if has_colons := has_colons and (is_about_nodes or _are_linked(lines)):
        mark = "\t" if is_about_nodes else next((m for m in ";," if m in "".join(lines)), " ")
        text = re.sub(rb"(?m)^([^:\n]++):", rb"\1" + mark.encode(), text)
        separator = mark
    elif hint:
        separator = hint[1].decode()
    else:
        text, lines = _with_typed_separators(*_without_terminators(text, lines))
        separator = _separator([_QUOTED.sub('"q"', line) for line in lines])
    if separator in " \t" and b" # " in text and not any("\t" in line for line in lines):
        text = re.sub(rb'(?m) # [^"\n]*$', b"", text)
    quote = "'" if _is_single_quoted(lines) else '"'
    grid = grid_of(_batches(text, separator, quote, context))
    context.say(f"Format: a table separated by {SEPARATORS.get(separator, repr(separator))}.")
    last = text[text.rfind(b"\n") + 1 :].decode()
    is_short = 0 < len(split(last, separator)) < grid.widths[:-1].min(initial=grid.width)
    return replace(
        grid,
        separator=separator,
        has_colons=has_colons,
        has_two_modes=has_two_modes,
        quotes_na=b'"NA"' in text and not re.search(rb'NA(?<!["\w]NA)(?![\w"])', text),
        comment=tuple(split(comment, separator)),
        ends_early=is_short and bool(last.strip()) and not last.rstrip().endswith(quote),
    )


def split(line: str, separator: str) -> list[str]:
    """One line's cells."""
    if separator == " ":
        line = line.replace("\t", " ").strip()
    try:
        return [c.strip() for c in next(csv.reader([line], **_dialect(separator, '"')), [])]
    except csv.Error:
        return [line]


def _dialect(separator: str, quote: str) -> dict:
    return {"delimiter": separator, "quotechar": quote, "skipinitialspace": True}


def _without_comments(text: bytes, context: ReadContext) -> tuple[bytes, str]:
    """Comments become empty lines, so that line numbers hold. Also the last one above the table."""
    if not any(mark in text for mark in (b"#", b"%", b"//", b"|-", b"| -", b"|:")):
        return text, ""
    above, count, quotes, seen = "", 0, 0, 0
    is_leading = True

    def blank(found: re.Match[bytes]) -> bytes:
        nonlocal above, count, quotes, seen, is_leading
        is_leading = is_leading and not text[seen : found.start()].strip()
        quotes += text.count(b'"', seen, found.start())
        if quotes % 2:  # inside a quoted cell
            seen = found.start()
            return found[0]
        seen, count = found.end(), count + 1
        if is_leading and (words := found[0].decode().lstrip("#%/ ")):
            above = words
        return b""

    result = _COMMENT.sub(blank, text)
    if count:
        context.say(f"Skipped {counted(count, 'comment line')}.")
    return result, above


def _first_lines(text: bytes) -> list[str]:
    start = found.start() if (found := re.search(rb"[^\n]", text)) else 0
    lines = text[start : start + 2**18].decode(errors="ignore").split("\n")
    lines = lines[:-1] if len(text) > start + 2**18 and len(lines) > 1 else lines
    return [line.rstrip(" ") for line in lines if line.strip()][:200]


def _are_linked(lines: list[str]) -> bool:
    """Whether lines such as "a: b, c" list neighbours, and are not settings or notes."""
    parts = [line.partition(":") for line in lines]
    later = {c.strip() for *_, rest in parts for c in (*re.split("[;,]", rest), *rest.split())}
    return any(node.strip() in later or node.isdigit() for node, *_ in parts)


def _without_terminators(text: bytes, lines: list[str]) -> tuple[bytes, list[str]]:
    """A semicolon or comma that only ever ends a line belongs to no cell."""
    for mark in ";,":
        inner = [_QUOTED.sub("q", line).rstrip(mark + " \t") for line in lines]
        ended = sum(line.rstrip().endswith(mark) for line in lines)
        is_split = sum(bool(re.search(r"[\t ,;|]", line)) for line in inner) * 2 > len(lines)
        if ended * 2 > len(lines) and is_split and not any(mark in line for line in inner):
            text = re.sub(rb"(?m)%b[%b \t]*+$" % (mark.encode(), mark.encode()), b"", text)
            return text, _first_lines(text)
    return text, lines


def _with_typed_separators(text: bytes, lines: list[str]) -> tuple[bytes, list[str]]:
    """Rewrites "a -> b", and columns lined up with spaces."""
    joined = "\n".join(lines)
    is_bare = not re.search(r'[\t;,|"]', joined)
    gaps = {len(re.split(_WIDE_GAP, line.strip())) for line in lines}
    if is_bare and lines and all(len(re.split(_ARROW, line)) == 2 for line in lines):
        text = re.sub(_ARROW.encode(), b"\t", text)
    elif is_bare and len(gaps) == 1 and gaps != {1} and re.search(r"[^\W\d] [^\W\d]", joined):
        text = re.sub(rb"(?<=\S)" + _WIDE_GAP.encode(), b"\t", text)
    else:
        return text, lines
    return text, _first_lines(text)


def _separator(lines: list[str]) -> str:
    lines = [line for line in lines if line[0] not in "#%" or len(line.split()) < 3] or lines
    if not lines:
        return ","
    rows = {mark: [split(line, mark) for line in lines] for mark in SEPARATORS}
    shares = {mark: sum(len(row) > 1 for row in rows[mark]) / len(lines) for mark in SEPARATORS}
    marks = [mark for mark in "\t;,|" if shares[mark] > 0]
    for mark in marks:
        if shares[mark] >= 0.5 and any(map(_is_header, rows[mark][:5])):
            return mark
    words = rows[" "]
    is_even = len({len(row) for row in words}) == 1 and len(words[0]) > 1
    has_gaps = any(line.startswith("\t") or "\t\t" in line.rstrip() for line in lines)
    if not has_gaps and shares[" "] > 0.5 and all(is_number(c) for row in words for c in row):
        return " "
    if is_even and marks == ["\t"] and shares["\t"] < 1:
        return " "
    commas = [(column, c) for row in words for column, c in enumerate(row) if "," in c]
    if is_even and marks == [","] and all(at > 1 and is_number(c) for at, c in commas):
        return " "
    likely = [mark for mark in marks if shares[mark] >= 0.5 or shares[mark] >= shares[" "]]
    if not likely:
        return " " if shares[" "] else ","

    def evenness(mark: str) -> float:
        widths = Counter(len(row) for row in rows[mark] if len(row) > 1)
        return max(widths.values()) / len(lines)

    widest = max(shares[mark] for mark in likely)
    full = [mark for mark in likely if shares[mark] == widest]
    if exact := [mark for mark in likely if evenness(mark) == 1 and mark != ","] or [
        m for m in full[:1] if evenness(m) == 1
    ]:
        return exact[0]
    return next((mark for mark in likely if mark in full[:1] or evenness(mark) > 0.9), full[0])


def _is_header(row: list[str]) -> bool:
    known = sum(plain(cell) in (*IDS, *LABELS, *COMMUNITIES) for cell in row[:10])
    return known > 1 or bool(named_ends(row))


def _is_single_quoted(lines: list[str]) -> bool:
    cell = r"\s*(?:'[^']*'|[-+.\deE]+)\s*"
    row = re.compile(rf"(?>{cell})(?:[,;]?(?>{cell}))*+")
    return len(lines) > 1 and all("'" in line and row.fullmatch(line) for line in lines[1:])


def _blocks(text: bytes, context: ReadContext) -> Iterator[tuple[int, str]]:
    """Runs of whole lines, each with the number of its first."""
    start, line = 0, 1
    while start < len(text):
        context.progress("Reading", start / len(text))
        end = text.find(b"\n", start + _BLOCK) + 1 or len(text)
        if end - start > _BLOCK + limits.MOST_LINE_BYTES:
            raise line_too_long(line + text.count(b"\n", start, start + _BLOCK))
        yield line, text[start:end].decode()
        start, line = end, line + text.count(b"\n", start, end)


def _batches(text: bytes, separator: str, quote: str, context: ReadContext) -> Iterable[Batch]:
    if quote.encode() not in text:
        return _plain_batches(text, separator, context)
    # Quotes that hide no separator, as R writes them, can go; a large file then reads faster.
    marks = re.escape(separator + quote).encode()
    cell = rb"(?:%b[^\n%b]*+%b|[^\n%b]*+)" % (quote.encode(), marks, quote.encode(), marks)
    simple = rb"%b(?:[\n%b]%b)*+" % (cell, re.escape(separator).encode(), cell)
    if separator != " " and len(text) > _BLOCK and re.fullmatch(simple, text):
        return _plain_batches(text.replace(quote.encode(), b""), separator, context)
    return batched(_quoted_rows(text, separator, quote, context))


def _plain_batches(text: bytes, separator: str, context: ReadContext) -> Iterator[Batch]:
    for first, block in _blocks(text, context):
        lines = pc.split_pattern(pa.array([block]), "\n").flatten()
        if separator == " ":
            rows = pc.ascii_split_whitespace(pc.ascii_trim_whitespace(lines))
        else:
            rows = pc.split_pattern(lines, separator)
        yield rows, np.arange(first, first + len(rows))


def _quoted_rows(
    text: bytes, separator: str, quote: str, context: ReadContext
) -> Iterator[tuple[int, list[str]]]:
    end = "\0"  # no text holds it, so it is found inside a cell only if a quote stays open

    def lines() -> Iterator[str]:
        for _, block in _blocks(text, context):
            if separator == " ":
                block = re.sub(r"(?m)^[ \t]+", "", block).replace("\t", " ")
            yield from io.StringIO(block)
        yield end

    # A record's references, or its thousand authors, are longer than the usual limit on a cell.
    csv.field_size_limit(max(csv.field_size_limit(), limits.MOST_LINE_BYTES))
    reader, line = csv.reader(lines(), **_dialect(separator, quote)), 1
    way_out = "The file may be cut off; otherwise close the quote"
    try:
        for row in reader:
            if row and row[-1].endswith(end):
                if reader.line_num > line:
                    raise at_line(line, "a quote opens and never closes", way_out)
                return
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        raise at_line(line, "a cell is too long, or a quote never closes", way_out) from None
