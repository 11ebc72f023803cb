"""Files in and out, and work that is never lost."""

import io
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from tests.browser.looking import KARATE_SEEDS, reads, slide
from tsos_app.ui.palette import PALETTE

FILES = Path(__file__).parents[1] / "files"
TAGS, FORMULA, IMAGE = "</script><b>x</b>", "=1+1", "![a](http://outside.invalid/a.png)"
TRIANGLES = f"""source,target,weight
{TAGS},b,3\nb,c,3\nc,{TAGS},3\nc,d,1\nd,e,3\ne,{FORMULA},3\n{FORMULA},d,3\ny,z,1
""".encode()


def place_every_node(tab):
    tab.page.get_by_role("switch").and_(tab.page.locator(".toggle")).click()
    tab.settle()


def with_triangles(tab):
    tab.upload(f"{IMAGE}.csv".replace("/", "_"), TRIANGLES)
    place_every_node(tab)
    tab.click(TAGS)
    tab.press("Community 2")
    return tab.click(FORMULA)


def test_an_upload_is_explained_solved_and_can_be_read_another_way(tab):
    partition = with_triangles(tab)["partition"]
    one, two = TAGS, f"Around {FORMULA}"  # each community is named after its seed
    assert partition == {
        TAGS: one,
        "b": one,
        "c": one,
        "d": two,
        "e": two,
        FORMULA: two,
        "y": None,
        "z": None,
    }
    reads(tab, "2 nodes are unreached")
    tab.panel("Data")
    reads(tab, "How the file was read")
    assert len(tab.choose("Weights", "ignore them")["seeds"]) == 2

    tab.upload("nodes.csv", f"id,side\nb,{IMAGE}\nc,{IMAGE}\nd,r\ne,r\ny,r\n".encode(), "nodes")
    tab.choose("True communities", "By “side”")
    tab.panel("Seeds")
    seeds = tab.upload(
        "seeds.csv", f"node;community\nb;{IMAGE}\ne;{TAGS}\nnobody;x\n".encode(), "seeds"
    )["seeds"]
    assert seeds == {"b": IMAGE, "e": TAGS}
    reads(tab, "Could not find 1 node: nobody")
    reads(tab, "80 % right")

    tab.press("Inspect")
    tab.click(TAGS)
    reads(tab, f"{TAGS} is in {IMAGE}")
    tab.panel("Details")
    for name in ("Moves", "Truth"):
        tab.work(tab.button(name))
        reads(tab, "</script>", ".js-plotly-plot")
    assert tab.page.locator("b", has_text="x").count() == 0


def test_bad_files_are_refused_and_the_work_stays(tab):
    for name, cause in (("cut_short.graphml", "incomplete"), ("node_table_only.csv", "edges")):
        assert tab.upload(name, (FILES / name).read_bytes())["seeds"] == KARATE_SEEDS
        expect(tab.page.get_by_role("alert")).to_contain_text(cause)
    tab.choose("Network", "Paste a few lines…")
    tab.page.get_by_role("textbox", name="Paste a network").fill(
        "oak elm\nelm ash\nash oak\nash yew"
    )
    tab.work(tab.button("Load these lines"))
    reads(tab, "4 nodes and 4 edges")
    assert tab.press("Undo")["seeds"] == KARATE_SEEDS


def drop(tab, **files):
    """As a file manager does, onto the picture."""
    tab.page.wait_for_function(
        "[...document.querySelectorAll('style')].some(s => s.textContent.includes('tsos-dropping'))"
        " && document.querySelector('input[type=file]')"
    )
    with tab.next_scene():
        tab.page.evaluate(
            """files => {
                const dataTransfer = new DataTransfer();
                for (const name in files) dataTransfer.items.add(new File([files[name]], name));
                const details = {dataTransfer, bubbles: true, cancelable: true, composed: true};
                document.elementFromPoint(600, 400).dispatchEvent(new DragEvent("drop", details));
            }""",
            files,
        )


def test_dropped_files_are_sorted_out_and_a_doubtful_one_is_previewed(tab):
    nodes = f"code,town,name\na,{TAGS},Ann\nb,Rye,Bo\nc,Hay,Cy\nz,Ely,Zed\n"
    drop(tab, people=nodes, ties="Kto,Komu\na,b\nb,c\nc,a\n", seeds="a,left\nc,right\n")
    dialog = tab.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Is the first row a header?")
    assert tab.shown()["seeds"] == KARATE_SEEDS
    tab.work(tab.button("It names the columns"))
    expect(dialog).to_contain_text("3 nodes and 3 edges")
    assert tab.work(tab.button("Use this reading"))["seeds"] == {"a": "left", "c": "right"}

    tab.work(tab.button("Node table"))
    expect(dialog).to_contain_text("3 of 3 nodes matched")
    expect(dialog).to_contain_text(TAGS)
    tab.choose("Role of column 2", "name")
    expect(dialog).to_contain_text("Names come from “town”")
    tab.work(tab.button("Use this reading"))
    tab.panel("Save")
    exported = tab.download("CSV").decode()
    assert "Rye" in exported

    drop(tab, result=exported)
    assert set(tab.work(tab.button("Use as the seeds"))["seeds"]) == {"a", "b", "c"}


