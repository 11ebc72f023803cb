"""What the exports of Scopus, Web of Science, Lens, OpenAlex and Zotero call their columns."""

import re
from collections.abc import Sequence

# In order of preference, without case or punctuation. Capitals are Web of Science's own tags.
_FIELDS = {
    "authors": (
        "authors author AU authorshipsauthordisplayname authornames authorname "
        "dccontributorauthor creators creator"
    ),
    "full names": "fullnames authorfullnames AF authorshipsrawauthorname",
    "keywords": (
        "keywords authorkeywords DE keywordsdisplayname manualtags keyword automatictags dcsubject"
    ),
    "index keywords": (
        "indexkeywords keywordsplus ID meshterms fieldsofstudy topicsdisplayname "
        "conceptsdisplayname automatictags"
    ),
    "institutions": "affiliations C3 institutions authorshipsinstitutionsdisplayname",
    "references": "references citedreferences CR referencedworks",
    "title": "title articletitle documenttitle TI dctitle displayname",
    "year": "year publicationyear PY dcdateissued publicationdate date",
    "journal": "sourcetitle publicationtitle journal SO primarylocationsourcedisplayname",
    "pages": "pagestart startpage BP firstpage bibliofirstpage",
    "doi": "doi DI dcidentifierdoi",
    "abstract": "abstract abstractnote AB dcdescriptionabstract",
}
TIED = ("authors", "full names", "keywords", "index keywords", "institutions", "references")


def columns_for(field: str, headings: Sequence[str]) -> list[str]:
    """The headings that stand for a field, the likeliest first."""
    words = _FIELDS[field].split()
    is_tagged = {"AU", "TI"} <= set(headings)
    ranks = {}
    for heading in headings:
        word = heading if is_tagged else re.sub(r"\[.*|[\W_]", "", heading[:200].casefold())
        if word in words:
            ranks[heading] = words.index(word)
    return sorted(ranks, key=ranks.__getitem__)


def fields_among(headings: Sequence[str]) -> set[str]:
    return {field for field in _FIELDS if columns_for(field, headings)}
