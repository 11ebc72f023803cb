"""What the names of columns and attributes mean, and which texts are numbers."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


# In order of preference, as `plain` spells them.
WEIGHTS = _words(
    "weight weights edgeweight linkweight gewicht poids peso gewichtung waga vikt vaegt vekt paino "
    "vaha agirlik вес 权重 重み 가중치 wt wgt w combinedscore value strength score count counts "
    "frequency freq intensity similarity affinity rating wert valeur valor valore anzahl n"
)
SURE_WEIGHTS = WEIGHTS[:7]  # these mean nothing else
IDS = _words(
    "id ids nodeid node nodes vertex vertexid vertices key identifier knoten noeud nodo seed seeds"
)
LABELS = _words("label name displayname nodelabel nodename sharedname vertexname nom nombre nome")
COMMUNITIES = _words(
    "community communities communityname communityid group cluster class modularityclass category "
    "partition membership faction team club truth gruppe groupe grupo gemeinschaft klasse type "
    "module path comm comunidad communaute comunidade comunita gruppo"
)
OWN_TABLE = ("node", "community", "name")  # how the table of a result begins
ROW_NUMBERS = ("", *_words("unnamed0 index idx row rowid rownames no nr id edgeid edge key"))
NEIGHBOURS = _words("neighbours neighbors neighbour neighbor adjacent adjacency targets friends")
MISSING = ("", *_words("na n/a nan null none nil - -- ? #n/a <na>"))
# What programs write where a name is missing. Unlike `MISSING`, these go by their exact spelling.
GAPS = _words("NA N/A n/a NaN nan <NA> NULL \\N #N/A #NAME? #REF! #VALUE! #DIV/0! #NUM! #NULL! #NV")

_SOURCES = _words(
    "source from src von origin sender start tail ego parent citing follower caller subject quelle "
    "absender remitente expediteur "
    "origen origem origine desde de van fra fran od fuente fonte sorgente da источник от 源 起点"
)
_TARGETS = _words(
    "target to dst dest destination tgt trg nach receiver recipient end head alter child cited "
    "followee followed callee object ziel destino destinazione cible hacia vers para naar til till "
    "empfanger destinatario destinataire do sink a цель к 目标 终点"
)
_THINGS = _words(
    "node vertex id name user person actor author gene protein interactor character item word "
    "entity member player team city country page paper station airport knoten noeud nodo"
)
_ROLES = _THINGS + _words(
    "friend student teacher mentor mentee employee manager supervisor boss customer product buyer "
    "seller movie film company supplier partner contact event regulator tf bait prey drug disease "
    "predator plant pollinator species host winner loser home away exporter importer respondent"
)
_NO_STRENGTH = re.compile(
    r"(^|_)(s?uid|ids?|key|index|idx|row|unnamed|no|nr|year|month|day|week|date|time|timestamp|ts|t"
    r"|timeset|start|end|created|type|kind|class|group|layer|label|code|directed|colou?r|width|size"
    r"|opacity|distance|dist|length|cost|lat|lon|latitude|longitude|p|pvalue|season|jahr|datum"
    r"|chapter|episode|scene|act|book|page|verse|section|edition|issue|round|wave|session|period"
    r"|phase|category|status|relation|relationship|pmid|zip|postcode|dissimilarity)(_|$)"
)
_MEASURES = _words(
    "age alter edad size degree indegree outdegree centrality betweenness closeness pagerank "
    "eigenvector eccentricity coreness clustering lat latitude lon lng long longitude x y z year "
    "date time timestamp birth born death died population income salary price height flow rank "
    "duration onset offset distance amount total goals score points"
)
_TRAITS = _words(
    "gender sex colour color dept department region role status party kind description title"
)
_PEOPLE = _words(
    "authors cast actors characters members recipients participants attendees people players "
    "inventors artists directors"
)
_TIED = _words(
    "tie tied edge link linked connected connection adjacent exists present related visible "
    "intervisible visibility sight sees reachable knows know friend friends friendship interacts "
    "interact interaction contact met allied alliance trades borders neighbours neighbors"
)
_OF_TIES = _words("same directed mutual reciprocal reciprocated close selected hidden weekend")
_SIDES = (
    "12", "01", "ab", "ij", "uv", "xy", ("left", "right"), ("first", "second"),
    ("home", "away"), ("send", "receive"), ("winner", "loser"), ("dep", "arr"), ("out", "in"),
    ("bait", "prey"), ("home", "visitor"),
)  # fmt: skip
_NODES = re.compile(r"node|vertex|vertices|elements|attrib", re.IGNORECASE)
_EDGES = re.compile(r"edge|link|connection|relation|(?<![a-z])(ties|arcs)|^out\.", re.IGNORECASE)
TOTAL = re.compile(r"(?i)(grand )?(totals?|sum|summe|gesamt):?")
NUMBER = re.compile(
    r"[-+−]?(\d+[.,]?\d*|[.,]\d+|\d{1,3}([,. \xa0\u202f'’]\d{3})+([.,]\d+)?)([eE][-+]?\d+)?"
)


def plain(heading: str) -> str:
    """A heading without case, accents, punctuation, or a remark in brackets."""
    heading = re.sub(r"(?<=\S)\s*[(\[].*", "", unicodedata.normalize("NFKD", heading[:200]))
    return unicodedata.normalize("NFC", "".join(filter(str.isalnum, heading.casefold())))


def first_named(names: Iterable[str], words: Sequence[str]) -> str | None:
    """The name that is the most preferred of `words`."""
    ranks = {name: words.index(word) for name in names if (word := plain(name)) in words}
    return min(ranks, key=ranks.__getitem__, default=None)


def weight_among(names: Sequence[str]) -> str | None:
    containing = (name for name in names if "weight" in plain(name))
    return first_named(names, WEIGHTS[:5]) or next(containing, None) or first_named(names, WEIGHTS)


def could_be_strength(heading: str) -> bool:
    """False for what is numeric but no tie strength: ids, times, distances, drawing styles."""
    parts = re.sub(r"(?<=[a-z])(?=[A-Z])|\W+", "_", heading).casefold()
    return not _NO_STRENGTH.search(parts)


def names_distances(heading: str) -> bool:
    return _has(heading, ("distance", "distances", "dist", "dissimilarity", "km", "miles"))


def names_people(heading: str) -> bool:
    return _has(heading, _PEOPLE)


def names_a_tie(heading: str) -> bool:
    """Whether a yes or no under it says if two nodes are tied at all, and not how they are."""
    return _has(heading, _TIED) and not _has(heading, _OF_TIES)


def qualifies_a_tie(heading: str) -> bool:
    """As "directed" and "is_reply" do, under which a no is still a tie."""
    return _has(heading, (*_OF_TIES, "is", "has", "was"))


def words_of(heading: str) -> list[str]:
    """Its words and numbers, however they are joined: homeTeam_2 has home, team and 2."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200])
    return [plain(word) for word in re.findall(r"[^\W\d_]+|\d+", spaced)]


