"""Step 5c: a fine is one more pipe, so the proof by a flow covers the whole cost."""

from dataclasses import replace

from tsos_app.canvas.scene import Overlay, Picture, Step, Story
from tsos_app.learn.pictures import still
from tsos_app.learn.screen import Screen
from tsos_app.learn.steps.bill import fines_of
from tsos_app.learn.steps.pipes import pipes_picture
from tsos_app.learn.triangles import draw_triangles, triangles

SHORT = "Fines as pipes"
TITLE = "A fine is a pipe too"
_ENDS = {"A": "To the blue seed, A", "F": "To the orange seed, F"}
_BLUE_SIDES = {"blue": "ABC", "orange": "AB"}  # by the colour of C


def _with(picture: Picture, overlay: Overlay) -> Picture:
    assert picture.overlay is not None
    return replace(picture, overlay=replace(overlay, pipes=picture.overlay.pipes))


def show(screen: Screen) -> None:
    workspace = triangles()
    seed, asked = (workspace.network.index[name] for name in "AC")
    [result] = screen.solve(workspace)
    fine = round(float(fines_of(result)[asked].max()), 2)
    if not screen.revealed:
        screen.tell(
            f"So far the water has left out the fines. C pays a fine of {fine:.2f} if it is "
            "orange, and nothing if it is blue.\n\nWe want an extra pipe from C that does the "
            "same. It must be cut if C is orange, and whole if C is blue."
        )
        screen.ask("Where should that pipe lead?", _ENDS)
        note = Overlay(notes=[(asked, f"fine {fine:.2f}\nif orange")])
        picture = _with(pipes_picture(blue=_BLUE_SIDES["blue"]), note)
        draw_triangles(screen, still("A pipe is cut if its ends have different colours.", picture))
        return

    screen.answer(
        f"To A, which is always blue. The extra pipe is cut just when C is orange. We give it the "
        f"price {fine:.2f}, so cutting it is the same as paying the fine.",
        screen.chose(_ENDS, "A"),
    )
    screen.tell(
        "Every fine becomes such a pipe, between its member and the seed that the prior favours. "
        "The picture shows only C's.\n\n"
        "Now **the whole cost is the price of the pipes that are cut**. So the proof of the last "
        "step holds with fines too: no colouring can cost less than the flow."
    )
    screen.invite("Use the tabs to change C's colour, and see which pipes are cut.")
    extra, steps = Overlay(extra_pipes=[(seed, asked, f"C's fine: {fine:.2f}")]), []
    for colour, blue in _BLUE_SIDES.items():
        picture = _with(pipes_picture(blue=blue), extra)
        prices = result.affinity[picture.marked_edges].round(2).tolist()
        prices += [] if "C" in blue else [fine]
        caption = f"The extra pipe is {'whole' if 'C' in blue else 'cut'}. What is red costs "
        caption += " + ".join(f"{price:.2f}" for price in prices) + "."
        steps.append(Step(f"C is {colour}", caption, [picture], f"cost {sum(prices):.2f}"))
    draw_triangles(screen, Story(steps), ("tabs",))
