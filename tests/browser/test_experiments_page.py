import csv
import io

from playwright.sync_api import expect

from tests.browser.looking import reads


def test_an_experiment_runs_on_the_users_network_and_can_be_stopped(tab):
    tab.page.get_by_role("link", name="Experiments").click()
    reads(tab, "TSOS, published", ".js-plotly-plot")
    tab.page.get_by_text("Accuracy by δ").click()
    reads(tab, "the bar for new seeds")
    tab.page.get_by_role("button", name="Clear all").click()
    reads(tab, "Choose at least one network")
    tab.page.get_by_role("combobox", name="Networks").click()
    tab.page.get_by_role("option", name="On Explore: Karate club").click()
    tab.page.keyboard.press("Escape")
    reads(tab, "Press Run")
    tab.button("Run").click()
    reads(tab, "our diffusion prior", ".js-plotly-plot")
    expect(tab.button("Run")).to_be_visible()
    rows = list(csv.DictReader(io.StringIO(tab.download("Every run as CSV").decode("utf-8-sig"))))
    assert len(rows) == 3 * 6 * 2
    assert all(0 < float(row["accuracy"]) <= 100 for row in rows)

    tab.page.get_by_text("LFR networks").click()
    reads(tab, "unequal planted")
    tab.button("Full: 20 trials").click()
    tab.button("Run").click()
    reads(tab, "TSOS, measured", ".js-plotly-plot")
    tab.button("Stop").click()
    reads(tab, "Stopped after")
    tab.page.reload()
    reads(tab, "Stopped after")
