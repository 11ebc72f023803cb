"""The Streamlit components: the boards' code, sent once, and a board or a sheet, at every click."""

import hashlib
import os
import re
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.scriptrunner_utils.script_requests import ScriptRequestType

from tsos_app.canvas.encoding import pack
from tsos_app.canvas.scene import Scene
from tsos_app.canvas.sheet import Block
from tsos_app.turns import has_company
from tsos_app.ui.glossary import MEANINGS, SYMBOLS, WORDS
from tsos_app.ui.palette import ON_DARK, PALETTE

_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import .* from "(\..+)";\n', re.MULTILINE)
# The browser draws all that arrives together in one go. Sent alone, new colours show sooner.
_HEAD_START = 0.08
_KEPT = 3  # payloads of each kind, as in payloads.js
GLOSSARY = {"meanings": MEANINGS, "symbols": SYMBOLS, "words": WORDS}

Payload = dict[str, Any]
# The events that name no node by its position, and no community.
FOR_ANY_NETWORK = ("view", "undo", "redo", "page", "sketch")


@cache
def bundle(entry: str) -> str:
    """The entry and the modules that it imports, as one module: a component takes only one."""
    sources: dict[Path, str] = {}

    def include(path: Path) -> None:
        if (path := Path(os.path.normpath(path))) not in sources:
            source = path.read_text(encoding="utf-8")
            for imported in _IMPORT.findall(source):
                include(path.parent / imported)
            sources[path] = _IMPORT.sub("", source)

    include(_HERE / "js" / entry)
    return "\n".join(sources.values())


@cache
def _code_version() -> str:
    """By which an open page tells that the server was updated."""
    code = bundle("library.js") + bundle("storage/autosave.js")
    return hashlib.blake2b(code.encode(), digest_size=8).hexdigest()


@cache
def board_css() -> str:
    return "".join(path.read_text(encoding="utf-8") for path in sorted(_HERE.glob("*.css")))


@cache
def _script(entry: str) -> str:
    """The entry's code, behind a function that takes the data out of `_mount`'s list."""
    code = bundle(f"{entry}.js").replace("export default", "const componentEntry =")
    return (
        f"{code};\nexport default (given) => componentEntry({{ ...given, data: given.data[0] }});"
    )


def _mount(entry: str, key: str, data: dict[str, Any], **callbacks: Any) -> None:
    """Registered on use: the registry belongs to the running server, not to this module.

    The data goes in a list. Streamlit would search a dict for frames, and load pandas to do so.
    """
    name = re.sub(r"\W", "_", f"tsos_{entry}")
    st.components.v2.component(name, js=_script(entry))(key=key, data=[data], **callbacks)


@dataclass(frozen=True)
class Past:
    """What a tab held before this visit: another visit's key and Explore's address, or "".

    `here` is its present address, if it has connected again without a reload.
    """

    visit: str
    address: str
    here: str | None


def past_of_tab(visit: str) -> Past | None:
    """None until the tab has said."""
    match (st.session_state.get("tab") or {}).get("past"):
        case {"now": now, "visit": str(key), "address": str(address), **rest} if now == visit:
            return Past(key, address, str(rest["here"]) if "here" in rest else None)
    return None


def browser_has_spoken() -> bool:
    """Whether another run of the page waits for this one. Streamlit has no public way to ask."""
    context = get_script_run_ctx(suppress_warning=True)
    requests = context and context.script_requests
    return not requests or requests._state != ScriptRequestType.CONTINUE


def mount_library(page_css: str, visit: str, resumed: bool, ask: bool) -> None:
    """With `ask`, the tab answers even if it held no visit before."""
    data: dict[str, Any] = {"palette": PALETTE, "css": board_css(), "page_css": page_css}
    data |= {"on_dark": ON_DARK, "glossary": GLOSSARY}
    data |= {"visit": visit, "resumed": resumed, "ask": ask, "version": _code_version()}
    _mount("library", "tab", data, on_past_change=lambda: None)


@dataclass
class Channel:
    """Python's end of the channel to one board; channel.js is the other."""

    name: str
    visit: str
    acknowledged: int = 0
    heard: int = 0
    turn: int = 0
    sent: dict[str, list[str]] = field(default_factory=dict)
    graph: str | None = None
    clicked: bool = False
    polled: bool = False  # the message for this run of the page only asks again

    def events(self) -> Iterator[dict[str, Any]]:
        """The events not yet applied, in order, less those that meant an earlier network."""
        message = (st.session_state.get(f"channel-{self.name}") or {}).get("message")
        self.polled = False
        if not message or message["visit"] != self.visit or message["number"] <= self.heard:
            return
        self.heard = message["number"]
        self.polled = not (message["events"] or message["missing"])
        for kind in message["missing"]:
            self.sent.pop(kind, None)
        for event in message["events"]:
            if event["sequence"] > self.acknowledged:
                self.acknowledged = event["sequence"]
                self.clicked |= event["type"] == "seed"
                if event["graph"] == self.graph or event["type"] in FOR_ANY_NETWORK:
                    yield event

    def show(
        self, scene: Scene, graph: Payload | None, story: Payload | None, **more: Payload | None
    ) -> None:
        """Mount the board. `more` are the nodes' `facts` and `sizes`."""
        data = self.message(scene, graph, story, **more)
        _mount("mount", f"channel-{self.name}", data, on_message_change=lambda: None)
        if self.clicked and not has_company():
            time.sleep(_HEAD_START)
        self.clicked = False

    def message(
        self, scene: Scene, graph: Payload | None, story: Payload | None, **more: Payload | None
    ) -> dict[str, Any]:
        """The scene, with whichever of the payloads the browser lacks."""
        wanted, payloads = {"graph": graph, "story": story, **more}, {}
        for kind, payload in wanted.items():
            if payload:
                held = self.sent.get(kind, [])
                if payload["id"] not in held:
                    payloads[kind] = payload
                others = [old for old in held if old != payload["id"]]
                self.sent[kind] = [*others, payload["id"]][-_KEPT:]
        self.graph = graph["id"] if graph else None
        self.turn += 1
        facts = vars(scene) | {
            "payloads": {kind: one and one["id"] for kind, one in wanted.items()}
        }
        del facts["seeds"]
        facts |= {"seed_nodes": list(scene.seeds), "seed_slots": list(scene.seeds.values())}
        facts |= {"acknowledged": self.acknowledged, "visit": self.visit}
        turn = f"{id(self):x} {self.turn}"
        return {"board": self.name, "turn": turn, "payloads": payloads, "scene": pack(facts)}


def show_sheet(name: str, blocks: Iterable[Block]) -> None:
    _mount("sheet-mount", f"sheet-{name}", pack(list(blocks)))


def report_from_storage(visit: str) -> dict[str, Any] | None:
    report = (st.session_state.get("storage") or {}).get("report")
    return report if report and report["visit"] == visit else None


def mount_storage(order: dict[str, Any]) -> None:
    """explore/autosave.py explains the order, and the report that comes back."""
    data = order | {"version": _code_version()}
    _mount("storage/autosave", "storage", data, on_report_change=lambda: None)


def asking_for_afterthoughts(about: str) -> dict[str, Any] | None:
    asking = (st.session_state.get("afterthoughts") or {}).get("asking")
    return asking if asking and asking["about"] == about else None


def mount_afterthoughts(data: dict[str, Any]) -> None:
    """explore/afterthoughts.py explains them."""
    _mount("afterthoughts-mount", "afterthoughts", data, on_asking_change=lambda: None)