def test_feature_vectors_become_a_network(tab):
    points, stored = np.random.default_rng(0).normal(size=(60, 3)), io.BytesIO()
    points[30:] += 50
    np.save(stored, points)
    tab.upload("points.npy", stored.getvalue())
    place_every_node(tab)
    tab.click("0")
    assert sum(name is None for name in tab.shown()["partition"].values()) == 30


def test_pictures_the_web_page_and_the_project_match_the_screen(tab, new_tab, tmp_path):
    shown = with_triangles(tab)
    tab.press("Figure")
    svg = ElementTree.fromstring(tab.download("Save as SVG"))
    assert {TAGS, FORMULA, "unreached"} <= {text.text for text in svg.iterfind(".//{*}text")}
    png = Image.open(io.BytesIO(tab.download("Save as PNG"))).convert("RGB")
    scale = png.width / float(svg.get("viewBox").split()[2])
    for colour in PALETTE[:2]:
        circle = next(c for c in svg.iterfind(".//{*}circle") if c.get("fill") == colour)
        x, y = (scale * float(circle.get(axis)) for axis in ("cx", "cy"))
        assert "#" + bytes(png.getpixel((x, y))).hex() == colour
    tab.press("Close")

    tab.panel("Save")
    (tmp_path / "page.html").write_bytes(tab.download("Web page"))
    offline = new_tab(None, offline=True)
    offline.page.goto((tmp_path / "page.html").as_uri())
    reads(offline, FORMULA, "#legend")
    fills = "Object.fromEntries(nodes.map(node => [node.label, node.color.background]))"
    assert [offline.page.evaluate(fills)[node] for node in (TAGS, "b", "e")] == [
        PALETTE[0],
        PALETTE[0],
        PALETTE[1],
    ]
    offline.button("Seeds").click()
    assert offline.page.evaluate(fills)["b"] not in PALETTE

    other = new_tab()
    assert other.upload("work.json", tab.download("Project"))["partition"] == shown["partition"]
    assert other.place("b") == tab.place("b")


def test_a_link_opens_the_same_picture_and_a_damaged_one_says_so(tab, new_tab):
    tab.choose("Network", "GN (generated)")
    slide(tab, "Z_out", "ArrowRight", 2)
    tab.click("5")
    shown = tab.press("Initial")
    path = tab.page.url.removeprefix(f"{tab.url}/")
    other = new_tab(path)
    passing = {"turn": 0, "verdicts": {}, "lit": []}
    assert other.shown() | passing == shown | passing
    assert other.place("5") == tab.place("5")
    assert other.open(path[:-20]).settle("'5' in shown.seeds")["seeds"] == shown["seeds"]
    reads(other, "This link cannot be opened")


def test_an_upload_outlives_a_reload_and_a_page_switch_and_nobody_else_sees_it(tab, new_tab):
    shown = with_triangles(tab)
    tab.drag((260, 180), (290, 200))
    place, address = tab.place("b"), tab.page.url
    tab.page.reload()
    assert tab.settle()["partition"] == shown["partition"]
    assert tab.place("b") == place

    tab.page.get_by_role("link", name="Terms").click()
    reads(tab, "where we depart from it")
    tab.page.reload()
    tab.page.get_by_role("link", name="Explore").click()
    assert tab.settle("value in shown.seeds", TAGS)["partition"] == shown["partition"]
    assert list(tab.press("Undo")["seeds"]) == [TAGS]

    stranger = new_tab(address.removeprefix(f"{tab.url}/"))
    assert stranger.shown()["seeds"] == KARATE_SEEDS
    reads(stranger, "that this browser does not keep")


def test_a_sample_made_ones_own_is_not_taken_for_the_sample(tab):
    tab.click("9")
    tab.panel("Data")
    tab.upload("nodes.csv", b"id,side\n1,x\n2,y\n", "nodes")
    assert set(tab.click("3")["seeds"]) == {"3", "9", *KARATE_SEEDS}
    assert set(tab.click("4")["seeds"]) == {"3", "4", "9", *KARATE_SEEDS}
