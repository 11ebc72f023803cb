"""A file that is a new version of the network before it may take over the work done on that."""

from dataclasses import replace

import numpy as np

from tsos_app.canvas.drawing import has_positions, positions_so_far
from tsos_app.canvas.scene import Notice
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Dataset
from tsos_app.state.workspace import Workspace
from tsos_app.ui.palette import OTHER
from tsos_app.ui.wording import counted, listed
from tsos_core.graph.network import Network, derived, fingerprint
from tsos_core.layout.extension import extended
from tsos_core.support.arrays import Ints

_LEAST_SHARED = 1 / 3  # of the smaller network


def earlier_version(visit: Visit) -> Workspace | None:
    """The work before this upload, while nothing has been done on the upload itself."""
    new = visit.workspace
    if new.dataset.upload is None or new.by_id().seeds:
        return None
    steps = reversed(visit.history.past)
    old = next((step for step in steps if step.identity != new.identity), None)
    if old is None or old.dataset.source or not (old.by_id().seeds or old.by_id().moved):
        return None
    key = "succeeds", fingerprint(old.dataset.network), old.dataset.title == new.dataset.title
    is_later = derived(new.dataset.network, key, lambda: _are_versions(old.dataset, new.dataset))
    return old if is_later else None


def _are_versions(old: Dataset, new: Dataset) -> bool:
    """Any two numbered networks share their ids, so those must share a name or edges too."""
    before, now = old.network, new.network
    places = _places_in(before, now)
    shared = [node for node in now.nodes if node in before.index]
    if len(shared) < _LEAST_SHARED * min(len(before.nodes), len(now.nodes)):
        return False
    if old.title == new.title or not all(map(str.isdigit, shared)):
        return True
    pairs = places[now.edges], before.edges
    later, earlier = (np.sort(ends) @ [len(before.nodes), 1] for ends in pairs)
    return bool(np.isin(later, earlier).sum() >= _LEAST_SHARED * min(len(later), len(earlier)))


def _places_in(before: Network, now: Network) -> Ints:
    """For each node, where it was among the earlier nodes, or -1."""
    return np.array([before.index.get(node, -1) for node in now.nodes])


def offer_to_carry_over(visit: Visit) -> Notice | None:
    if (old := earlier_version(visit)) is None:
        return None
    now = visit.workspace.dataset.network
    what = "communities and seeds" if has_positions(now) else "communities, seeds and positions"
    text = f"This looks like a new version of {old.dataset.title}. {_about_seeds(old, now)}"
    return Notice(f"{text} Keep its {what}?", action="carry_over", label="Keep them")


def _about_seeds(old: Workspace, now: Network) -> str:
    whole = replace(old, filters=())
    seeds = [node for node, slot in old.by_id().seeds.items() if slot != OTHER]
    gone = [whole.labels[whole.network.index[node]] for node in seeds if node not in now.index]
    if not gone:
        return "No seed is gone." if seeds else ""
    return f"{counted(len(gone), 'seed is', 'seeds are')} gone: {listed(gone, 20)}."


def carry_over(visit: Visit) -> None:
    if (old := earlier_version(visit)) is None:
        return
    new = visit.workspace
    network = _with_what_was_known(old.dataset.network, new.dataset.network)
    carried = old.on(replace(new.dataset, network=network))
    if not (has_positions(new.dataset.network) or old.layout.groups):
        carried = carried.with_by_id(old.by_id())  # the dragged nodes too
    # The earlier version stays among the recent work, as it was.
    visit.change(lambda _: replace(carried, identity=new.identity, saved=None))
    if len(carried.by_id().seeds) < len(old.by_id().seeds) and (gone := _about_seeds(old, network)):
        visit.notice = Notice(gone, "warning")


def _with_what_was_known(before: Network, now: Network) -> Network:
    """The positions, names and attributes that the new file does not give itself."""
    places = _places_in(before, now)
    attributes = {
        name: tuple(values[place] if place >= 0 else "" for place in places)
        for name, values in before.attributes.items()
        if name not in now.attributes
    }
    labels = tuple(
        before.labels[place] if place >= 0 and label == node else label
        for node, label, place in zip(now.nodes, now.labels, places, strict=True)
    )
    positions, drawn = now.positions, positions_so_far(before)
    if drawn is not None and not has_positions(now):
        positions = extended(now, drawn[places], places >= 0)
    attributes = {**now.attributes, **attributes}
    return replace(now, labels=labels, attributes=attributes, positions=positions)
