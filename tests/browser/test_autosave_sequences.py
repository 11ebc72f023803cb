"""Both sides of autosave, through seeded random sequences of clicks, failures, restarts and tabs.

The real scripts run on a real IndexedDB, and the real Python answers them. The test stands in for
Streamlit and for the clock, so it decides which messages arrive, and a sequence can be repeated.
"""

import random
from types import SimpleNamespace

import pytest

from tests.app.explore.test_autosave import packed
from tests.app.explore.test_loading import finish
from tsos_app.canvas import component
from tsos_app.explore.autosave import Keeping, hear_storage, order_for
from tsos_app.explore.events import take_board_events
from tsos_app.explore.loading import load_example, load_file
from tsos_app.session.visit import EXPLORE, Visit
from tsos_app.state.dataset import Upload
from tsos_app.state.records import open_record

NODES = 30
PAGE = """async ([autosave, channel]) => {
    const timers = new Map();
    let count = 0;
    window.setTimeout = (work) => timers.set(++count, work) && count;
    window.clearTimeout = (timer) => timers.delete(timer);
    window.letTimePass = () => [...timers].forEach(([id, work]) => timers.delete(id) && work());

    window.sent = {};
    window.BroadcastChannel = class { postMessage() { sent.announcement = true; } };
    const failOn = (owner, method, fault, name, applies = () => true) => {
        const plain = owner.prototype[method];
        owner.prototype[method] = function (...values) {
            if (window.fault === fault && applies(this)) throw new DOMException("", name);
            return plain.apply(this, values);
        };
    };
    failOn(IDBObjectStore, "put", "full", "QuotaExceededError", ({ name }) => name === "heads");
    failOn(IDBDatabase, "transaction", "refused", "SecurityError");

    const load = (code) => import(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    const mount = (await load(autosave)).default;
    const setStateValue = (_, report) => { sent.report = report; };
    window.receive = (data) => mount({ data: { ...data, version: 1 }, parentElement: document.body, setStateValue });
    window.board = new (await load(channel)).Channel();
    board.transmit = (message) => { sent.message = message; };
    window.tsosStore = { exploreChannel: board };
}"""  # noqa: E501
AFTERWARDS = """async () => {
    const { autosave } = tsosStore;
    while (autosave.keeper.steps) await autosave.keeper.queue;
    const news = window.sent;
    window.sent = {};
    const { state, network } = autosave.keeper;
    return { news, state, whereabouts: autosave.whereabouts, network: network?.key };
}"""
STORED = """async () => {
    const done = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
    if (!(await indexedDB.databases()).length) return [];
    const database = await done(indexedDB.open("tsos-explorer"));
    const stores = database.transaction(["entries", "heads", "networks"]);
    const get = (store, key) => done(stores.objectStore(store).get(key));
    const entries = await done(stores.objectStore("entries").getAll());
    const whole = async (entry) => ({ ...entry, head: await get("heads", entry.id), text: await get("networks", entry.network) });
    return Promise.all(entries.map(whole)).finally(() => database.close());
}"""  # noqa: E501


def ring(reach):
    rows = "".join(f"n{node},n{(node + reach) % NODES}\n" for node in range(NODES))
    return Upload(f"source,target\n{rows}".encode(), f"ring {reach}.csv")


class Tab:
    """A page, and its visit on the server. `inbox` has the messages that have reached that."""

    def __init__(self, world, address):
        self.world, self.page = world, world.blank_page()
        scripts = [component.bundle(name) for name in ("storage/autosave.js", "sync/channel.js")]
        self.page.evaluate(PAGE, scripts)
        self.page.evaluate("(fault) => { window.fault = fault; }", world.fault)
        self.address, self.work, self.stamps_shown = address, None, set()
        self.start_visit()

    def start_visit(self):
        self.visit, self.inbox, self.has_news = Visit(), {}, False
        self.visit.arrive(EXPLORE, self.address)
        self.visit.resume(None)
        self.run()

    def do(self, script, value=None, is_lost=False):
        self.page.evaluate(script, value)
        self.now = SimpleNamespace(**self.page.evaluate(AFTERWARDS))
        for kind, key in (("report", "storage"), ("message", "channel-explore")):
            if kind in self.now.news and not is_lost:
                self.inbox[key], self.has_news = {kind: self.now.news[kind]}, True
        if "announcement" in self.now.news:
            for other in self.world.tabs:
                if other is not self:
                    other.do("tsosStore.autosave.otherTabs.onmessage()")

    def run(self, loses=""):
        """A run of the page. It may lose its whole "reply", its "order" alone, or the "report"."""
        visit, channel, self.has_news = self.visit, self.visit.channel("explore"), False
        self.world.streamlit.session_state, applied = self.inbox, channel.acknowledged
        hear_storage(visit)
        take_board_events(visit)
        finish(visit)
        self.saving = packed(visit)
        order = order_for(visit, self.saving)
        is_click = channel.acknowledged > applied
        if is_click and loses == "reply":
            return
        scene = {"acknowledged": channel.acknowledged, "visit": visit.key}
        self.page.evaluate("(scene) => board.acknowledge(scene, [])", scene)
        self.shown = visit.workspace
        if is_click and loses == "order":
            self.do("0")
            return
        if not visit.awaits_tab:
            self.address = visit.address()
        self.work = order["work"] and order["work"]["entry"]
        if self.work:
            self.stamps_shown.add((self.work["id"], self.work["stamp"]))
        self.do("(order) => receive(order)", order, is_lost=loses == "report")

    def send(self, is_lost=False, **event):
        self.do("(event) => board.send({ ...event, graph: null })", event, is_lost)


