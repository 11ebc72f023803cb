"""A class on one server, over loopback: python -m benchmarks.classroom.

Each visitor speaks Streamlit's protocol as the board does, so the times are the server's side.
Every answer is checked against that visitor's own seeds, and the last against `detect`.
"""

import asyncio
import base64
import json
import random
import time
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.cases import print_header, print_row
from tests.browser.driver import Server, running_app
from tsos_app.session.answers import slots_of, solved
from tsos_app.state.examples import example
from tsos_app.state.workspace import Workspace

SECONDS = 42  # which the short path fills
PAUSE = LESSON_PAUSE = 3.0
SMALL = ("karate", "dolphins", "polbooks", "football")
_TIMEOUT = 120


@dataclass
class Visitor:
    source: str
    chance: random.Random
    workspace: Workspace
    connection: ClientConnection
    page: str
    scene: dict[str, Any] = field(default_factory=dict)
    payloads: dict[str, Any] = field(default_factory=dict)
    widget: tuple[str, str] = ("", "")
    thoughts: dict[str, Any] = field(default_factory=dict)
    thinker: tuple[str, str] = ("", "")
    clicks: int = 0
    messages: int = 0

    @classmethod
    async def arrive(cls, server: Server, source: str, number: int, page: str = "") -> "Visitor":
        address = server.url.replace("http", "ws") + "/_stcore/stream"
        connection = await connect(address, max_size=None, proxy=None, open_timeout=_TIMEOUT)
        visitor = cls(source, random.Random(number), example(source), connection, page)
        await visitor.ask(None)
        return visitor

    async def ask(self, events: list[dict[str, Any]] | None) -> None:
        """Send, and then poll as the board does until the answer has settled."""
        while True:
            request = BackMsg()
            request.rerun_script.page_name = self.page
            request.rerun_script.query_string = (
                "path=short" if self.page else f"network={self.source}"
            )
            if events is not None:
                self.messages += 1
                message = {
                    "visit": self.scene["visit"],
                    "events": events,
                    "missing": [],
                    "number": self.messages,
                }
                state = request.rerun_script.widget_states.widgets.add()
                state.id, request.rerun_script.fragment_id = self.widget
                state.json_value = json.dumps({"message": message})
            await self.connection.send(request.SerializeToString())
            await asyncio.wait_for(self._hear_a_run(), _TIMEOUT)
            if not self.scene["pending"]:
                return
            events = []
            await asyncio.sleep(0.04)

    async def pause_until(self, due: float) -> None:
        """Meanwhile it asks for the afterthoughts, as the board does."""
        while (
            self.thoughts.get("pending") and time.monotonic() + self.thoughts["pause"] / 1000 < due
        ):
            await asyncio.sleep(self.thoughts["pause"] / 1000)
            request = BackMsg()
            state = request.rerun_script.widget_states.widgets.add()
            state.id, request.rerun_script.fragment_id = self.thinker
            asking = {"about": self.thoughts["about"], "has_sureness": False, "number": time.time()}
            state.json_value = json.dumps({"asking": asking})
            await self.connection.send(request.SerializeToString())
            await asyncio.wait_for(self._hear_a_run(), _TIMEOUT)
        await asyncio.sleep(due - time.monotonic())

    async def _hear_a_run(self) -> None:
        while True:
            reply = ForwardMsg.FromString(await self.connection.recv(decode=False))
            element = reply.delta.new_element
            has_ended = reply.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            if reply.HasField("script_finished") and has_ended:
                return
            if element.bidi_component.component_name == "tsos_afterthoughts_mount":
                [self.thoughts] = json.loads(element.bidi_component.json)
                self.thinker = element.bidi_component.id, reply.delta.fragment_id
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.bidi_component.component_name == "tsos_mount":
                [data] = json.loads(element.bidi_component.json)
                self.widget = element.bidi_component.id, reply.delta.fragment_id
                self.scene = json.loads(data["scene"]["value"])
                self.payloads |= {one["id"]: one for one in data["payloads"].values()}

    async def click(self) -> float:
        """Make a random node a seed of its true community, or unmake it. Returns the seconds."""
        workspace, truth = self.workspace, self.workspace.truth
        assert truth is not None
        node = self.chance.randrange(len(truth.columns))
        slots = {name: slot for slot, name in workspace.names.items()}
        unmake = node in workspace.seeds and len(workspace.seeds) > 1
        slot = None if unmake else slots[truth.names[truth.columns[node]]]
        self.workspace, self.clicks = workspace.seeded([node], slot), self.clicks + 1
        event = {"type": "seed", "nodes": [node], "slot": slot}
        started = time.perf_counter()
        await self.ask(
            [event | {"graph": self.scene["payloads"]["graph"], "sequence": self.clicks}]
        )
        seeds = dict(zip(self.scene["seed_nodes"], self.scene["seed_slots"], strict=True))
        if seeds != self.workspace.seeds:
            raise RuntimeError("A click was lost, or came from another visitor.")
        if faults := [one for one in self.scene["notices"] if one["level"] == "error"]:
            raise RuntimeError(faults[0]["text"])
        return time.perf_counter() - started

    async def leave(self) -> None:
        await self.connection.close()
        story, result = self.payloads[self.scene["payloads"]["story"]], solved(self.workspace)
        place = json.loads(story["value"])["steps"][-1]["pictures"][0]["slots"]["$array"]
        shown = np.frombuffer(base64.b64decode(story["arrays"][place][1]), "<i2")
        if not np.array_equal(shown, slots_of(result, result.stages[-1].assignment)):
            raise RuntimeError("A visitor was shown another answer than that to their seeds.")


