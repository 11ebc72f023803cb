"""What each symbol and term means. The Terms page lists them, and a hover or a tap shows one."""

import re
from html import escape
from typing import NamedTuple


class Term(NamedTuple):
    """`symbols` are explained wherever they stand, and `words` only in text that is all ours."""

    name: str
    meaning: str
    symbols: tuple[str, ...] = ()
    words: tuple[str, ...] = ()


TERMS = (
    Term("Seed", "A node whose community you give as an example. The paper says “benchmark”."),
    Term(
        "Seeds · size",
        "“1 · 16” says that you gave the community 1 seed, and that it now has 16 members.",
        words=("seeds · size",),
    ),
    Term(
        "Prior p",
        "A first guess at each node's community, made from the seeds before any border is drawn.",
        words=("prior",),
    ),
    Term(
        "τ (tau)",
        "How far to trust the prior, from 0 to 1. A low τ prefers short borders between the "
        "communities, and a high τ follows the prior.",
        ("τ",),
    ),
    Term(
        "Confidence π (pi)",
        "The score by which the method picks more seeds. It is no chance of being right. With the "
        "paper's prior, it is high for a well-placed node with a strong tie to a seed. With the "
        "automatic prior, it is high if the node's likeliest community is far ahead of the next.",
        ("π",),
    ),
    Term(
        "δ (delta)",
        "How high the bar for new seeds is. A node becomes a seed if its π is at least δ standard "
        "deviations above the mean, so a low δ lets more in.",
        ("δ",),
    ),
    Term("σ (sigma)", "The standard deviation: how widely π varies among all the nodes.", ("σ",)),
    Term(
        "Membership ψ (psi)",
        "The solver's answer for a node, as a share for each community. It is nearly always 0 or "
        "1, so it does not say how sure the answer is.",
        ("ψ",),
    ),
    Term(
        "Uncertainty",
        "How often a node like this one was in the wrong community, on networks where the right "
        "answer is known. It runs from 0 to 1.",
        words=("uncertainty",),
    ),
    Term(
        "Modularity Q",
        "How much more of the ties' weight lies inside the communities than chance would put "
        "there. 0 is no more than chance, and 1 is the most.",
        ("Q",),
        ("modularity",),
    ),
    Term(
        "Accuracy",
        "The share of the nodes, seeds included, that are in their true community.",
        words=("accuracy",),
    ),
    Term(
        "F1",
        "How well a community matches the true one. It falls from 100 % with each node that is "
        "wrongly in, and with each that is wrongly left out.",
        ("F1",),
    ),
    Term(
        "NMI and ARI",
        "Normalised mutual information and the adjusted Rand index. Both say how alike two "
        "partitions are, whatever their communities are called. 1 is a perfect match.",
        ("NMI", "ARI"),
    ),
    Term(
        "Unreached",
        "A node with no path to any seed. It gets no community, unless its attributes place it.",
        words=("unreached",),
    ),
    Term("Degree", "The number of a node's ties.", words=("degree",)),
    Term("Strength", "The weights of a node's ties, added up.", words=("strength",)),
    Term(
        "Spread",
        "How evenly a node's ties are shared among the communities. It is 0 if all lead into one.",
        words=("spread",),
    ),
    Term(
        "Betweenness",
        "How many pairs of nodes have their shortest path through an edge or a node. It is high "
        "for a bridge between groups.",
        words=("betweenness",),
    ),
    Term(
        "Affinity w",
        "What it costs to cut an edge. It is the file's weight, or else 1 / betweenness, scaled so "
        "that its mean is 1.",
        words=("affinity",),
    ),
    Term("Pull", "The affinities of a node's ties into one community, added up.", words=("pull",)),
    Term(
        "Coreness γ (gamma)",
        "How deep in the network a node sits. It is 3 if the node is in a group whose members all "
        "have 3 ties within it, but in no such group for 4.",
        ("γ",),
        ("coreness",),
    ),
    Term("Similarity q", "Likeness: how far two nodes have the same neighbours, from 0 to 1."),
    Term(
        "Cost M",
        "What it costs to put a node in a community. It is 0 for the one that the prior favours, "
        "and grows as the prior finds a community less likely.",
    ),
    Term(
        "Energy E",
        "The whole cost of a partition, which the solver makes as low as it can. It is 1 − τ times "
        "the affinity along each community's border, plus τ times the nodes' costs.",
        words=("energy",),
    ),
    Term(
        "Flow f",
        "Cost that the solver passes along the edges, as through pipes. It proves that no "
        "partition can have an energy below a certain bound.",
    ),
    Term(
        "Gap",
        "How far above the least possible energy the answer can be, at most.",
        words=("gap",),
    ),
    Term(
        "TSOS",
        "The two-stage optimization strategy: solve, add the surest nodes as seeds, solve again.",
    ),
    Term(
        "TVRF",
        "Total variation with a region force. It is the first solve alone, with no added seeds.",
        ("TVRF",),
    ),
    Term(
        "ALM and PDHG",
        "Two solvers that find the same answer. The paper uses the augmented Lagrangian method, "
        "and the primal-dual hybrid gradient method is faster.",
        ("ALM", "PDHG"),
    ),
)

MEANINGS = {key: f"{t.name}: {t.meaning}" for t in TERMS for key in (*t.symbols, *t.words)}
# Both patterns are also read by JavaScript, where \b knows only the Latin letters.
SYMBOLS = "|".join(rf"\b{s}\b" if s.isascii() else s for term in TERMS for s in term.symbols)
WORDS = "|".join(rf"\b[{w[0].upper()}{w[0]}]{w[1:]}\b" for term in TERMS for w in term.words)
_ANY = re.compile(f"{SYMBOLS}|{WORDS}")


def explained(text: str) -> str:
    """As HTML, with each term marked so that js/controls/terms.js gives its meaning."""
    return _ANY.sub(r'<span class="term" tabindex="0">\g<0></span>', escape(text))
