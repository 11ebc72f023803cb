"""Streams an XML file through the reader for its root element. Entities are never expanded."""

from typing import Protocol
from xml.parsers import expat

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, at_line, incomplete
from tsos_core.files.read.graphs.gexf import Gexf
from tsos_core.files.read.graphs.graphml import GraphML
from tsos_core.files.read.graphs.xgmml import Xgmml
from tsos_core.support.wording import quoted

_BLOCK = 2**20


class Reader(Protocol):
    """Gets tags in lower case and without prefix. A KeyError names an attribute that is missing."""

    title: str
    draft: Draft

    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def end(self, tag: str, text: str) -> None: ...


def read(text: bytes, context: ReadContext) -> Draft:
    # No namespace handling: real files misspell their namespaces, or leave them out.
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    readers: list[Reader] = []
    open_elements: list[tuple[str, list[str]]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        if not readers:
            readers.append(_reader_for(tag))
        open_elements.append((tag, []))
        limits.check_depth(len(open_elements))
        try:
            readers[0].start(tag, attributes)
        except KeyError as error:
            raise at_line(parser.CurrentLineNumber, f"<{tag}> has no {error.args[0]}") from None

    def characters(piece: str) -> None:
        if open_elements[-1][1] or not piece.isspace():
            open_elements[-1][1].append(piece)

    def end(name: str) -> None:
        tag, pieces = open_elements.pop()
        readers[0].end(tag, "".join(pieces).strip())

    def doctype(name: str, *details: object) -> None:
        if name.lower() == "html":
            _reader_for("html")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler, parser.EntityDeclHandler = doctype, _refuse_entity
    first = text.find(b"<")  # the declaration must come first, but blank lines often do
    if text[first : first + 14].lower() == b"<!doctype html":
        _reader_for("html")
    try:
        for offset in range(first, len(text), _BLOCK):
            context.progress("Reading", offset / len(text))
            parser.Parse(text[offset : offset + _BLOCK], False)
    except expat.ExpatError as error:
        line = error.lineno + text.count(b"\n", 0, first)
        fault = f"the XML is broken at column {error.offset + 1} ({expat.ErrorString(error.code)})"
        raise at_line(line, fault, "Correct it, or export the file again") from None
    try:
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        raise incomplete(f"the XML ends too early, at line {error.lineno}") from None
    context.say(f"Format: {readers[0].title}.")
    return readers[0].draft


def _reader_for(root: str) -> Reader:
    if root == "graphml":
        return GraphML()
    if root == "gexf":
        return Gexf()
    if root == "graph":
        return Xgmml()
    if root == "html":
        raise InputError("The file is a web page, not a network. Download the raw file itself.")
    raise InputError(
        f"The file is XML that begins with {quoted(root)}, not GraphML, GEXF or XGMML. "
        "Export the network in one of those formats."
    )


def _refuse_entity(name: str, *details: object) -> None:
    raise InputError(
        f"The XML defines the entity {quoted(name)}. Entities are never expanded, as they can grow "
        "without limit. Export the file again without its DOCTYPE."
    )
