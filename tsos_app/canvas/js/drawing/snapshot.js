// Saves what is on screen, legend included, by drawing it again with another pen.

import { element, svgElement } from "../dom.js";
import { entryWidth, legendEntries, paintEntry } from "./legend.js";
import { paintEdges } from "./paint-edges.js";
import { paintNodes, shortened } from "./paint-nodes.js";
import { CanvasPen, SvgPen, textWidth } from "./pens.js";

const ROW = 24;
const TEXT = 13;
const PNG_DENSITY = 2;

// Where each pane and each legend entry goes on the sheet.
function arrange(board) {
  const { theme, state, palette } = board;
  const room = board.grid.getBoundingClientRect();
  const panes = board.panes.map((pane) => {
    const box = pane.surface.getBoundingClientRect();
    return { pane, x: box.left - room.left, y: box.top - room.top };
  });
  const communities = state.communities.map(({ slot, name }) => ({ mark: "swatch", colours: [palette[slot]], text: shortened(name, 60) }));
  let [x, y] = [12, room.height + 1.6 * ROW];
  const distinct = new Map([...communities, ...legendEntries(board)].map((entry) => [`${entry.text} ${entry.colours}`, entry]));
  const entries = [...distinct.values()].map((entry) => {
    const width = entryWidth(entry) + textWidth(entry.text, TEXT, theme.font) * 1.15 + 20;
    if (x > 12 && x + width > room.width) [x, y] = [12, y + ROW];
    x += width;
    return { entry, x: x - width, y };
  });
  return { width: Math.ceil(room.width), height: Math.ceil(y + ROW), top: room.height, panes, entries };
}

function paintSheet(pen, board, { width, height, top, panes, entries }) {
  const { theme, step, state } = board;
  const words = { size: TEXT, fill: theme.ink, align: "left" };
  pen.polygon([[0, 0], [width, 0], [width, height], [0, height]], { fill: theme.paper });
  for (const { pane, x, y } of panes) pen.text(pane.title.textContent, x + 12, y - 12, { ...words, weight: 600 });
  const heading = [panes.length === 1 && step?.title, panes.length === 1 && step?.figures, state.pending && "not final"];
  pen.text(heading.filter(Boolean).join(" · "), 12, top + 0.6 * ROW, { ...words, weight: 600 });
  for (const { entry, x, y } of entries) {
    paintEntry(pen, entry, x, y, theme);
    pen.text(entry.text, x + entryWidth(entry) + 4, y, words);
  }
}

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export function savePng(board) {
  if (!board.graph) return;
  const sheet = arrange(board);
  const penFor = (width, height) => new CanvasPen(element("canvas"), width, height, PNG_DENSITY, board.theme.font);
  const whole = penFor(sheet.width, sheet.height);
  paintSheet(whole, board, sheet);
  whole.context.globalAlpha = 1;
  for (const { pane, x, y } of sheet.panes) {
    const pen = penFor(...pane.size);
    paintEdges(pen, pane.sight());
    paintNodes(pen, pane.sight());
    whole.context.drawImage(pen.canvas, x, y, ...pane.size);
  }
  whole.canvas.toBlob((blob) => download(blob, "communities.png"));
}

export function saveSvg(board) {
  if (!board.graph) return;
  const sheet = arrange(board);
  const whole = svgElement("svg", { width: sheet.width, height: sheet.height, viewBox: `0 0 ${sheet.width} ${sheet.height}` });
  paintSheet(new SvgPen(whole, board.theme.font), board, sheet);
  for (const { pane, x, y } of sheet.panes) {
    const part = svgElement("svg", { x, y, width: pane.size[0], height: pane.size[1] });
    const pen = new SvgPen(part, board.theme.font);
    paintEdges(pen, pane.sight());
    paintNodes(pen, pane.sight());
    whole.append(part);
  }
  download(new Blob([new XMLSerializer().serializeToString(whole)], { type: "image/svg+xml" }), "communities.svg");
}
