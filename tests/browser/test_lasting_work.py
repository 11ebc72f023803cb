"""Work outlives a killed server, a closed tab and a restarted browser."""

import gzip
import signal
from contextlib import ExitStack
from urllib.parse import urlparse

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.driver import FLAGS, chromium_on_path, running_app
from tests.browser.looking import reads

NOVEL = nx.les_miserables_graph()
STORED = """async () => {
    const done = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
    const database = await done(indexedDB.open("tsos-explorer"));
    const count = (name) => done(database.transaction(name).objectStore(name).count());
    return Promise.all(["entries", "heads", "networks"].map(count)).finally(() => database.close());
}"""  # noqa: E501
# From then on, a write of this kind fails halfway through its transaction.
NO_ROOM = """() => {
    const put = IDBObjectStore.prototype.put;
    window.isFull = true;
    IDBObjectStore.prototype.put = function (...values) {
        if (window.isFull && this.name === "heads") throw new DOMException("", "QuotaExceededError");
        return put.apply(this, values);
    };
}"""  # noqa: E501


def csv_of(graph):
    return ("source,target\n" + "".join(f"{a},{b}\n" for a, b in graph.edges)).encode()


def worked_on(tab, name="novel.csv"):
    tab.upload(name, csv_of(NOVEL))
    tab.click("Myriel")
    tab.button("Rename Myriel").click()
    tab.page.keyboard.type("Digne\n")
    tab.press("Community 2")
    tab.click("Gavroche")
    return work_in(tab)


def work_in(tab):
    """Once it has been written, if it can be."""
    shown = tab.settle()
    return shown["seeds"], shown["partition"]


def warns_before_closing(tab):
    return not tab.page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")


def becomes_safe(tab):
    tab.page.wait_for_function("tsosStore.autosave.whereabouts === 'browser'")
    expect(tab.page.get_by_text("not being kept")).to_have_count(0)


def reopen(tab, title):
    tab.page.get_by_role("combobox", name="Network").click()
    return tab.work(tab.page.get_by_role("option", name=title))


def test_open_tabs_take_up_their_work_after_a_kill(new_tab):
    with ExitStack() as servers:
        first = servers.enter_context(running_app())
        own = new_tab(url=first.url)
        before = worked_on(own)
        place = own.place("Valjean")
        twin = new_tab(f"?{urlparse(own.page.url).query}", first.url, own.context)
        assert work_in(twin) == before
        twin.click("Fantine")
        sample = new_tab("?network=dolphins", first.url)
        sample.choose("Network", "Les Misérables")
        sample.press("Clear all seeds")
        sample.click("Javert")
        reader = new_tab(url=first.url)
        worked_on(reader)
        reader.page.get_by_role("link", name="Learn").click()
        reader.page.wait_for_url("**/learn?step=*")
        tabs = {tab: work_in(tab) for tab in (own, twin, sample)}
        assert tabs[own] == before != tabs[twin]

        first.process.kill()
        reads(own, "server is not answering")
        reads(own, "Your work is safe")
        expect(own.page.get_by_text("internet")).to_have_count(1)
        expect(own.page.get_by_text("internet")).to_be_hidden()
        turns = {tab: tab.shown()["turn"] for tab in (*tabs, reader)}
        second = servers.enter_context(running_app(port=urlparse(first.url).port))
        for tab, (seeds, _) in tabs.items():
            same = "value[1].every((node) => node in shown.seeds)"
            tab.settle(f"shown.turn !== value[0] && {same}", [turns[tab], list(seeds)])
            assert work_in(tab) == tabs[tab]
        assert own.place("Valjean") == pytest.approx(place, abs=1)
        assert "Javert" in own.click("Javert")["seeds"]

        reader.settle("shown.turn !== value", turns[reader])
        reader.page.get_by_role("link", name="Explore").first.click()
        reader.settle("'Myriel' in shown.seeds")
        assert work_in(reader) == before
        assert b"Traceback" not in second.log.read_bytes()


