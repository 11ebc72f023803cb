"""From a bibliography to a network of authors, through the preview."""

from pathlib import Path

from tests.browser.looking import reads

RECORDS = Path(__file__).parents[1] / "records"


def test_a_bibliography_asks_what_to_tie_and_shows_the_size(tab):
    tab.upload("papers.csv", (RECORDS / "papers.csv").read_bytes())
    reads(tab, "The file is a bibliography of 7 records")
    tab.button("Tie Authors").click()
    reads(tab, "7 rows → 7 nodes and 9 edges")
    tab.work(tab.button("Use this reading"))
    tab.settle("shown.labels.includes('Alder, A.')")
    assert tab.click("Alder, A.")["partition"]["Birch, B.C."] == "Alder, A."


def test_a_wide_table_s_preview_scrolls_and_keeps_its_columns_legible(tab):
    others = "".join(f",Field {number}" for number in range(40))
    rows = (f"Ash A.; Elm {row}.,Paper {row},Trees{',text' * 40}\n" for row in "BCD")
    tab.upload("wide.csv", f"Authors,Title,Source title{others}\n{''.join(rows)}".encode())
    reads(tab, "The file is a bibliography of 3 records")
    assert tab.page.get_by_title("Source title").bounding_box()["width"] > 100
