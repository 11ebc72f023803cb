"""Colours a picture by something other than its communities, and dresses its edges."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import cycle

import numpy as np

from tsos_app.canvas.scene import Key, Measure, Picture
from tsos_app.session.answers import slot_list
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import AMOUNT, PALETTE, blend
from tsos_core.analysis.attributes import FEW_VALUES, numbers_of
from tsos_core.analysis.truth import Truth, match_through_seeds, truth_of
from tsos_core.graph.coreness import coreness
from tsos_core.graph.network import Network, derived, own_weights
from tsos_core.method.result import Result
from tsos_core.method.stage import NONE, Stage
from tsos_core.method.uncertainty import uncertainty
from tsos_core.support.arrays import Floats, Ints

_MOST_CATEGORIES = 64
_PRIOR_LEVELS = 6
_UNEVEN = 4  # the heaviest twentieth of the weights over their median
_PALE = "#f1f3f6"


def colourings(workspace: Workspace) -> dict[str, str]:
    """Each value of `View.colour_by` that makes sense here, with its title."""
    truth = workspace.truth_attribute
    return {
        "community": "Community",
        "uncertainty": "Uncertainty",
        "prior": "Prior p",
        "coreness": "Coreness",
        **({} if workspace.truth is None else {"truth": "Truth"}),
        **{f"attribute:{a}": f"Attribute: {a}" for a in workspace.short_attributes if a != truth},
        **{f"pi:{slot}": f"π of {name}" for slot, name in workspace.names.items()},
    }


def coloured(
    picture: Picture,
    choice: str,
    workspace: Workspace,
    result: Result | None,
    stage: Stage | None,
    rated: bool = True,
) -> Picture:
    """The picture as it is where the choice needs an answer that it does not have."""
    kind, _, argument = choice.partition(":")
    titles, network = colourings(workspace), workspace.network
    if choice not in titles:
        return picture
    if kind == "coreness":
        return by_amount(picture, coreness(network), "coreness")
    if kind == "attribute":
        return _by_attribute(picture, network, argument)
    if kind == "truth" and workspace.truth:
        return _by_truth(picture, workspace, workspace.truth, result)
    if result is None or stage is None:
        return picture
    if kind == "prior":
        return by_prior(picture, result, stage, workspace.colours)
    if kind == "uncertainty" and rated:
        return by_amount(picture, uncertainty(network, result, stage).round(2), kind, (0, 1))
    if kind == "pi" and int(argument) in result.communities:
        return by_amount(
            picture, stage.pi[:, result.communities.index(int(argument))], titles[choice]
        )
    return picture


def by_amount(
    picture: Picture, values: Floats | Ints, name: str, span: tuple[float, float] | None = None
) -> Picture:
    """On the ramp; a NaN stays uncoloured."""
    low, high = span or (np.nanmin(values), np.nanmax(values))
    share = (values - low) / ((high - low) or 1)
    shades = np.where(np.isnan(share), NONE, np.rint(share * (len(AMOUNT) - 1))).astype(np.int8)
    measures = [measure for measure in picture.measures if measure.name != name]
    return replace(
        picture,
        shades=shades,
        shade_colours=AMOUNT,
        measures=(*measures, Measure(name, values)),
        legend=(*picture.legend, Key("ramp", f"{name}, {low:.3g} to {high:.3g}", AMOUNT)),
    )


def by_prior(
    picture: Picture, result: Result, stage: Stage, own: Mapping[int, str] | None = None
) -> Picture:
    """In the colour of the prior's favourite community, paler as its lead shrinks."""
    best, even = stage.p.max(axis=1), 1 / len(result.communities)
    lead = (best - even) / ((1 - even) or 1)
    levels = np.ceil(lead * _PRIOR_LEVELS).clip(1, _PRIOR_LEVELS) - 1
    shades = np.where(
        np.ptp(stage.p, axis=1) > 0, stage.p.argmax(axis=1) * _PRIOR_LEVELS + levels, NONE
    )
    colours = [
        blend(_PALE, (own or {}).get(slot) or PALETTE[slot], (level + 2) / (_PRIOR_LEVELS + 1))
        for slot in slot_list(result)
        for level in range(_PRIOR_LEVELS)
    ]
    keys = (
        Key("ramp", "prior, weak to strong", colours[:_PRIOR_LEVELS]),
        Key("swatch", "no evidence"),
    )
    return replace(
        picture,
        shades=shades.astype(np.int16),
        shade_colours=colours,
        measures=(
            *picture.measures,
            in_hundredths("largest p", best),
        ),
        legend=(*picture.legend, *keys),
    )


