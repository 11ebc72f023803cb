"""Streamlit's dialogs close when they are told to, whatever the page is doing."""

import pytest
from playwright.sync_api import expect

# While `held` is a list, the server's messages wait in it.
SLOW_LINE = """
    const listen = WebSocket.prototype.addEventListener;
    WebSocket.prototype.addEventListener = function (type, hear) {
        const hearLater = (event) => window.held ? held.push(() => hear(event)) : hear(event);
        listen.call(this, type, type === "message" ? hearLater : hear);
    };
"""


def open_recent(tab):
    tab.click("9")  # so that there is some work
    tab.panel("Save")
    tab.work(tab.button("Recent work"))


def open_preview(tab):
    tab.upload("ties.csv", b"Kto,Komu\na,b\nb,c\nc,a\n")


@pytest.fixture(params=[open_recent, open_preview])
def tab_with_dialog(request, new_tab):
    tab = new_tab(None)
    tab.page.add_init_script(SLOW_LINE)
    request.param(tab.open())
    expect(tab.page.get_by_role("dialog")).to_be_visible()
    return tab


def test_a_late_message_does_not_bring_a_closed_dialog_back(tab_with_dialog):
    tab, page = tab_with_dialog, tab_with_dialog.page
    page.evaluate("window.held = []; tsosStore.exploreChannel.flush()")
    page.wait_for_function("held.length > 5")  # the page has run, with its dialog
    page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
    with tab.next_scene():
        page.evaluate("const late = held; held = null; for (const hear of late) hear()")
    with tab.next_scene():  # this run comes after the one that hears of the closing
        page.evaluate("tsosStore.exploreChannel.flush()")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert "1" in tab.click("1")["seeds"]


def test_keys_are_the_dialog_s_even_when_nothing_has_the_focus(tab_with_dialog):
    tab = tab_with_dialog
    for key in ("e", "Escape"):
        tab.page.locator("body").dispatch_event("keydown", {"key": key})
    expect(tab.page.get_by_role("dialog")).to_have_count(0)
    expect(tab.button("Erase")).to_have_attribute("aria-pressed", "false")
