"""BibTeX and BibLaTeX, through bibtexparser, with TeX's accents turned into letters."""

import logging
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

import bibtexparser
from bibtexparser.middlewares.names import split_multiple_persons_names
from bibtexparser.model import Entry, ParsingFailedBlock, String
from pylatexenc.latex2text import LatexNodes2Text

from tsos_core.files.read.bibliographies.fields import Record, read_records
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line

_TEXTS = {
    "title": ("title",),
    "year": ("year", "date"),
    "journal": ("journal", "journaltitle", "booktitle"),
}
_KEYWORDS = {
    "keywords": ("author_keywords", "keywords", "keyword"),
    "index keywords": ("keywords-plus",),
}
_PEOPLE = {"authors": "author", "editors": "editor"}
_USED = "|".join(chain(*_TEXTS.values(), *_KEYWORDS.values(), _PEOPLE.values()))
# The parser spends most of its time on such fields, so they are blanked before it sees them.
_UNUSED_LINE = re.compile(
    rf"(?i)\n[ \t]*+(?!(?:{_USED}) *=)[\w-]++ *= *\{{(?:[^{{}}\n]++|\{{[^{{}}\n]*+\}})*+\}},?(?=\n)"
)
_MACRO = re.compile(
    r"""\\(?:[`'^"~=.]|[cvuHkrdb](?![a-zA-Z])) ?(?:\{\\?\w?\}|\\?\w)|\\[a-zA-Z]+ ?|\\\W"""
)
_AND = re.compile(r"(?i) and ")
_PIECE = 2**20  # bytes that are parsed at a time, so that no abstract is held for long

logging.getLogger("bibtexparser").addHandler(logging.NullHandler())  # we report faults ourselves


def read(text: bytes, context: ReadContext) -> Draft:
    context.say("Format: BibTeX.")
    return read_records(map(_record, _entries(text, context)), context)


def _entries(text: bytes, context: ReadContext) -> Iterator[dict[str, str]]:
    abbreviations: dict[str, str] = {}
    start = 0
    while start < len(text):
        context.progress("Reading", start / len(text))
        end = text.find(b"\n@", start + _PIECE) + 1 or len(text)
        piece = _UNUSED_LINE.sub("\n", text[start:end].decode())
        for block in bibtexparser.parse_string(piece, parse_stack=[]).blocks:
            # An entry whose key or field is there twice is still an entry.
            while isinstance(block, ParsingFailedBlock) and block.ignore_error_block:
                block = block.ignore_error_block
            if isinstance(block, ParsingFailedBlock):
                line = text.count(b"\n", 0, start) + (block.start_line or 0) + 1
                way_out = "Check its braces and commas, and that the file is not cut off"
                raise at_line(line, "the entry that begins here cannot be read", way_out)
            if isinstance(block, String):
                abbreviations[block.key.lower()] = _value(block.value, abbreviations)
            elif isinstance(block, Entry):
                yield {
                    field.key.lower(): _value(field.value, abbreviations) for field in block.fields
                }
        start = end


def _value(written: str, abbreviations: dict[str, str]) -> str:
    """Without its quotes or braces. Abbreviations may be joined with #."""
    if written[:1] == "{" and written[-1:] == "}":
        return written[1:-1]
    parts = [part.strip() for part in re.split(r"(?<!\\)#", written)]
    return "".join(
        part[1:-1] if part[:1] in ('"', "{") else abbreviations.get(part.lower(), part)[:1000]
        for part in parts
    )


def _record(entry: dict[str, str]) -> Record:
    def first_of(keys: tuple[str, ...]) -> str:
        return _plain(next((entry[key] for key in keys if key in entry), ""))

    record = {field: [first_of(keys)] for field, keys in _TEXTS.items()}
    for field, keys in _KEYWORDS.items():
        words = first_of(keys)
        record[field] = [words] if ";" in words else words.split(",")
    for field, key in _PEOPLE.items():
        names = " ".join(entry.get(key, "").split())
        # Only braces can hide an "and", and the library's careful way is slow.
        people = split_multiple_persons_names(names) if "{" in names else _AND.split(names)
        record[field] = [_plain(name).replace(";", ",") for name in people]
    return record


def _plain(text: str) -> str:
    if "\\" in text:
        text = _MACRO.sub(lambda macro: _letter(macro[0]), text)
    return " ".join(text.replace("{", "").replace("}", "").replace("~", " ").split())


@lru_cache(maxsize=2000)
def _letter(macro: str) -> str:
    try:
        return LatexNodes2Text().latex_to_text(macro)
    except Exception:  # it passes on whatever a macro without its arguments raises
        return ""
