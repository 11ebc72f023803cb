"""Find a network's communities from a few seeds, without the app."""

import argparse
import sys
from collections.abc import Hashable, Iterator
from dataclasses import fields, replace
from pathlib import Path

from tsos_app.cli.reading import add_reading_arguments, add_seed_arguments, read, read_seed_file
from tsos_app.cli.terminal import terminal_progress
from tsos_app.ui.palette import PALETTE
from tsos_core.analysis.communities import is_collapsed
from tsos_core.assessment.verdicts import assessment_of
from tsos_core.errors import InputError
from tsos_core.files.read import seeds_from_attribute
from tsos_core.graph.backbone import backbone
from tsos_core.graph.network import Network
from tsos_core.method.detect import final_result
from tsos_core.method.result import Result
from tsos_core.method.settings import AFFINITIES, ALL, AUTO, PRIORS, SOLVERS, Settings
from tsos_core.method.stage import NONE
from tsos_core.results import SUFFIXES, assessment_table, result_bytes
from tsos_core.support.wording import counted, listed, quoted

_EXTENSIONS = ", ".join(SUFFIXES)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    seeds = parser.add_mutually_exclusive_group(required=True).add_argument
    seeds("--seeds", type=Path, metavar="FILE", help="a table of node (id or name) and community")
    seeds("--seeds-from", metavar="ATTRIBUTE", help="each node with a value is a seed")
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help=f"{_EXTENSIONS}; default: print CSV"
    )
    parser.add_argument(
        "--verbose", action="store_true", help="say how the file was read and solved"
    )
    parser.add_argument(
        "--assess",
        action="store_true",
        help="test whether each community stands out from chance, and print that on stderr",
    )
    add = parser.add_argument_group("the method").add_argument
    for name, details, meaning in (
        ("tau", {"type": number_or_auto}, "the prior's weight against the cut, from 0 to 1"),
        (
            "delta",
            {"type": number_or_auto},
            "how many deviations above the mean make a node a new seed",
        ),
        ("stages", {"type": int}, "1 stops before the seeds are expanded"),
        ("prior", {"choices": PRIORS}, "how seeds speak for other nodes; auto is the best"),
        ("affinity", {"choices": AFFINITIES}, "where the edges' strengths come from"),
        ("solver", {"choices": SOLVERS}, "both minimise the same energy"),
        ("breadth", {"type": number_or_auto}, "with --no-exhaustive, from 0 (tight) to 1 (broad)"),
        ("strongest", {"type": count_or_word}, "how many of each node's ties to go by, or all"),
    ):
        default = getattr(Settings, name)
        add(f"--{name}", default=default, help=f"{meaning} (default: {default})", **details)
    add(
        "--exhaustive",
        action=argparse.BooleanOptionalAction,
        default=Settings.exhaustive,
        help="whether every node belongs to a seeded community; if not, the rest are left out",
    )
    add(
        "--significance",
        type=float,
        metavar="LEVEL",
        help="keep only the weighted ties that are significant at a level such as 0.05",
    )
    add(
        "--attributes",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME",
        help="with --prior auto, attributes of the nodes to use as evidence (default: none)",
    )
    add_reading_arguments(parser)
    add_seed_arguments(parser)


def number_or_auto(text: str) -> float | str:
    return AUTO if text.lower() == AUTO else float(text)


def count_or_word(text: str) -> int | str:
    return text.lower() if text.lower() in (AUTO, ALL) else int(text)


