"""What the tests compare the page with."""

import io

from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import TIMEOUT_MS
from tsos_app.ui.palette import PALETTE
from tsos_core import detect, load_sample

KARATE_SEEDS = {"17": "Mr. Hi", "27": "Officer"}
expect.set_options(timeout=TIMEOUT_MS / 3)


def answer(seeds, sample="karate", stage=-1, **settings):
    return detect(load_sample(sample), seeds, **settings).stages[stage].partition


def colour_of(tab, node, offset=(0, -9)):
    """The palette slot on the screen at a node, just above its name; None for any other colour."""
    tab.page.mouse.move(0, 0)
    x, y = tab.place(node)
    clip = {"x": round(x + offset[0]), "y": round(y + offset[1]), "width": 1, "height": 1}
    shot = tab.page.screenshot(clip=clip, animations="disabled")  # which ends a fade at once
    pixel = Image.open(io.BytesIO(shot)).convert("RGB").getpixel((0, 0))
    colour = "#" + bytes(pixel).hex()
    return PALETTE.index(colour) if colour in PALETTE else None


def reads(tab, text, where="body"):
    expect(tab.page.locator(where).get_by_text(text).first).to_be_visible()


def slide(tab, name, key, times=1):
    for _ in range(times):
        with tab.next_scene():
            tab.page.get_by_role("slider", name=name).press(key)
    return tab.shown()
