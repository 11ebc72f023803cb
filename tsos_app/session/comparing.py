"""The answers of other methods to the visitor's network, computed only while they are looked at."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from tsos_app.session.jobs import Jobs
from tsos_app.state.workspace import Workspace
from tsos_core.experiments.other_methods import OTHER_METHODS, can_manage, partition_by
from tsos_core.support.arrays import Ints
from tsos_core.support.progress import Progress

DETAIL = "Methods"  # the view under Details that asks for them


@dataclass(frozen=True, eq=False)
class Comparison:
    """The partitions that are ready, and the methods that are to be drawn beside ours."""

    partitions: Mapping[str, Ints] = field(default_factory=dict)
    drawn: Sequence[str] = ()
    pending: bool = False
    error: str = ""

    @property
    def key(self) -> tuple[object, ...]:
        """Equal while the pictures are."""
        return tuple(
            (m, hash(self.partitions[m].tobytes())) for m in self.drawn if m in self.partitions
        )


def compare(jobs: Jobs, workspace: Workspace, drawn: Sequence[str]) -> Comparison:
    """A new seed restarts only the method that uses it."""
    network, seeds = workspace.network, workspace.seeds
    methods = [method for method in OTHER_METHODS if can_manage(method, network)]

    def run(chosen: list[str], progress: Progress) -> Iterator[dict[str, Ints]]:
        ready: dict[str, Ints] = {}
        for method in chosen:
            ready = ready | {method: partition_by(method, network, seeds, progress)}
            yield ready

    seeded, unseeded = methods[:1], methods[1:]
    both = [
        jobs.ensure("seeded", (network, frozenset(seeds.items())), lambda p: run(seeded, p)),
        jobs.ensure("unseeded", (network, len(set(seeds.values()))), lambda p: run(unseeded, p)),
    ]
    ended = [job.wait(0.05) for job in both]
    return Comparison(
        {method: found for job in both for method, found in (job.latest or {}).items()},
        [method for method in methods if method in drawn],
        not all(ended),
        " ".join(str(job.error) for job in both if job.error),
    )
