"""The user's choices as JSON: the part that links and project files share. See docs/formats.md.

What later versions added may be left out, so the same code reads them all, and links stay short.
"""

from dataclasses import asdict, replace
from typing import Any

from tsos_app.state.dataset import Dataset
from tsos_app.state.evidence import in_order
from tsos_app.state.narrowing import KINDS, Filter
from tsos_app.state.view import MARKS, STEPS, View
from tsos_app.state.workspace import LAYOUTS, Community, Layout, Outside, Place, Workspace
from tsos_app.ui.palette import OTHER
from tsos_core.errors import InputError
from tsos_core.method.settings import MOST_COMMUNITIES, Settings
from tsos_core.support.wording import encodable

MOST_STAGES = 10
_SWITCHES = ("side_by_side", "mark_wrong", "edge_widths", "cut_edges")
_SETTINGS = ("tau", "delta", "stages", "prior", "affinity", "solver")
_LATER_SETTINGS = ("exhaustive", "breadth", "strongest")
_LATER_VIEW = {"edge_weights": bool, "size_by": str, "community_names": bool, "hold_lit": bool}


def choices_to_json(workspace: Workspace, view: View) -> dict[str, Any]:
    chosen = workspace.by_id()
    seeds: dict[int, list[str]] = {slot: [] for slot in workspace.names_and_other}
    for node, slot in chosen.seeds.items():
        seeds[slot].append(node)
    later = {
        "other": seeds[OTHER],
        "narrowing": [_set_only(asdict(step)) for step in workspace.filters],
        "layout": workspace.layout != Layout() and _set_only(asdict(workspace.layout)),
        "hide_truth": workspace.truth_hidden,
        "moved_before": {node: list(place) for node, place in workspace.moved_before.items()},
        "evidence": list(workspace.evidence),
        "corrections": dict(chosen.corrections),
    }
    settings = {name: getattr(workspace.settings, name) for name in (*_SETTINGS, *_LATER_SETTINGS)}
    if settings["strongest"] == Settings.strongest:
        del settings["strongest"]
    later_view = {name: getattr(view, name) for name in (*_LATER_VIEW, "hidden_marks")}
    return {
        "communities": [
            {
                "slot": c.slot,
                "name": c.name,
                "seeds": seeds[c.slot],
                **_set_only({"colour": c.colour}),
            }
            for c in workspace.communities
        ],
        "settings": settings,
        "truth": workspace.truth_attribute,
        "moved": {node: list(place) for node, place in chosen.moved.items()},
        "view": {
            "stage": STEPS[min(max(view.step, 0), len(STEPS) - 1)],
            "colour_by": view.colour_by,
            **{name: getattr(view, name) for name in _SWITCHES},
            **{name: now for name, now in later_view.items() if now != getattr(View, name)},
        },
        **_set_only(later),
        **({} if workspace.name_attribute is None else {"names": workspace.name_attribute}),
        **({} if workspace.seed_attribute is None else {"seeds_from": workspace.seed_attribute}),
    }


def _set_only(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}


def choices_from_json(stored: Any, dataset: Dataset) -> tuple[Workspace, View]:
    """Checks every field, since anyone can write a link or a file."""
    communities: list[Community] = []
    seeds = {_node(node, dataset): OTHER for node in _optional(stored, "other", [])}
    entries = part(stored, "communities", list)
    for entry in entries:
        community = Community(part(entry, "slot", int), text(entry, "name"))
        if not 0 <= community.slot < MOST_COMMUNITIES or not community.name.strip():
            raise InputError("A community has no name, or no valid colour slot.")
        if any(community.slot == c.slot or community.name == c.name for c in communities):
            raise InputError(f"The community “{community.name}” is listed twice.")
        communities.append(community)
        seeds |= {_node(node, dataset): community.slot for node in part(entry, "seeds", list)}
    truth = _attribute(stored, "truth", dataset)
    seed_attribute = _attribute(stored, "seeds_from", dataset) if "seeds_from" in stored else None
    moved, moved_before = (
        {_node(node, dataset): _place(at) for node, at in places.items()}
        for places in (part(stored, "moved", dict), _optional(stored, "moved_before", {}))
    )

    workspace = Workspace(
        dataset,
        tuple(communities),
        settings=_settings(part(stored, "settings", dict)),
        truth_attribute=truth,
        layout=_layout(_optional(stored, "layout", {"kind": Layout.kind}), dataset),
        name_attribute=text(stored, "names") if "names" in stored else None,
        truth_hidden=_optional(stored, "hide_truth", False),
        seed_attribute=seed_attribute,
    ).narrowed(map(_filter, _optional(stored, "narrowing", [])))
    workspace = workspace.tuned(attributes=_evidence(stored, dataset))
    for entry in entries:
        if "colour" in entry:
            workspace = workspace.recoloured(entry["slot"], text(entry, "colour"))
    workspace = replace(workspace, moved_before=moved_before)
    chosen = Outside(seeds, moved, _corrections(stored, workspace, seeds))
    return workspace.with_by_id(chosen), _view(part(stored, "view", dict))


