from tests.browser.firefox import firefox, until
from tests.browser.looking import KARATE_SEEDS, answer


def test_a_seed_is_clicked_and_kept_in_firefox(server, tmp_path):
    with firefox(tmp_path) as tab:
        tab.open(server.url)
        assert tab.settle()["partition"] == answer(KARATE_SEEDS)
        tab.click("9")
        shown = tab.settle("'9' in tsos.shown().seeds")
        assert shown["partition"] == answer(KARATE_SEEDS | {"9": "Mr. Hi"})
        kept = "tsosStore.autosave.keeper.database.list()"
        [entry] = until(lambda: tab.evaluate(kept))
        assert (entry["title"], entry["seeds"]) == ("Karate club", 3)