def test_a_page_that_outlives_an_update_loads_the_new_code_and_keeps_its_work(new_tab):
    with running_app() as first:
        tab = new_tab(url=first.url)
        before = worked_on(tab)
        tab.page.evaluate("delete tsosStore.version")  # as in a page of release b00c265
    with running_app(port=urlparse(first.url).port):
        tab.settle("tsosStore.version && 'Myriel' in shown.seeds")
        assert work_in(tab) == before


def test_a_restarted_browser_offers_the_work_and_nobody_else_sees_it(browser, new_tab, tmp_path):
    def started():
        return browser.browser_type.launch_persistent_context(
            tmp_path, executable_path=chromium_on_path(), args=FLAGS
        )

    tab = new_tab(profile=started())
    before, address = worked_on(tab), urlparse(tab.page.url).query
    becomes_safe(tab)
    assert not warns_before_closing(tab)
    tab.context.close()

    tab = new_tab(profile=started())
    assert "17" in tab.shown()["seeds"]
    tab.press("Carry on with it")
    assert work_in(tab) == before
    stranger = new_tab(f"?{address}")
    reads(stranger, "work that this browser does not keep")
    stranger.page.get_by_role("combobox", name="Network").click()
    expect(stranger.page.get_by_role("option", name="Karate")).to_be_visible()
    expect(stranger.page.get_by_role("option", name="novel")).to_have_count(0)


def test_recent_work_is_listed_opened_and_deleted(tab, new_tab):
    before = worked_on(tab, "<b>novel.csv")
    tab.choose("Network", "Dolphins")
    assert tab.page.evaluate(STORED) == [1, 1, 1]  # a sample is no work until it is changed
    tab.press("Clear all seeds")
    reopen(tab, "<b>novel.csv · 2 seeds")
    assert work_in(tab) == before
    assert tab.page.evaluate(STORED) == [2, 2, 1]

    twin = new_tab(f"?{urlparse(tab.page.url).query}", profile=tab.context)
    reopen(tab, "Open or delete recent work")
    row = tab.page.locator('[class*="st-key-entry-"]', has_text="<b>novel.csv")
    row.get_by_role("button", name="Delete").click()
    tab.work(tab.button("Delete for good"))
    expect(row).to_have_count(0)
    assert work_in(tab) == before
    assert tab.page.evaluate(STORED) == [1, 1, 0]
    tab.page.keyboard.press("Escape")
    expect(tab.page.get_by_role("dialog")).to_have_count(0)
    for one in (tab, twin):
        reads(one, "It was deleted from this browser")
        assert warns_before_closing(one)
    twin.page.close()
    tab.click("Fantine")
    becomes_safe(tab)
    assert tab.page.evaluate(STORED) == [2, 2, 1]


def test_a_failed_write_is_told_and_leaves_the_copy_before_it(tab, new_tab):
    before, address = worked_on(tab), urlparse(tab.page.url).query
    tab.page.evaluate(NO_ROOM)
    tab.click("Fantine")
    reads(tab, "This browser has no room for it")
    assert warns_before_closing(tab)
    assert work_in(new_tab(f"?{address}", profile=tab.context)) == before

    tab.page.evaluate("window.isFull = false")
    tab.click("Javert")
    expect(tab.page.get_by_text("no room")).to_have_count(0)
    assert not warns_before_closing(tab)


def test_an_upload_that_found_no_room_is_kept_as_soon_as_there_is_some(new_tab):
    tab = new_tab(None)
    browser = tab.context.new_cdp_session(tab.page)
    browser.send("Storage.overrideQuotaForOrigin", {"origin": tab.url, "quotaSize": 1})
    before = worked_on(tab.open())
    reads(tab, "This browser has no room for it")
    assert warns_before_closing(tab)

    browser.send("Storage.overrideQuotaForOrigin", {"origin": tab.url})
    becomes_safe(tab)
    assert work_in(new_tab(f"?{urlparse(tab.page.url).query}", profile=tab.context)) == before


def test_work_is_kept_again_after_the_site_s_data_are_cleared(tab, new_tab):
    worked_on(tab)
    cleared = {"origin": tab.url, "storageTypes": "all"}
    tab.context.new_cdp_session(tab.page).send("Storage.clearDataForOrigin", cleared)
    reads(tab, "It was deleted from this browser")
    assert warns_before_closing(tab)
    tab.click("Fantine")
    becomes_safe(tab)
    again = new_tab(f"?{urlparse(tab.page.url).query}", profile=tab.context)
    assert work_in(again) == work_in(tab)


