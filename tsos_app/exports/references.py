"""The works that a paragraph of methods may cite."""

from dataclasses import dataclass

from tsos_core.support.version import __version__


@dataclass(frozen=True)
class Reference:
    """Each author is written "Family, Given". `where` holds BibTeX's further fields."""

    key: str
    authors: tuple[str, ...]
    year: int | None
    title: str
    where: dict[str, str]

    @property
    def cited(self) -> str:
        families = [author.partition(",")[0] for author in self.authors]
        who = " and ".join(families) if len(families) < 3 else f"{families[0]} et al."
        return f"{who}, {self.year}"

    @property
    def text(self) -> str:
        year = f" ({self.year})" if self.year else ""
        where = ", ".join(self.where.values()).replace("--", "–")
        return f"{'; '.join(self.authors)}{year}. {self.title}. {where}."

    @property
    def bibtex(self) -> str:
        authors = " and ".join(name if "," in name else f"{{{name}}}" for name in self.authors)
        fields = {"author": authors, "title": f"{{{self.title}}}", "year": self.year, **self.where}
        lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
        return f"@{'article' if 'journal' in self.where else 'misc'}{{{self.key},\n{lines}}}"


SOFTWARE = Reference(
    "tsos_explorer",
    ("The TSOS Explorer project",),
    None,
    "TSOS Explorer",
    {"note": f"Software, version {__version__}"},
)
TSOS = Reference(
    "bai2018variational",
    ("Bai, Yiguang", "Liu, Sanyang", "Yin, Ke", "Yuan, Jing"),
    2018,
    "Variational Community Partition with Novel Network Structure Centrality Prior",
    {"howpublished": "arXiv:1811.04543"},
)
LOUVAIN = Reference(
    "blondel2008fast",
    ("Blondel, Vincent D.", "Guillaume, Jean-Loup", "Lambiotte, Renaud", "Lefebvre, Etienne"),
    2008,
    "Fast unfolding of communities in large networks",
    {
        "journal": "Journal of Statistical Mechanics: Theory and Experiment",
        "volume": "2008",
        "pages": "P10008",
    },
)
PDHG = Reference(
    "chambolle2011first",
    ("Chambolle, Antonin", "Pock, Thomas"),
    2011,
    "A first-order primal-dual algorithm for convex problems with applications to imaging",
    {"journal": "Journal of Mathematical Imaging and Vision", "volume": "40", "pages": "120--145"},
)
PARTICIPATION = Reference(
    "guimera2005functional",
    ("Guimerà, Roger", "Amaral, Luís A. Nunes"),
    2005,
    "Functional cartography of complex metabolic networks",
    {"journal": "Nature", "volume": "433", "pages": "895--900"},
)