def run(arguments: argparse.Namespace) -> int:
    chosen = {field.name: getattr(arguments, field.name) for field in fields(Settings)}
    chosen["attributes"] = tuple(arguments.attributes)
    settings = Settings(**chosen)
    suffix = _checked_suffix(arguments)
    reading = read(arguments)
    network = reading.network
    if arguments.verbose:
        print(*reading.lines, sep="\n", file=sys.stderr)
    if arguments.significance is not None:
        network = backbone(network, significance=arguments.significance)
    settings = replace(settings, attributes=_attribute_names(settings.attributes, network))
    seeds = _seeds(arguments, network)
    with terminal_progress() as progress:
        result = final_result(network, seeds, settings, progress)
        data = result_bytes(result, suffix, _colours(result), progress)
        assessment = assessment_of(result, progress) if arguments.assess else None
    if assessment:
        table = assessment_table(result, assessment)
        print(table.to_string(index=False, float_format="{:.3g}".format), file=sys.stderr)
    for warning in _warnings(result):
        _warn(warning)
    if arguments.verbose:
        modularity = result.stages[-1].modularity
        summary = f"tau {result.tau:g}, delta {result.delta:g}, modularity {modularity:.3f}"
        print(f"Solved with affinity from {result.affinity_source}: {summary}.", file=sys.stderr)
        for name, share in result.attribute_shares.items():
            print(f"Of what the attributes said, {quoted(name)} gave {share:.0%}.", file=sys.stderr)
    if arguments.out:
        arguments.out.write_bytes(data)
    else:
        sys.stdout.buffer.write(data)  # UTF-8, whatever the console's encoding
        sys.stdout.buffer.flush()
    return 0


def _checked_suffix(arguments: argparse.Namespace) -> str:
    """The output's format. A path that cannot work is refused before the work, not after it."""
    out = arguments.out
    if out is None:
        return ".csv"
    suffix = out.suffix.lower() or ".csv"
    if suffix not in SUFFIXES:
        raise InputError(
            f"Cannot write {quoted(out.name)}. End its name with one of {_EXTENSIONS}."
        )
    if out.is_dir() or not out.parent.is_dir():
        raise InputError(f"Cannot write “{out}”. Name a file in a folder that exists.")
    for given in (arguments.file, arguments.seeds, arguments.node_table):
        if given and given.exists() and out.exists() and out.samefile(given):
            raise InputError(
                f"--out would overwrite the input {quoted(out.name)}. Name another file."
            )
    return suffix


def _attribute_names(given: tuple[str, ...], network: Network) -> tuple[str, ...]:
    """Commas may part the names too, unless they are part of one."""
    names: list[str] = []
    for text in given:
        names += [text] if text in network.attributes else map(str.strip, text.split(","))
    return tuple(names)


def _seeds(arguments: argparse.Namespace, network: Network) -> dict[str, str]:
    if arguments.seeds is None:
        return seeds_from_attribute(network, arguments.seeds_from)
    found = read_seed_file(arguments, network)
    if arguments.verbose:
        print(*found.decisions.lines, sep="\n", file=sys.stderr)
    if found.unknown:
        count = counted(len(found.unknown), "seed")
        _warn(f"left out {count} with no single match in the network: {listed(found.unknown, 20)}")
    return found.seeds


def _colours(result: Result) -> dict[Hashable, str]:
    names = (name for name in result.communities if name is not None)
    return dict(zip(names, PALETTE, strict=False))


def _warnings(result: Result) -> Iterator[str]:
    last = result.stages[-1]
    if result.remark:
        yield f"{result.remark} --strongest sets how many ties a node keeps"
    if unreached := int((last.assignment == NONE).sum()):
        yield f"{counted(unreached, 'node')} unreached, with no community: no path leads to a seed"
    if last.placed is not None and (placed := int(last.placed.sum())):
        yield f"{counted(placed, 'node')} placed by attributes alone, with no path to a seed"
    if result.attributes and not any(result.attribute_shares.values()):
        yield "the attributes say nothing about these communities, so the ties alone decide"
    if gaps := [stage.gap for stage in result.stages if stage.stopped != "gap"]:
        yield f"the solver stopped early, at its iteration limit, with a gap of {max(gaps):.2%}"
    if len(result.communities) == 1:
        yield "the seeds name only one community, so it takes all; try --no-exhaustive"
    elif is_collapsed(last):
        yield f"the partition collapsed at tau {result.tau:g}; try a larger --tau, or more seeds"


def _warn(text: str) -> None:
    print(f"tsos: warning: {text}.", file=sys.stderr)