def test_changes_that_a_stalled_server_never_saw_are_not_called_safe(new_tab):
    with ExitStack() as servers:
        first = servers.enter_context(running_app())
        clicker, tuner, unstored = (new_tab(url=first.url) for _ in range(3))
        unstored.page.evaluate(NO_ROOM)
        before = {tab: worked_on(tab) for tab in (clicker, tuner, unstored)}
        tuner.panel("Tune")
        becomes_safe(clicker)
        becomes_safe(tuner)

        first.process.send_signal(signal.SIGSTOP)
        for node in ("Fantine", "Javert"):
            clicker.page.mouse.click(*clicker.place(node))
        tuner.page.get_by_role("slider", name="δ").press("ArrowRight")
        assert warns_before_closing(clicker) and warns_before_closing(tuner)
        first.process.kill()
        for tab in (clicker, tuner):
            reads(tab, "Your latest changes are not kept yet")
            assert warns_before_closing(tab)
        reads(unstored, "This browser has not stored your latest work")

        turn = unstored.shown()["turn"]
        servers.enter_context(running_app(port=urlparse(first.url).port))
        becomes_safe(clicker)
        assert work_in(clicker)[0].keys() == {*before[clicker][0], "Fantine", "Javert"}
        unstored.settle("shown.turn !== value && 'Myriel' in shown.seeds", turn)
        assert work_in(unstored) == before[unstored]


def test_refused_storage_is_told(new_tab):
    tab = new_tab(None)
    tab.page.add_init_script(
        "indexedDB.open = () => { throw new DOMException('', 'SecurityError') }"
    )
    tab.open()
    expect(tab.page.get_by_text("not being kept")).to_have_count(0)
    assert len(worked_on(tab)[0]) == 2
    reads(tab, "does not let the page store anything")
    assert warns_before_closing(tab)


def test_a_new_version_keeps_the_work_and_a_gzipped_project_its_choices(tab):
    worked_on(tab)
    tab.click("Fantine")
    gap = tab.place("Valjean")[0] - tab.place("Javert")[0]
    later = NOVEL.copy()
    later.remove_node("Fantine")
    later.add_edge("Valjean", "Hugo")
    assert tab.upload("corrected.csv", csv_of(later))["seeds"] == {}
    reads(tab, "1 seed is gone: Fantine.")
    shown = tab.press("Keep them")
    assert shown["seeds"] == {"Myriel": "Digne", "Gavroche": "Gavroche"}
    assert tab.place("Valjean")[0] - tab.place("Javert")[0] == pytest.approx(gap, rel=0.1, abs=1)

    tab.panel("Save")
    project, before = gzip.compress(tab.download("Project")), work_in(tab)
    tab.choose("Network", "Dolphins")
    tab.upload("work.json.gz", project)
    assert work_in(tab) == before


def test_the_link_is_copied_where_there_is_no_clipboard_api(new_tab):
    tab = new_tab(None)
    tab.page.add_init_script("delete Navigator.prototype.clipboard")  # as over plain http
    tab.open().panel("Save")
    tab.button("Copy").click()
    search = tab.page.get_by_role("searchbox")
    search.press("Control+v")
    assert search.input_value() == tab.page.url


def test_other_keyboards(tab):
    seeds = tab.shown()["seeds"]
    tab.click("1")
    tab.page.evaluate(
        "document.body.dispatchEvent(new KeyboardEvent('keydown', "
        "{ key: 'я', code: 'KeyZ', ctrlKey: true, bubbles: true }))"
    )
    assert tab.settle()["seeds"] == seeds
    tab.button("Rename Mr. Hi").click()
    field = tab.page.locator(".chips input")
    field.fill("せん")
    field.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    assert tab.settle()["seeds"] == seeds
    field.fill("先生")
    field.press("Enter")
    assert tab.settle()["seeds"]["17"] == "先生"