def measures(heading: str) -> bool:
    return not set(words_of(heading)).isdisjoint(_MEASURES) and not _has(heading, _THINGS)


def describes(heading: str) -> bool:
    """Whether the column is about the row's node or edge, and holds no node."""
    last = [word for word in words_of(heading) if word not in ("id", "name")][-1:]
    is_class = any(word in (*COMMUNITIES, *_TRAITS, "label") and word != "team" for word in last)
    return is_class or measures(heading)


def names_a_node(heading: str) -> bool:
    return _has(heading, (*_ROLES, *_SOURCES, *_TARGETS))


def names_names(heading: str) -> bool:
    """As page_name and Title do."""
    word = plain(heading)
    return word in LABELS or word.endswith(("name", "names", "title")) or _has(heading, LABELS)


def _has(heading: str, words: Sequence[str]) -> bool:
    return not set(words_of(heading)).isdisjoint(words)


def are_twins(first: str, second: str) -> bool:
    """Whether two headings name two sides of one thing, as id_0 and id_1 or home and away do."""
    one, two = words_of(first), words_of(second)
    differing = [pair for pair in zip(one, two, strict=False) if pair[0] != pair[1]]
    if len(one) != len(two) or len(differing) != 1:
        return False
    (left, right), is_alone = differing[0], len(one) == 1
    if is_alone and len(left) == 1:
        return left + right in ("ij", "uv")
    return differing[0] in map(tuple, _SIDES) or (left in _SOURCES and right in _TARGETS)


