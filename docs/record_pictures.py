"""Records the README's animation and the docs' pictures from the real app.

Run it from the top of a clone: python -m docs.record_pictures
"""

import io
from pathlib import Path

from PIL import Image

from tests.browser.driver import Tab, chromium, running_app

PICTURES = Path(__file__).parent / "pictures"


def screenshot(tab: Tab) -> Image.Image:
    tab.page.wait_for_timeout(2500)
    return Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")


def save(tab: Tab, name: str) -> None:
    tab.page.mouse.move(700, 20)
    screenshot(tab).save(PICTURES / f"{name}.png", optimize=True)


def record_animation(tab: Tab) -> None:
    """Two clicks on the karate club, and then its stages."""
    tab.open().press("Close the hints")
    frames = [screenshot(tab)]
    tab.press("Clear all seeds")
    frames.append(screenshot(tab))
    for community, node in (("Mr. Hi", "17"), ("Officer", "27")):
        tab.press(community)
        tab.click(node)
        frames.append(screenshot(tab))
    for step in ("Seeds", "Initial", "Expanded"):
        tab.press(step)
        frames.append(screenshot(tab))
    first, *rest = (frame.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1) for frame in frames)
    first.save(PICTURES / "explore.gif", save_all=True, append_images=rest, duration=1600, loop=0)


def record_guide(tab: Tab) -> None:
    tab.open("?network=lesmis").press("Close the hints")
    tab.press("Find another")
    tab.press("Adopt")
    tab.press("Find another")
    tab.press("Adopt")
    save(tab, "novel")
    tab.press("Open the card of The students")
    save(tab, "card")
    tab.open().choose("Network", "College football")
    tab.settle("Object.keys(shown.seeds).length > 2")
    tab.press("Side by side")
    save(tab, "stages")
    tab.open("learn?step=friends&reveal=1")
    save(tab, "learn")


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with running_app() as server, chromium() as browser:
        record_animation(Tab(browser, server.url))
        record_guide(Tab(browser, server.url))


if __name__ == "__main__":
    main()
