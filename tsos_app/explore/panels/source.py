"""Which network: a sample, a generator, a file or pasted lines."""

import streamlit as st

from tsos_app.explore.loading import dismiss_refusal, load_as, load_example, preview_file
from tsos_app.explore.panels.dropping import show_uploader
from tsos_app.explore.panels.recent import open_recent
from tsos_app.session.trials import NETWORK, NODES, SEEDS, Trial
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import GENERATORS, Upload
from tsos_app.state.examples import has_showcase_seeds
from tsos_app.state.links import OWN
from tsos_app.ui.widgets import bind, say
from tsos_app.ui.wording import counted
from tsos_core.datasets.samples import samples
from tsos_core.files.read import ListsNodes

_PASTE, _MANAGE, _RECENT = "paste", "manage", "recent:"
_MOST_RECENT = 5
_OFFERS = {NODES: "Add as a node table", SEEDS: "Use as the seeds"}


def show_source(visit: Visit) -> None:
    dataset = visit.workspace.dataset
    titles = _titles(visit)

    def choose(source: str) -> None:
        if source in (*GENERATORS, _PASTE):
            visit.look(panel="Data")
        if source == _MANAGE:
            open_recent(visit)
        elif source.startswith(_RECENT):
            visit.ask_for(source.removeprefix(_RECENT))
        elif source not in (OWN, _PASTE):
            load_example(visit, source)

    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        current = dataset.source or OWN
        choice = bind("network", current, choose, titles)
        st.selectbox(
            "Network",
            titles,
            list(titles).index(current),
            titles.__getitem__,
            label_visibility="collapsed",
            **choice,
        )
        show_uploader(visit)
    network = dataset.network
    size = f"{counted(len(network.nodes), 'node')} and {counted(len(network.edges), 'edge')}."
    text = dataset.description if dataset.source in samples() else f"{size} {dataset.description}"
    if has_showcase_seeds(visit.workspace):
        text += " These seeds were chosen to show what the second stage is for."
    say(text, "quiet")
    _show_files(visit)
    if refusal := visit.scratch.refusal:
        _show_refusal(visit, refusal)


def _titles(visit: Visit) -> dict[str, str]:
    """The user's own work first, and then what they can start from."""
    dataset, storage = visit.workspace.dataset, visit.storage
    starts = {name: sample.title for name, sample in samples().items()}
    starts |= {name: generator.title for name, generator in GENERATORS.items()}
    starts[_PASTE] = "Paste a few lines…"
    own = {} if dataset.source else {OWN: dataset.title}
    others = [one for one in storage.newest_first() if one.id != storage.id_of(visit.workspace)]
    for entry in others[:_MOST_RECENT]:
        own[_RECENT + entry.id] = f"{entry.title} · {counted(entry.seeds, 'seed')}"
    if storage.entries:
        own[_MANAGE] = "Open or delete recent work…"
    # Streamlit knows a choice by its label, so no two may read the same.
    titles: dict[str, str] = {}
    for name, title in own.items():
        while title in (*starts.values(), *titles.values()):
            title += " (yours)" if name == OWN else " (earlier)"
        titles[name] = title
    return titles | starts


def _show_files(visit: Visit) -> None:
    """A way to the preview of each file that the work came from."""
    dataset = visit.workspace.dataset
    files = []
    if dataset.upload and dataset.reading and dataset.reading.preview:
        files.append(("Preview", dataset.upload, NETWORK))
    for number, table in enumerate(dataset.node_tables, 1):
        files.append((f"Node table {number}".removesuffix(" 1"), table, NODES))
    if seeds := visit.scratch.seeds_file.get(dataset.network.nodes):
        files.append(("Seeds file", seeds, SEEDS))
    if files:
        with st.container(horizontal=True, gap="small", key="files"):
            for label, *file in files:
                arguments = (visit, *file)
                icon = ":material/table_view:"
                st.button(label, icon=icon, type="tertiary", on_click=preview_file, args=arguments)


def _show_refusal(visit: Visit, trial: Trial) -> None:
    upload, message = trial.upload, str(trial.refusal)
    if trial.offers:
        say(f"{upload.name} seems to list nodes of this network, and not edges.", "question")
    else:
        if isinstance(trial.refusal, ListsNodes):
            message = "It lists nodes but has no edges. Open its edge table, and it will be added."
        say(f"{upload.name} was not loaded, and your work is as it was.\n{message}", "problem")
    with st.container(horizontal=True, gap="xsmall"):
        for purpose in trial.offers:
            st.button(
                _OFFERS[purpose],
                type="primary" if purpose == trial.offers[0] else "secondary",
                on_click=load_as,
                args=(visit, Upload(upload.data, upload.name), purpose),
            )
        if trial.decisions.preview or trial.decisions.choices:
            arguments = (visit, upload, trial.purpose, trial.waiting)
            st.button("Read it another way", on_click=preview_file, args=arguments)
        st.button("Dismiss", on_click=dismiss_refusal, args=(visit,))
