"""Records with a tag on each line: RIS, Web of Science, PubMed and EndNote, through rispy."""

import io
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

import rispy

from tsos_core.files.read.bibliographies.fields import Record, read_records
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, incomplete

# A field's tags. Of those that a record has, the first is taken.
_RIS = {
    "authors": "AU A1",
    "editors": "ED A2",
    "title": "TI T1",
    "year": "PY Y1 DA",
    "journal": "JF T2 JO",
    "keywords": "KW",
}
_WEB_OF_SCIENCE = {
    "authors": "AU",
    "full names": "AF",
    "editors": "BE",
    "title": "TI",
    "year": "PY",
    "journal": "SO",
    "keywords": "DE",
    "index keywords": "ID",
    "institutions": "C3",
    "references": "CR",
}
_PUBMED = {
    "authors": "AU",
    "full names": "FAU",
    "title": "TI",
    "year": "DP",
    "journal": "JT",
    "keywords": "OT",
    "index keywords": "MH",
}
_ENDNOTE = {"authors": "%A", "title": "%T", "year": "%D", "journal": "%J %B", "keywords": "%K"}
_ONE_A_LINE = ("authors", "full names", "editors", "references")


class _PubMedParser(rispy.RisParser):
    """An empty line ends a record."""

    START_TAG, END_TAG = "PMID", ""

    def parse_line(self, line: str) -> tuple[Any, str]:
        if line.strip() and line[4:5] != "-":
            return None, line.strip()
        return line[:4].strip(), line[5:].strip()


class _EndNoteParser(rispy.RisParser):
    START_TAG, END_TAG = "%0", ""

    def parse_line(self, line: str) -> tuple[Any, str]:
        if line.strip() and line[0] != "%":
            return None, line.strip()
        return line[:2].strip(), line[2:].strip()


_DIALECTS = (
    ("RIS", rb"TY  -", rispy.RisParser, _RIS),
    ("PubMed's tagged text", rb"PMID-", _PubMedParser, _PUBMED),
    ("EndNote's tagged text", rb"%0 ", _EndNoteParser, _ENDNOTE),
    ("Web of Science's tagged text", rb"", rispy.WokParser, _WEB_OF_SCIENCE),
)


def read(text: bytes, context: ReadContext) -> Draft:
    top = text[: 2**16]
    name, _, kind, fields = next(one for one in _DIALECTS if re.search(b"(?m)^" + one[1], top))
    context.say(f"Format: {name}.")
    last_start = text.rfind(b"\n" + kind.START_TAG.encode() + b" ")
    if kind.END_TAG and text.find(b"\nER", max(last_start, 0)) < 0:
        raise incomplete("its last record has no end")
    tags = [kind.START_TAG, *" ".join(fields.values()).split()]
    parser = kind(
        mapping={tag: tag for tag in tags},
        list_tags=tags,
        delimiter_tags_mapping={},
        skip_unknown_tags=True,
    )
    found = parser.parse_lines(chain(_lines(text, context), [""]))
    is_wrapped = kind is rispy.WokParser
    return read_records((_record(tagged, fields, is_wrapped) for tagged in found), context)


def _lines(text: bytes, context: ReadContext) -> Iterator[str]:
    stream = io.BytesIO(text)
    while lines := stream.readlines(2**20):
        context.progress("Reading", stream.tell() / len(text))
        # Exports that were joined into one file keep their byte order marks.
        yield from b"".join(lines).decode().replace("\ufeff", "").removesuffix("\n").split("\n")


def _record(tagged: dict[str, list[str]], fields: dict[str, str], is_wrapped: bool) -> Record:
    """Web of Science wraps its lists of keywords like any text. The others give one a line."""
    record = {}
    for field, tags in fields.items():
        lines = next((tagged[tag] for tag in tags.split() if tag in tagged), [])
        if field in _ONE_A_LINE:
            record[field] = [line.replace(";", ",") for line in lines if line]
        elif field in ("title", "journal") or is_wrapped:
            record[field] = [" ".join(lines)]
        else:
            record[field] = [line for line in lines if line]
    return record