class World:
    """One browser profile. Each of its `STEPS` is something that the user or a fault does."""

    def __init__(self, context, url, streamlit, seed):
        self.context, self.url, self.streamlit = context, url, streamlit
        self.random, self.fault, self.tabs = random.Random(seed), "", []
        self.onlooker = self.blank_page()
        self.stored, self.deleted = {}, set()
        self.tabs.append(Tab(self, {}))

    def blank_page(self):
        page = self.context.new_page()
        page.route("**/*", lambda route: route.fulfill(body="<body>", content_type="text/html"))
        page.goto(self.url)
        return page

    def click(self, tab):
        node = self.random.randrange(NODES)
        tab.send(type="seed", nodes=[node], slot=0, is_lost=self.random.random() < 0.2)
        if self.random.random() < 0.7:
            self.answer(tab)

    def undo(self, tab):
        tab.send(type=self.random.choice(["undo", "undo", "redo"]))
        self.answer(tab)

    def answer(self, tab):
        tab.run(loses=self.random.choice(["", "", "", "", "reply", "order", "report"]))

    def upload(self, tab):
        load_file(tab.visit, ring(self.random.randint(1, 3)))
        tab.run()

    def choose_sample(self, tab):
        load_example(tab.visit, self.random.choice(["karate", "dolphins"]))
        tab.run()

    def reopen(self, tab):
        if entries := tab.visit.storage.newest_first():
            tab.visit.ask_for(self.random.choice(entries).id)
            tab.run()

    def delete(self, tab):
        if entries := tab.visit.storage.newest_first():
            entry = self.random.choice(entries).id
            tab.visit.storage.delete(entry)
            self.deleted.add(entry)
            tab.run()

    def change_fault(self, tab, fault=None):
        self.fault = self.random.choice(["", "", "full", "refused"]) if fault is None else fault
        for each in self.tabs:
            each.page.evaluate("(fault) => { window.fault = fault; }", self.fault)

    def clear_data(self, tab):
        self.onlooker.evaluate(
            "new Promise((done) => { indexedDB.deleteDatabase('tsos-explorer').onsuccess = done; })"
        )
        self.stored = {}
        for each in self.tabs:
            each.do("0")

    def let_time_pass(self, tab):
        tab.do("letTimePass()")

    def restart_server(self, tab):
        for each in self.tabs:
            work, is_kept = each.work, each.now.state == "kept" and self.fault != "refused"
            must_return = work and (is_kept or work["network"] in ("", each.now.network))
            each.start_visit()
            while each.visit.awaits_tab:
                each.do("letTimePass()")
                each.run()
            if must_return:
                assert each.visit.workspace.dataset.title == work["title"]
                assert len(each.visit.workspace.seeds) == work["seeds"]

    def open_or_close_tab(self, tab):
        if len(self.tabs) < 3:
            self.tabs.append(Tab(self, tab.address))
        else:
            self.tabs.remove(tab)
            tab.page.close()

    STEPS = (
        *[click] * 6, *[answer] * 3, *[upload, undo, change_fault, let_time_pass] * 2,
        choose_sample, reopen, delete, clear_data, restart_server, open_or_close_tab,
    )  # fmt: skip

    def check(self):
        """What must hold after every step."""
        before, self.stored = (
            self.stored,
            {one["id"]: one for one in self.onlooker.evaluate(STORED)},
        )
        for name, old in before.items():
            new = self.stored.get(name)
            assert new or old["linked"] or name in self.deleted, "work vanished"
            if new and new["stamp"] != old["stamp"] and name not in self.deleted:
                both = {(name, old["stamp"]), (name, new["stamp"])}
                assert any(both <= tab.stamps_shown for tab in self.tabs), "written over unseen"
        for tab in self.tabs:
            if tab.now.whereabouts == "browser":
                assert not tab.page.evaluate("board.waiting.length"), "clicks are on their way"
                entry = self.stored[tab.work["id"]]
                kept, _ = open_record(entry["head"], entry.get("text"))
                assert (kept.dataset.title, kept.seeds) == (
                    tab.shown.dataset.title,
                    tab.shown.seeds,
                )

    def settle(self):
        """Without faults or losses, the two sides soon have nothing more to say."""
        for _ in range(8):
            for tab in self.tabs:
                tab.run()
                tab.do("letTimePass()")
            self.check()
            if not any(tab.has_news for tab in self.tabs):
                return
        pytest.fail("They never fall silent.")


# In the last, the storage is refused between the write and a restart.
@pytest.mark.parametrize("seed", [*range(11), 30])
def test_work_is_safe_when_it_is_called_so_and_is_kept_once_faults_end(
    server, browser, monkeypatch, seed
):
    monkeypatch.setattr(component, "st", SimpleNamespace())
    with browser.new_context() as context:
        errors = []
        context.on("weberror", lambda error: errors.append(error.error))
        world = World(context, server.url, component.st, seed)
        for _ in range(50):
            step, tab = world.random.choice(World.STEPS), world.random.choice(world.tabs)
            print(step.__name__, "in tab", world.tabs.index(tab))
            step(world, tab)
            world.check()

        world.change_fault(None, fault="")
        world.settle()
        for tab in world.tabs:
            assert tab.now.state in ("none", "kept", "deleted")
            assert (tab.saving.state is Keeping.FAILING) == (tab.now.state == "deleted")
            assert tab.visit.storage.entries.keys() == world.stored.keys()
            free = min(set(range(NODES)) - set(tab.visit.workspace.seeds))
            tab.send(type="seed", nodes=[free], slot=0)
        world.settle()
        for tab in world.tabs:
            assert (tab.now.state, tab.saving.state) == ("kept", Keeping.HANDED_OVER)
            assert tab.now.whereabouts in ("browser", "address")
        assert not errors
