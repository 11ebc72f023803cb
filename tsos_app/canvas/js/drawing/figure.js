// The picture as a figure for print: light whatever the theme, cropped, and with its own legend.

import { Camera } from "./camera.js";
import { clamp, element, svgElement } from "../dom.js";
import { hasEmphasis } from "./emphasis.js";
import { entryWidth, legendEntries, paintEntry } from "./legend.js";
import { paintEdges } from "./paint-edges.js";
import { paintNodes } from "./paint-nodes.js";
import { CanvasPen, SvgPen } from "./pens.js";
import { PRINT_THEME } from "./theme.js";
import { halfSize, wrapped } from "./wrapping.js";

const ROW = 22;
const TEXT = 13;
const EDGE = 12;

const NAME_UNITS = 11.5; // the size of a node's name
const MM_A_POINT = 25.4 / 72;
const TALLEST = 1.3;
const METHOD_MARKS = ["seeds", "added", "changed", "halos"];

export const USUAL_FIGURE = { millimetres: 170, points: 7, nodeScale: 1, names: null, marks: false, titles: true, whole: true, clear: false };

// Where each pane and each legend entry goes, in units that make a name's size `points` on paper.
export function arrangeFigure(board, { millimetres, points, nodeScale, names, marks, titles, whole, clear }) {
  const width = Math.round((millimetres * NAME_UNITS) / (points * MM_A_POINT));
  const camera = whole ? new Camera(board.graph, false) : board.camera;
  const [across, down] = whole ? camera.span : board.panes[0].size;
  const columns = Math.min(board.panes.length, 2);
  const paneWidth = width / columns;
  const paneHeight = Math.round(paneWidth * clamp(down / across, 0.2, TALLEST)) + (whole ? 2 * EDGE : 0);
  const titled = board.panes.length > 1 ? ROW : 0;
  const hidden_marks = [...board.state.view.hidden_marks, ...(marks ? [] : METHOD_MARKS)];
  const view = { ...board.state.view, presenting: false, hidden_marks, community_names: titles && !board.offers("overview") };
  const panes = board.panes.map((pane, i) => {
    const sight = pane.sight();
    const state = { ...sight.state, view, spotlight: null, ringed: null, chosen_edge: null, pointers: [], doubted: [] };
    const frame = camera.frame(paneWidth, paneHeight, false);
    frame.radius *= nodeScale;
    const [x, y] = [(i % columns) * paneWidth, titled + Math.floor(i / columns) * (paneHeight + titled)];
    const moved = marks ? board.lighting.heldIn(pane) : null;
    const still = { ...sight, state, frame, moved, theme: PRINT_THEME, palette: board.paletteOn(PRINT_THEME), lit: null, found: null, print: { names, nodeScale } };
    return { x, y, title: titled ? pane.title.textContent : "", sight: { ...still, faded: hasEmphasis(still) } };
  });
  let [x, y, tallest] = [EDGE, panes.at(-1).y + paneHeight, 0];
  const entries = figureEntries(board, view).map((entry) => {
    const lines = wrapped(entry.text, Math.floor((width - 100) / (0.62 * TEXT)));
    const [half, halfHigh] = halfSize(lines, TEXT, PRINT_THEME.font);
    const room = entryWidth(entry) + 2 * half + 16;
    if (x > EDGE && x + room > width) [x, y, tallest] = [EDGE, y + tallest, 0];
    [x, tallest] = [x + room, Math.max(tallest, 2 * halfHigh + 7)];
    return { entry, lines, x: x - room, y: y + halfHigh + 4 };
  });
  return { width, height: Math.ceil(y + tallest + (entries.length ? 6 : 0)), millimetres, clear, panes, entries };
}

// A community is listed only where its colour is in the picture.
function figureEntries(board, view) {
  const { state, panes } = board;
  const palette = board.paletteOn(PRINT_THEME);
  const slots = new Set(panes.flatMap(({ picture }) => (picture.shades || !picture.slots ? [] : [...new Set(picture.slots)])));
  for (const slot of board.offers("overview") ? [] : state.seeds.values()) slots.add(slot);
  const colours = state.communities.filter(({ slot }) => slots.has(slot) && !board.offers("overview"))
    .map(({ slot, name }) => ({ mark: "swatch", colours: [palette[slot]], text: name }));
  return [...new Map([...colours, ...legendEntries({ ...board, state: { ...state, view } }, true)].map((entry) => [`${entry.text} ${entry.colours}`, entry])).values()];
}

function paintSheet(pen, { width, height, clear, panes, entries }) {
  const words = { size: TEXT, fill: PRINT_THEME.ink, align: "left" };
  pen.section("background");
  if (!clear) pen.polygon([[0, 0], [width, 0], [width, height], [0, height]], { fill: PRINT_THEME.paper });
  pen.section("legend");
  for (const { title, x, y } of panes) if (title) pen.text(title, x + EDGE, y - ROW / 2, { ...words, weight: 700 });
  for (const { entry, lines, x, y } of entries) {
    paintEntry(pen, entry, x, y, PRINT_THEME);
    pen.text(lines, x + entryWidth(entry) + 4, y, words);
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
  const { width, height, millimetres, panes } = figure;
  const size = { width: `${millimetres}mm`, height: `${((millimetres * height) / width).toFixed(1)}mm` };
  const whole = svgElement("svg", { ...size, viewBox: `0 0 ${width} ${height}` });
  paintSheet(new SvgPen(whole, PRINT_THEME.font), figure);
  panes.forEach(({ sight, x, y }, i) => {
    const part = svgElement("svg", { x, y, width: sight.frame.width, height: sight.frame.height });
    const pen = new SvgPen(part, PRINT_THEME.font, panes.length > 1 ? `picture-${i + 1}-` : "");
    pen.section("edges");
    paintEdges(pen, sight);
    paintNodes(pen, sight);
    whole.append(part);
  });
  for (const group of whole.querySelectorAll("g:empty")) group.remove();
  return whole;
}
