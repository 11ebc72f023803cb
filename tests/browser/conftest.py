from urllib.parse import urlparse

import pytest

from tests.browser.driver import Tab, chromium, running_app


@pytest.fixture(scope="session")
def server():
    with running_app() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def new_tab(server, browser):
    """Opens visitors. A test also fails on a traceback, a script error or an outside request."""
    tabs, logged = [], len(server.log.read_bytes())

    def open_tab(path="", url=server.url, profile=browser, **options):
        tabs.append(Tab(profile, url, **options))
        return tabs[-1] if path is None else tabs[-1].open(path)

    yield open_tab
    still_open = [tab for tab in tabs if not tab.page.is_closed()]
    tracebacks = sum(tab.page.get_by_test_id("stException").count() for tab in still_open)
    for tab in tabs:
        tab.context.close()
    assert not tracebacks
    assert b"Traceback" not in server.log.read_bytes()[logged:]
    assert [error for tab in tabs for error in tab.errors] == []
    hosts = {urlparse(url).hostname for tab in tabs for url in tab.requests}
    assert hosts <= {"127.0.0.1", None}


@pytest.fixture
def tab(new_tab):
    return new_tab()
