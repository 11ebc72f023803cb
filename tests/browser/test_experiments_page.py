import csv
import io

from playwright.sync_api import expect

from tests.browser.looking import reads


def test_an_experiment_runs_on_the_users_network_and_can_be_stopped(tab):
    tab.page.get_by_role("link", name="Experiments").click()
    reads(tab, "TSOS, as in the paper", ".js-plotly-plot")
    tab.label("Accuracy by δ").click()
    reads(tab, "The paper's Figure 5")
    reads(tab, "recorded earlier, over 20 trials")
    tab.page.get_by_role("button", name="Clear all").click()
    reads(tab, "Choose at least one network")
    tab.page.get_by_role("combobox", name="Networks").click()
    tab.page.get_by_role("option", name="On Explore: Karate club").click()
    tab.page.keyboard.press("Escape")
    reads(tab, "Press Run to measure.")
    tab.button("Run").click()
    reads(tab, "Measured here, over 3 trials")
    expect(tab.button("Run")).to_be_visible()
    rows = list(csv.DictReader(io.StringIO(tab.download("Every run as CSV").decode("utf-8-sig"))))
    assert len(rows) == 3 * 6 * 2
    assert all(0 < float(row["accuracy"]) <= 100 for row in rows)

    tab.label("LFR networks").click()
    reads(tab, "The paper's Table II")
    tab.button("Full: 20").click()
    expect(tab.page).to_have_url(f"{tab.url}/experiments?study=lfr&trials=full")
    tab.button("Run").click()
    tab.button("Stop").click()
    reads(tab, "Stopped after")
    tab.page.reload()
    reads(tab, "Stopped after")


def test_a_link_holds_an_experiment_s_settings(new_tab):
    tab = new_tab(None)
    tab.page.goto(f"{tab.url}/experiments?study=real&networks=dolphins&tau=0.5&metric=nmi")
    reads(tab, "normalised mutual information")
    tab.button("Run").click()
    reads(tab, "At τ = 0.5, the second stage")
    tab.label("Network statistics").click()
    reads(tab, "4,461")
