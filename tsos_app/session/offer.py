"""One more community that the app proposes."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from tsos_app.canvas.scene import Notice
from tsos_app.state.workspace import Workspace
from tsos_app.ui.wording import listed
from tsos_core.support.arrays import Ints


@dataclass(frozen=True, eq=False)
class Offer:
    """A seed, and the members that it would get. `place` counts the groups passed over."""

    question: Hashable
    seed: int
    slot: int
    members: Ints
    place: int

    def notice(self, workspace: Workspace) -> Notice:
        others = self.members[self.members != self.seed]
        hubs = others[np.argsort(-workspace.network.degrees[others], kind="stable")[:2]]
        text = (
            f"A group of {len(self.members):,} around {workspace.labels[self.seed]}, "
            f"with {listed([workspace.labels[node] for node in hubs])}."
        )
        more = ("find", "Next"), ("decline", "Close")
        return Notice(text, action="adopt", label="Adopt", more=more)
