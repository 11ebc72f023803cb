// The picture as a figure for print: light whatever the theme, cropped, and with its own legend.

import { Camera } from "./camera.js";
import { element, svgElement } from "../dom.js";
import { hasEmphasis } from "./emphasis.js";
import { entryWidth, legendEntries, paintEntry } from "./legend.js";
import { paintEdges } from "./paint-edges.js";
import { shortened } from "./paint-names.js";
import { paintNodes } from "./paint-nodes.js";
import { CanvasPen, SvgPen, textWidth } from "./pens.js";
import { PRINT_THEME } from "./theme.js";

const ROW = 22;
const TEXT = 13;
const EDGE = 12;

// Where each pane and each legend entry goes. `width` is in the figure's own units.
export function arrangeFigure(board, { width, whole, clear }) {
  const camera = whole ? new Camera(board.graph, false) : board.camera;
  const [across, down] = whole ? camera.span : board.panes[0].size;
  const columns = Math.min(board.panes.length, 2);
  const tall = Math.max(down / across, 0.2);
  const inner = Math.min(width / columns, width / columns / tall) - 2 * EDGE;
  const [paneWidth, paneHeight] = [inner + 2 * EDGE, Math.round(inner * tall) + (whole ? 4 * EDGE : 0)];
  const titled = board.panes.length > 1 ? ROW : 0;
  const panes = board.panes.map((pane, i) => {
    const sight = pane.sight();
    const view = { ...sight.state.view, presenting: false };
    const state = { ...sight.state, view, spotlight: null, ringed: null, chosen_edge: null, pointers: [], doubted: [] };
    const frame = camera.frame(paneWidth, paneHeight, false);
    const [x, y] = [(i % columns) * paneWidth, titled + Math.floor(i / columns) * (paneHeight + titled)];
    const still = { ...sight, state, frame, theme: PRINT_THEME, palette: board.paletteOn(PRINT_THEME), moved: board.lighting.heldIn(pane), lit: null, found: null };
    return { x, y, title: titled ? pane.title.textContent : "", sight: { ...still, faded: hasEmphasis(still) } };
  });
  const sheetWidth = Math.ceil(columns * paneWidth);
  let [x, y] = [EDGE, panes.at(-1).y + paneHeight + 0.6 * ROW];
  const entries = figureEntries(board).map((entry) => {
    const room = entryWidth(entry) + textWidth(entry.text, TEXT, PRINT_THEME.font) + 20;
    if (x > EDGE && x + room > sheetWidth) [x, y] = [EDGE, y + ROW];
    x += room;
    return { entry, x: x - room, y };
  });
  return { width: sheetWidth, height: Math.ceil(y + (entries.length ? 0.9 * ROW : 0)), clear, panes, entries };
}

// A community is listed only where its colour is in the picture.
function figureEntries(board) {
  const { state, panes } = board;
  const palette = board.paletteOn(PRINT_THEME);
  const slots = new Set(panes.flatMap(({ picture }) => (picture.shades || !picture.slots ? [] : [...new Set(picture.slots)])));
  for (const slot of board.offers("overview") ? [] : state.seeds.values()) slots.add(slot);
  const colours = state.communities.filter(({ slot }) => slots.has(slot) && !board.offers("overview"))
    .map(({ slot, name }) => ({ mark: "swatch", colours: [palette[slot]], text: shortened(name, 60) }));
  return [...new Map([...colours, ...legendEntries(board, true)].map((entry) => [`${entry.text} ${entry.colours}`, entry])).values()];
}

function paintSheet(pen, { width, height, clear, panes, entries }) {
  const words = { size: TEXT, fill: PRINT_THEME.ink, align: "left" };
  if (!clear) pen.polygon([[0, 0], [width, 0], [width, height], [0, height]], { fill: PRINT_THEME.paper });
  for (const { title, x, y } of panes) if (title) pen.text(title, x + EDGE, y - ROW / 2, { ...words, weight: 700 });
  for (const { entry, x, y } of entries) {
    paintEntry(pen, entry, x, y, PRINT_THEME);
    pen.text(entry.text, x + entryWidth(entry) + 4, y, words);
  }
}

export function figureCanvas(figure, pixels) {
  const penFor = ({ width, height }) => new CanvasPen(element("canvas"), width, height, pixels / figure.width, PRINT_THEME.font);
  const whole = penFor(figure);
  paintSheet(whole, figure);
  whole.context.globalAlpha = 1;
  for (const { sight, x, y } of figure.panes) {
    const pen = penFor(sight.frame);
    paintEdges(pen, sight);
    paintNodes(pen, sight);
    whole.context.drawImage(pen.canvas, x, y, sight.frame.width, sight.frame.height);
  }
  return whole.canvas;
}

export function figureSvg(figure) {
  const { width, height } = figure;
  const whole = svgElement("svg", { width, height, viewBox: `0 0 ${width} ${height}` });
  paintSheet(new SvgPen(whole, PRINT_THEME.font), figure);
  for (const { sight, x, y } of figure.panes) {
    const part = svgElement("svg", { x, y, width: sight.frame.width, height: sight.frame.height });
    const pen = new SvgPen(part, PRINT_THEME.font);
    paintEdges(pen, sight);
    paintNodes(pen, sight);
    whole.append(part);
  }
  return new Blob([new XMLSerializer().serializeToString(whole)], { type: "image/svg+xml" });
}
