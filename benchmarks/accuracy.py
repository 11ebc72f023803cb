"""Accuracy on the fixed seed draws, beside the paper's figures and seven peers.

python -m benchmarks.accuracy --skip mnist
python -m benchmarks.accuracy --only mnist --no-peers
"""

import argparse
from collections.abc import Callable, Iterable

from benchmarks.cases import (
    Case,
    fixed_cases,
    mean_accuracy,
    name_filter,
    ours,
    print_header,
    print_row,
)
from benchmarks.peers import PEERS
from tsos_core.method.settings import PRIORS


def compare(description: str, cases: Callable[[Callable[[str], bool]], Iterable[Case]]) -> None:
    """Prints a row for each case that the command line asks for."""
    parser = argparse.ArgumentParser(description=description.splitlines()[0])
    parser.add_argument("--priors", nargs="*", choices=PRIORS, default=["auto", "paper"])
    parser.add_argument("--no-peers", action="store_true", help="needs no `peers` extra")
    options, wanted = name_filter(parser)
    peers = {} if options.no_peers else PEERS
    chosen = list(cases(wanted))
    if not chosen:
        parser.error("no network matches")
    published = any(case.published for case in chosen)
    judged = bool(peers and options.priors)

    titles = [*["Published"] * published, *(f"`{prior}`" for prior in options.priors), *peers]
    print_header("Network", "Seeds", *titles, *["Lead"] * judged)
    leads = []
    for case in chosen:
        own = {prior: mean_accuracy(case, ours(prior)) for prior in options.priors}
        others = [mean_accuracy(case, method) for method in peers.values()]
        cells: list[object] = [*[str(case.published or "–")] * published, *own.values(), *others]
        if judged:
            leads.append(round(own[options.priors[0]], 1) - round(max(others), 1))
            cells.append(f"{leads[-1]:+.1f}")
        print_row(case.name, len(case.draws[0]), *cells)
    if judged:
        level = sum(lead >= 0 for lead in leads)
        print(
            f"\nLead is the first prior less the best peer: 0 or more in {level} of {len(leads)}."
        )


if __name__ == "__main__":
    compare(__doc__, fixed_cases)