def named_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """The two columns whose headings say that they are an edge's ends."""
    columns: dict[str, int] = {}
    for column, heading in enumerate(headings[:200]):
        columns.setdefault(plain(heading), column)
    found = []
    for word, column in columns.items():
        for rank, partner in _partners(word, columns):
            if columns.get(partner, column) != column:
                found.append((rank, column, columns[partner]))
    return min(found)[1:] if found else None


def _partners(word: str, columns: dict[str, int]) -> Iterable[tuple[int, str]]:
    """The headings that a target would have if `word` were the source, the surest at rank 0."""
    if word in _SOURCES:
        rank = 0 if word in _SOURCES[:4] else 3
        yield from ((rank + (target not in _TARGETS[:2]), target) for target in _TARGETS)
    for source in _SOURCES[:7]:
        for rest in (word.removeprefix(source), word.removesuffix(source)):
            if rest != word and rest.removesuffix("id") in ("", "label", "key", *_THINGS):
                yield from ((2, word.replace(source, target)) for target in _TARGETS[:11])
    if word == "bait":
        yield 4, "prey"
    if "source" in word:
        yield 5, word.replace("source", "target")
    for first, second, third in ("123", "abc", "ijk", "uvw", "xyz"):
        stem = word.removesuffix(first)
        is_pair = stem != word and stem + third not in columns
        if is_pair and stem.endswith(_THINGS):
            yield 2, stem + second


def looks_like_headings(first: str, second: str) -> bool:
    """Whether two cells name kinds of thing, as in "Mentor, Mentee" or "V1, V2"."""
    one, two = plain(first), plain(second)
    vocabulary = (*_ROLES, *_SOURCES, *_TARGETS, *IDS, *LABELS, *COMMUNITIES, *NEIGHBOURS)
    stems = [word.removesuffix("id").removesuffix("name") or word for word in (one, two)]
    if any(len(stem) > 1 and stem in vocabulary for stem in stems):
        return True
    if are_twins(first, second):
        return True
    return len(one) > 1 and one[:-1] == two[:-1] and one[-1] + two[-1] in ("12", "ab")


def is_number(text: str) -> bool:
    return len(text) < 400 and NUMBER.fullmatch(text) is not None


def number_in(value: object) -> float | None:
    """The finite number that a graph format's value holds, NaN if it is missing, else None."""
    if value is None:
        return math.nan
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    try:
        number = float(value)
    except (ValueError, OverflowError):
        text = str(value).strip()
        if text.casefold() in MISSING:
            return math.nan
        # No graph format groups thousands, so a comma is a decimal comma.
        return number_in(text.replace(",", ".")) if text.count(",") == 1 else None
    return None if math.isinf(number) or (isinstance(value, str) and "_" in value) else number


def folded(text: str) -> str:
    """The same for texts that a person would take for the same name."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def names_nodes(name: str) -> bool:
    """Whether a file's or sheet's name says that it lists nodes."""
    return bool(_NODES.search(name)) and not names_edges(name)


def names_edges(name: str) -> bool:
    return bool(_EDGES.search(name))
