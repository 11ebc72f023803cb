"""The colours of communities, by slot, and of quantities."""

import colorsys

from tsos_core.method.settings import MOST_COMMUNITIES

OTHER = -3  # in place of a slot, for the nodes in none of the communities
OTHER_COLOUR = "#a9aeb7"
_LEAST_LUMA = 135  # of 255

# The first twelve were searched for the largest least distance in CIELAB, under normal vision and
# simulated protanopia, deuteranopia and tritanopia. Each later one lies farthest from the rest.
_SEARCHED = (
    "#2f7fd1 #f0a020 #d0005b #00c375 #5b34a9 #22f0f5 #75410d "
    "#ddea82 #00684e #d09cf7 #758200 #b6758f "
    "#9cd0a9 #754e82 #ea684e #b641a9 #9c8fc3 #689c75 #8f2734 "
    "#f7dda9 #9cc35b #756827 #349c41 #f7d034 "
    "#4ed0dd #828ff7 #d068a9 #005bd0 #348275 #f7a9dd #8f3468 #274e8f"
)


def _spread(slot: int) -> str:
    channels = colorsys.hls_to_rgb(slot * 0.618034 % 1, 0.36 + 0.09 * (slot % 5), 0.62)
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


_FIRST = tuple(_SEARCHED.split())
PALETTE = _FIRST + tuple(map(_spread, range(len(_FIRST), MOST_COMMUNITIES)))


def blend(first: str, second: str, share: float) -> str:
    """The colour that lies `share` of the way from the first to the second."""
    pairs = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    return "#" + bytes(round(a + share * (b - a)) for a, b in pairs).hex()


def _for_a_dark_page(colour: str) -> str:
    """Mixed with as much white as it takes to be clearly brighter than Other's grey."""
    red, green, blue = bytes.fromhex(colour[1:])
    luma = 0.299 * red + 0.587 * green + 0.114 * blue
    return blend(colour, "#ffffff", max(_LEAST_LUMA - luma, 0) / (255 - luma))


# Among the first twelve, the dark ones were searched again, each near its own hue.
ON_DARK = {colour: _for_a_dark_page(colour) for colour in PALETTE[12:]} | {
    "#d0005b": "#ff78c3",
    "#5b34a9": "#a55aff",
    "#75410d": "#c3694b",
    "#00684e": "#96c3a5",
    OTHER_COLOUR: "#4b515b",
}


def ramp(*stops: str, steps: int = 8) -> tuple[str, ...]:
    """Colours that pass evenly through the stops."""
    legs = zip(stops, stops[1:], strict=False)  # noqa: RUF007
    return (*(blend(a, b, step / steps) for a, b in legs for step in range(steps)), stops[-1])


# Darker is more, in every kind of colour vision.
AMOUNT = ramp("#fbf3c9", "#f6b35c", "#d8515a", "#7a2382")