def _corrections(stored: Any, workspace: Workspace, seeds: dict[str, int]) -> dict[str, int]:
    corrections = _optional(stored, "corrections", {})
    for node, slot in corrections.items():
        is_community = type(slot) is int and slot in workspace.names_and_other
        if _node(node, workspace.dataset) in seeds or not is_community:
            raise InputError(f"Its correction of {node!r:.60} is damaged.")
    return dict(corrections)


def _attribute(stored: Any, key: str, dataset: Dataset) -> str | None:
    name = part(stored, key, str, type(None))
    if name is not None and name not in dataset.network.attributes:
        raise InputError(f"Its {key}, {name!r:.60}, is no attribute of the network.")
    return name


def _evidence(stored: Any, dataset: Dataset) -> tuple[str, ...]:
    names = _texts(stored, "evidence")
    if unknown := set(names).difference(in_order(dataset.network, names)):
        raise InputError(f"Its evidence, {min(unknown)!r:.60}, is no attribute of the network.")
    return names


def _settings(stored: dict[str, Any]) -> Settings:
    names = [*_SETTINGS, *(name for name in _LATER_SETTINGS if name in stored)]
    settings = Settings(**{name: part(stored, name, str, int, float, bool) for name in names})
    if settings.stages > MOST_STAGES:
        raise InputError(f"It asks for {settings.stages} stages; the app runs up to {MOST_STAGES}.")
    return settings


def _view(stored: dict[str, Any]) -> View:
    if part(stored, "stage", str) not in STEPS:
        raise InputError(f"Its stage is none of {', '.join(STEPS)}.")
    view = View(
        step=STEPS.index(stored["stage"]),
        colour_by=text(stored, "colour_by"),
        hidden_marks=tuple(mark for mark in _texts(stored, "hidden_marks") if mark in MARKS),
        **{name: part(stored, name, bool) for name in _SWITCHES},
    )
    later: dict[str, Any] = {
        name: text(stored, name) if kind is str else part(stored, name, kind)
        for name, kind in _LATER_VIEW.items()
        if name in stored
    }
    return replace(view, **later)


def _filter(stored: Any) -> Filter:
    kind = part(stored, "kind", str)
    number = part(stored, "number", int, float) if "number" in stored else 0
    if kind not in KINDS or not (0 if kind == "around" else -1e300) <= number <= 1e300:
        raise InputError("A step of its narrowing is damaged.")
    name = text(stored, "name") if "name" in stored else ""
    return Filter(kind, number, name, _texts(stored, "values"))


def _layout(stored: Any, dataset: Dataset) -> Layout:
    kind, axes = part(stored, "kind", str), _texts(stored, "axes")
    groups, network = _optional(stored, "groups", []), dataset.network
    has_axes = len(axes) == 2 * (kind == "attributes") and set(axes) <= set(network.attributes)
    has_groups = len(groups) == len(network.nodes) * (kind == "grouped")
    if kind not in LAYOUTS or not has_axes or not has_groups or not are_slots(groups):
        raise InputError("Its layout is damaged.")
    return Layout(kind, axes, tuple(groups))


def are_slots(values: list[Any]) -> bool:
    """Those of communities, or the negative ones that stand for none."""
    return all(type(slot) is int and OTHER <= slot < MOST_COMMUNITIES for slot in values)


def part(stored: Any, name: str, *kinds: type) -> Any:
    """A field of a JSON object, which must be of one of these kinds."""
    if not isinstance(stored, dict) or name not in stored or type(stored[name]) not in kinds:
        raise InputError(f"Its “{name}” is missing or damaged.")
    return stored[name]


def _optional(stored: Any, name: str, default: Any) -> Any:
    is_absent = isinstance(stored, dict) and name not in stored
    return default if is_absent else part(stored, name, type(default))


def text(stored: Any, name: str) -> str:
    return encodable(part(stored, name, str))


def _texts(stored: Any, name: str) -> tuple[str, ...]:
    return tuple(text({name: value}, name) for value in _optional(stored, name, []))


def _node(node: Any, dataset: Dataset) -> str:
    if not isinstance(node, str) or node not in dataset.network.index:
        raise InputError(f"It names a node, {node!r:.60}, that the network does not have.")
    return node


def _place(place: Any) -> Place:
    match place:
        case [int() | float() as x, int() | float() as y] if abs(x) < 1e30 and abs(y) < 1e30:
            return float(x), float(y)
    raise InputError("The place of a moved node is not two numbers.")
