"""Free text in any script → the words that each node uses."""

import re
import sys
import unicodedata
from collections.abc import Sequence
from functools import cache

import numpy as np
from scipy import sparse

from tsos_core.support.arrays import Ints

# Thai, Lao, Burmese, Khmer, Japanese and Chinese put no space between words.
_UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff"
_MOST_CHARACTERS = 20_000  # of one cell


@cache
def _word_pattern() -> re.Pattern[str]:
    """Python's \\w leaves out combining marks, and so would cut Hindi or Tamil at each vowel."""
    characters = map(chr, range(min(sys.maxunicode, 0xFFFF)))
    marks = "".join(c for c in characters if unicodedata.category(c).startswith("M"))
    letter = rf"[^\W_{_UNSPACED}]"
    return re.compile(rf"([{_UNSPACED}]+)|({letter}(?:{letter}|[{marks}])*)")


def words_in(text: str) -> set[str]:
    """In small letters. Where a script has no spaces, each two neighbouring signs are a word.

    Examples
    --------
    >>> sorted(words_in("Graphs, graphs and 社区发现"))
    ['and', 'graphs', '区发', '发现', '社区']
    """
    text = unicodedata.normalize("NFKC", text[:_MOST_CHARACTERS]).casefold()
    if text.isascii():
        return set(re.findall(r"[a-z0-9]+", text))
    words = set()
    for unspaced, word in _word_pattern().findall(text):
        if word:
            words.add(word)
        else:
            words.update(unspaced[start : start + 2] for start in range(max(len(unspaced) - 1, 1)))
    return words


def word_matrix(texts: Sequence[str], codes: Ints) -> tuple[sparse.csr_array, list[str]]:
    """1 where a node uses a word, and the words in order. Node i has the text `texts[codes[i]]`."""
    used = [words_in(text) for text in texts] + [set()]  # the last is for the code -1
    words = sorted(set().union(*used))
    numbers = {word: number for number, word in enumerate(words)}
    columns = np.array([numbers[word] for own in used for word in own], dtype=np.int32)
    starts = np.cumsum([0, *map(len, used)])
    ones = np.ones(len(columns), np.float32)
    matrix = sparse.csr_array((ones, columns, starts), shape=(len(used), len(words)))
    matrix.sort_indices()
    return matrix[codes], words