async def lesson(server: Server, count: int, seconds: float, with_mnist: bool) -> list[float]:
    arrivals = (
        Visitor.arrive(server, SMALL[n % len(SMALL)], n + 1000 * with_mnist + count)
        for n in range(count)
    )
    visitors = await asyncio.gather(*arrivals)
    heavy = await Visitor.arrive(server, "mnist", 0) if with_mnist else None
    start, times = time.monotonic(), []

    async def attend(visitor: Visitor) -> None:
        for due in np.arange(visitor.chance.random() * PAUSE, seconds, PAUSE):
            await visitor.pause_until(start + due)
            times.append(await visitor.click())

    async def keep_solving() -> None:
        while heavy and time.monotonic() < start + seconds:
            await heavy.click()

    await asyncio.gather(keep_solving(), *map(attend, visitors))
    for visitor in (*visitors, *filter(None, [heavy])):
        await visitor.leave()
    return times


async def student(server: Server, number: int, seconds: float) -> list[float]:
    """Goes through the short path with a clicker, so that each press reveals or turns the page."""
    visitor = await Visitor.arrive(server, "karate", number, page="learn")
    start, times = time.monotonic(), []
    for due in np.arange(visitor.chance.random() * LESSON_PAUSE, seconds, LESSON_PAUSE):
        await asyncio.sleep(start + due - time.monotonic())
        visitor.clicks, began = visitor.clicks + 1, time.perf_counter()
        await visitor.ask([{"type": "page", "by": 1, "graph": None, "sequence": visitor.clicks}])
        times.append(time.perf_counter() - began)
    await visitor.connection.close()
    return times


async def hall(server: Server, count: int, seconds: float) -> list[float]:
    """The students arrive over ten seconds."""

    async def late(number: int) -> list[float]:
        await asyncio.sleep(10 * number / count)
        return await student(server, number, seconds)

    return [one for own in await asyncio.gather(*map(late, range(count))) for one in own]


def print_times(who: str, times: list[float]) -> None:
    print_row(who, len(times), *(f"{value:.2f} s" for value in np.quantile(times, [0.5, 0.95, 1])))


async def memory(server: Server) -> dict[int, float]:
    """The server's megabytes after so many clicks of one visitor."""
    visitor, process = (
        await Visitor.arrive(server, "football", 0),
        psutil.Process(server.process.pid),
    )
    sizes = {}
    for number in range(1, 1251):
        await visitor.click()
        if number % 250 == 0:
            sizes[number] = process.memory_info().rss / 1e6
    await visitor.leave()
    return sizes


async def main() -> None:
    print_header("Visitors", "Clicks", "Median", "95 % within", "Slowest")
    with running_app() as server:
        print_times("1", await lesson(server, 1, 30, with_mnist=False))
        for count in (30, 60, 90):
            times = await lesson(server, count, SECONDS, with_mnist=True)
            print_times(f"{count}, and one solving MNIST", times)
        await student(server, 0, SECONDS)
        print_times("150 in the lesson", await hall(server, 150, SECONDS))
        if "Traceback" in server.log.read_text():
            raise RuntimeError(server.log.read_text())
    with running_app() as server:
        sizes = await memory(server)
    print("\nMemory after " + ", ".join(f"{n:,} clicks {size:.0f} MB" for n, size in sizes.items()))


if __name__ == "__main__":
    asyncio.run(main())
