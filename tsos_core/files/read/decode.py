"""Turns a text file in any usual encoding into UTF-8 with plain line ends."""

import codecs
import re
from itertools import pairwise

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.containers import File
from tsos_core.files.read.common.options import ReadContext, at_line
from tsos_core.files.read.formats import TABLE, is_binary, recognise
from tsos_core.support.wording import quoted

ENCODINGS = (
    "utf-8", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257",
    "mac-roman", "cp850", "cp932", "gbk", "big5", "cp949", "utf-16",
)  # fmt: skip
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding=[\"']([-\w]+)")
_BLOCK = 2**22


def decode(file: File, context: ReadContext) -> File:
    """Text as UTF-8, and a binary format as it is."""
    if is_binary(file):
        return file
    if len(file.data) > limits.MOST_FILE_BYTES and recognise(file) is TABLE:
        limits.check_lines(file.data)  # before decoding makes a copy of it
    return File(as_utf8(file.data, context), file.name)


def as_utf8(data: bytes, context: ReadContext) -> bytes:
    context.offer("encoding", ENCODINGS)
    encoding = context.options.encoding or _marked_encoding(data)
    if not (encoding or "").lower().startswith(("utf-16", "utf-32", "utf16", "utf32")):
        _refuse_binary(data)
    encoding = encoding or ("utf-8" if _first_fault(data) is None else _code_page(data, context))
    context.offer("encoding", tuple(dict.fromkeys((*ENCODINGS, encoding))), encoding)
    text = _recode(data, encoding).removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
    _refuse_binary(text)
    context.say(f"Encoding: {encoding}.")
    if b"\r" in text:
        text = text.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # Pasted text may keep the fence of a code block.
    if fence := re.match(rb"\s*```\w*(?=\n)", text):
        text = text[fence.end() :].rstrip().removesuffix(b"```")
    if not re.search(rb"\S", text):
        raise InputError("The file is empty. Export it again, or choose another.")
    return text


def _refuse_binary(data: bytes) -> None:
    start = data[:4096]
    if len(_CONTROLS.findall(start)) * 25 > len(start):
        raise InputError("The file is not text, nor any format of network that can be read.")
    if (position := data.find(b"\0")) >= 0:
        line = data.count(b"\n", 0, position) + 1
        raise at_line(line, "it holds a NUL byte, so the file is damaged", "Export it again")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2], data[1:4096:2]
    for zeros, others, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > max(len(zeros) / 5, 10 * others.count(0)):
            return encoding
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf") and _first_fault(data) is not None:
        return declared[1].decode()
    return None


def _first_fault(data: bytes) -> int | None:
    """Where the bytes stop being UTF-8."""
    start = len(data) if data.isascii() else 0
    while start < len(data):
        is_last = start + _BLOCK >= len(data)
        try:
            start += codecs.utf_8_decode(data[start : start + _BLOCK], "strict", is_last)[1]
        except UnicodeDecodeError as error:
            return start + error.start
    return None


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        if codecs.lookup(encoding).name == "utf-8" and _first_fault(data) is None:
            return data
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        way_out = "Choose another encoding, or save the file again as UTF-8"
        raise at_line(line, f"the text is cut off or is not {encoding}", way_out) from None
    except (LookupError, ValueError):
        raise InputError(
            f"The encoding {quoted(encoding)} is unknown. Choose one of: {', '.join(ENCODINGS)}."
        ) from None


def _code_page(data: bytes, context: ReadContext) -> str:
    """The code page in which the words look like words. Where none does, ask."""
    fault = _first_fault(data) or 0
    start = max(data.rfind(b"\n", 0, fault), data.rfind(b"\r", 0, fault), fault - 200) + 1
    sample = data[max(start, 0) : start + 2**16]
    around = data[max(0, fault - 2**16) : fault + 2**16].decode(errors="replace")
    if len(re.findall(r"[^\x00-\x7f\ufffd]", around)) >= 2 * around.count("\ufffd"):
        return "utf-8"  # with a stray byte, which decoding reports
    readings = {}
    for encoding in ENCODINGS[1:-1]:
        try:
            readings[encoding] = codecs.getincrementaldecoder(encoding)().decode(sample)
        except UnicodeDecodeError:
            continue
    latin = [name for name in ("cp1252", "cp1250", "mac-roman") if _is_latin(readings.get(name))]
    if latin[:1] == ["cp1252"]:
        found = latin[:1]
    else:
        found = list(latin)
        if _is_cyrillic(readings.get("cp1251", "")):
            found.append("cp1251")
        if _is_japanese(readings.get("cp932", "")):
            found.append("cp932")
    if len(found) == 1:
        context.say("The file does not name its encoding. If letters look wrong, choose another.")
        return found[0]
    choices = list(dict.fromkeys(found + list(readings)))
    shown = ", ".join(f"{quoted(readings[name].splitlines()[0])} in {name}" for name in choices[:3])
    line = data.count(b"\n", 0, fault) + 1
    question = f"Which encoding is the file in? It is not UTF-8, and line {line} reads {shown}."
    raise context.ask(question, "encoding", choices)


def _is_latin(text: str | None) -> bool:
    """Accented letters stand among plain ones, in the right case, and no symbol is in a word."""
    if text is None or re.search(r"[^\x00-\x7f]{4}", text):
        return False
    words = [word for word in re.findall(r"[A-Za-z\x80-\uffff]+", text) if not word.isascii()]
    if sum(not re.search("[A-Za-z]", word) and len(word) > 1 for word in words) * 4 > len(words):
        return False
    for word in words:
        for part in re.split("[\xa0’‘“”„«»–—…·´°®™€£§©]", word):
            letters = part.rstrip("²³")
            if len(letters) > 2 and not part.isalpha() and letters == part:
                return False
            if any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(part)):
                return False
    return True


def _is_cyrillic(text: str) -> bool:
    words = re.findall(r"[^\W\d_]*[а-яёА-ЯЁ][^\W\d_]*", text[:4000])
    letters = "".join(words).lower()
    common = sum(map(letters.count, "оеаинтсрвлкм"))
    is_cased = all(word[1:].islower() or len(word) < 5 for word in words)
    is_pure = not re.search("[a-z]", letters)
    return len(letters) >= 12 and is_cased and is_pure and common > 0.65 * len(letters)


def _is_japanese(text: str) -> bool:
    return len(re.findall("[ぁ-ヿ]", text)) > 1 and not re.search("[\uff61-\uff9f]", text)
