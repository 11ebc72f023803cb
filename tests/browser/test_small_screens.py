"""The lesson and Explore on a phone, with touch, and a step in a course page's frame."""

import pytest
from playwright.sync_api import expect

from tests.browser.looking import reads

PHONE = {"size": (390, 844), "has_touch": True, "is_mobile": True}


def is_in_sight(tab, locator):
    box, screen = locator.first.bounding_box(), tab.page.viewport_size
    return box["y"] >= 0 and box["y"] + box["height"] <= screen["height"]


def scrolled(tab):
    return tab.page.get_by_test_id("stMain").evaluate("(page) => page.scrollTop")


def test_the_lesson_on_a_phone(new_tab):
    tab = new_tab("learn?path=short", **PHONE, permissions=["clipboard-read", "clipboard-write"])
    picture = tab.page.get_by_role("img", name="The network")
    assert is_in_sight(tab, tab.button("Reveal")) and is_in_sight(tab, picture)
    home = tab.place("1")
    tab.page.touchscreen.tap(*tab.place("6"))
    assert tab.page.get_by_role("tooltip").bounding_box()["height"] < 40
    reads(tab, "Now switch its friends too")
    tab.swipe([(100, 600), (200, 600)], [(140, 600), (240, 600)], [(180, 600), (280, 600)])
    assert tab.place("1")[0] == pytest.approx(home[0] + 80, abs=2)
    tab.page.reload()
    tab.settle()
    assert tab.place("1") == pytest.approx(home, abs=1)

    tab.work(tab.button("Reveal"))
    assert picture.first.bounding_box()["width"] > 340
    x, y = tab.place("1")
    tab.swipe(*([(x, y - 30 * frame)] for frame in range(6)))
    # Both are read at once, since the page may still be coasting.
    distance, place = tab.page.wait_for_function(
        """() => {
            const { scrollTop } = document.querySelector("[data-testid=stMain]");
            return scrollTop > 50 && [scrollTop, tsos.screenPosition("1")];
        }"""
    ).json_value()
    assert place == pytest.approx({"x": x, "y": y - distance}, abs=3)
    tab.button("Copy my answer as a link").click()
    reads(tab, "The link is copied")
    assert scrolled(tab) > 100 and tab.button("Next").bounding_box()["y"] > 50
    link = tab.page.evaluate("navigator.clipboard.readText()")
    assert link == tab.page.url and "blue=6" in link
    tab.work(tab.button("Next"))
    assert (scrolled(tab), tab.page.url.split("?")[1]) == (0, "step=routes&path=short")


def test_explore_has_chips_stages_picture_and_tau_together_on_a_phone(new_tab):
    tab = new_tab(**PHONE)
    parts = [tab.page.get_by_role("group", name=name) for name in ("Communities", "Stage")]
    parts += [tab.page.get_by_role("img", name="The network")]
    tab.page.touchscreen.tap(*tab.place("9"))
    reads(tab, "Seeding 9")
    assert all(is_in_sight(tab, part) for part in parts)
    assert is_in_sight(tab, tab.page.get_by_test_id("stSliderThumbValue"))
    x, y = tab.place("12")
    tab.swipe([(x, y)], [(x, y + 6)], [(x, y + 20)], [(x, y + 40)], hold_ms=450)
    tab.settle()
    assert tab.place("12") == pytest.approx((x, y + 40), abs=2)


def test_an_embedded_step_shows_its_slider_and_no_navigation(new_tab):
    tab = new_tab("learn?step=5&embed=true", size=(800, 500))
    tab.work(tab.button("Reveal"))
    for part in (tab.page.get_by_test_id("stSlider"), tab.page.get_by_role("img", name="network")):
        assert is_in_sight(tab, part)
    expect(tab.button("Next")).to_have_count(0)
    expect(tab.page.get_by_role("link", name="Experiments")).to_be_hidden()
    assert tab.page.url.endswith("reveal=1&embed=true")