def _by_truth(
    picture: Picture, workspace: Workspace, truth: Truth, result: Result | None
) -> Picture:
    """A true community takes the colour of the user's community that stands for it."""
    matched = (
        zip(match_through_seeds(result, truth), slot_list(result), strict=True) if result else ()
    )
    own = {int(column): workspace.colours.get(slot) for column, slot in matched}
    taken = set(workspace.seeds.values())
    free = cycle([colour for slot, colour in enumerate(PALETTE) if slot not in taken] or PALETTE)
    columns = range(min(len(truth.names), len(PALETTE)))
    colours = [own.get(column) or next(free) for column in columns]
    return _by_category(picture, truth, colours)


def _by_attribute(picture: Picture, network: Network, attribute: str) -> Picture:
    groups = truth_of(network, attribute)
    if len(groups.names) > FEW_VALUES and (numbers := numbers_of(network, attribute)) is not None:
        return by_amount(picture, numbers, attribute)
    picture = replace(picture, measures=(*picture.measures, words_of(attribute, groups)))
    return _by_category(picture, groups, list(PALETTE[: len(groups.names)]))


def _by_category(picture: Picture, groups: Truth, colours: list[str]) -> Picture:
    """Only the commonest values get a colour, since more could not be told apart."""
    sizes = np.bincount(groups.columns[groups.known], minlength=len(groups.names))
    shown = np.sort(np.argsort(-sizes, kind="stable")[:_MOST_CATEGORIES])
    colours = colours if len(shown) == len(groups.names) else list(PALETTE[: len(shown)])
    shade = np.full(len(groups.names) + 1, NONE, dtype=np.int8)
    shade[shown] = range(len(shown))
    shades = shade[groups.columns]
    keys = [Key("swatch", groups.names[c], [colours[place]]) for place, c in enumerate(shown)]
    others = len(groups.names) - len(shown)
    if (shades == NONE).any():
        keys.insert(0, Key("swatch", f"{others:,} rarer values, or none" if others else "no value"))
    return replace(picture, shades=shades, shade_colours=colours, legend=(*picture.legend, *keys))


def in_hundredths(name: str, shares: Floats) -> Measure:
    """A tooltip line with a number from 0 to 1, in one byte a node."""
    return Measure(name, np.rint(100 * shares).astype(np.uint8), 0.01)


def words_of(name: str, groups: Truth) -> Measure:
    """A tooltip line with each node's group."""
    columns = groups.columns.astype(np.int8) if len(groups.names) < 2**7 else groups.columns
    return Measure(name, columns, words=groups.names)


def draws_weights(network: Network, view: View) -> bool:
    """Unless the user has chosen, it does where they are very uneven."""

    def are_uneven() -> bool:
        weights = own_weights(network)
        return bool(len(weights) and np.quantile(weights, 0.95) >= _UNEVEN * np.median(weights) > 0)

    return (
        derived(network, "uneven", are_uneven) if view.edge_weights is None else view.edge_weights
    )


def with_widths(picture: Picture, values: Floats, name: str) -> Picture:
    """Edges wider where the value is larger. The widest are capped, or the rest would vanish."""
    top = float(np.quantile(values, 0.97)) if len(values) else 0.0
    widths = (255 * np.clip(values / (top or 1), 0, 1)).astype(np.uint8)
    return replace(picture, edge_widths=widths, legend=(*picture.legend, Key("wide_edge", name)))


def with_cut(picture: Picture, network: Network, assignment: Ints) -> Picture:
    ends = assignment[network.edges]
    cut = np.flatnonzero(ends[:, 0] != ends[:, 1])
    return replace(
        picture, marked_edges=cut, legend=(*picture.legend, Key("marked_edge", "cut edge"))
    )
