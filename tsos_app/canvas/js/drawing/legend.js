// The legend lists what the visible pictures really hold.

import { element, svgElement } from "../dom.js";
import { explained } from "../controls/terms.js";
import { MARKS } from "./marks.js";
import { OTHER, UNREACHED } from "./nodes.js";
import { SvgPen } from "./pens.js";

const RAMP_WIDTH = 64;

// On the screen the chips name the colours, Other among them. A figure has no chips.
export function legendEntries({ graph, panes, state, sizes, theme, lighting }, forFigure = false) {
  const pictures = panes.map(({ picture }) => picture);
  const any = (test) => pictures.some(test);
  const shows = (mark) => !state.view.hidden_marks.includes(mark);
  const coloured = (slot) => any(({ slots, shades, all_named }) => !shades && !all_named && slots?.includes(slot));
  const asDrawn = (pane) => pane.picture.legend.map((entry) => (entry.mark === "changed" && lighting.heldIn(pane) ? { ...entry, mark: "lit" } : entry));
  const own = new Map(panes.flatMap(asDrawn).map((entry) => [entry.text, entry]));
  const hasAdded = (pane) => pane.picture.added?.length && !lighting.heldIn(pane);
  return [
    forFigure && coloured(OTHER) && { mark: "other", text: state.other },
    graph?.modes && { mark: "swatch", text: graph.modes.of_discs, isUsers: true },
    graph?.modes && { mark: "triangle", text: graph.modes.of_triangles, isUsers: true },
    coloured(UNREACHED) && { mark: "unreached", text: "unreached" },
    any(({ placed }) => placed?.length) && { mark: "placed", text: "placed by attributes", colours: [theme.rim] },
    shows("seeds") && state.seeds.size && any(({ unseeded }) => !unseeded) && { mark: "seed", text: forFigure ? "seed" : "your seed" },
    shows("seeds") && state.corrections.size && any(({ slots, unseeded }) => slots && !unseeded) && { mark: "corrected", text: "moved alone" },
    shows("added") && panes.some(hasAdded) && { mark: "added", text: "added seed" },
    shows("halos") && any(({ halos }) => halos?.nodes.length) && { mark: "halo", text: "confidence π" },
    state.view.mark_wrong && any(({ wrong }) => wrong?.length) && { mark: "cross", text: "wrong" },
    ...[...own.values()].filter(({ mark }) => shows(mark === "lit" ? "changed" : mark)),
    sizes && { mark: "sizes", text: sizes.text },
  ].filter(Boolean);
}

export const entryWidth = ({ mark }) => (mark === "ramp" ? RAMP_WIDTH : 20);

export function paintEntry(pen, { mark, colours }, left, y, theme) {
  if (mark !== "ramp") {
    return MARKS[mark](pen, left + 10, y, mark === "halo" ? 9 : 5.5, colours?.[0] ?? (mark === "halo" ? theme.edge : theme.plain), theme);
  }
  const part = RAMP_WIDTH / colours.length;
  colours.forEach((fill, i) => {
    const [from, to] = [left + i * part, left + (i + 1) * part + 0.5];
    pen.polygon([[from, y - 5], [to, y - 5], [to, y + 5], [from, y + 5]], { fill });
  });
}

export function entryElement(entry, theme) {
  const picture = svgElement("svg", { width: entryWidth(entry), height: 22, "aria-hidden": true });
  paintEntry(new SvgPen(picture, theme.font), entry, 0, 11, theme);
  return element("span", { class: "entry" }, picture, element("span", {}, entry.isUsers ? entry.text : explained(entry.text)));
}
