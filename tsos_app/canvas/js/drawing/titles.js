// Each community's title stands as near to its members as it can without covering any of them.

import { mixed } from "./theme.js";
import { halfSize, wrapped } from "./wrapping.js";

const CELL = 4; // pixels
const LETTERS = 18;
const COVERING_OTHERS = 500; // in pixels of distance, for a title that lies wholly over other nodes
const NEEDS_A_LINE = 9;

export const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

// A function that says how many cells of a box these nodes touch, from a table of running sums.
function coverage(chosen, { x, y, radiusOf }, { width, height }) {
  const [columns, rows] = [width, height].map((length) => Math.ceil(length / CELL) + 1);
  const cell = (at, count) => Math.min(Math.max(Math.floor(at / CELL), 0), count - 2);
  const sums = new Int32Array(columns * rows);
  for (const node of chosen) {
    const reach = radiusOf(node);
    for (let row = cell(y(node) - reach, rows); row <= cell(y(node) + reach, rows); row++) {
      sums.fill(1, (row + 1) * columns + cell(x(node) - reach, columns) + 1, (row + 1) * columns + cell(x(node) + reach, columns) + 2);
    }
  }
  for (let at = columns + 1; at < sums.length; at++) {
    if (at % columns) sums[at] += sums[at - 1] + sums[at - columns] - sums[at - columns - 1];
  }
  return ([left, top, right, bottom]) => {
    const [a, b, c, d] = [cell(left, columns), cell(top, rows) * columns, cell(right, columns) + 1, (cell(bottom, rows) + 1) * columns];
    return sums[d + c] - sums[d + a] - sums[b + c] + sums[b + a];
  };
}

const gap = ([left, top, right, bottom], [x, y]) => Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));

// Adds each title's box to `taken`.
export function placeTitles({ frame, state, theme, palette }, nodes, seen, taken) {
  const { x, y, slotOf } = nodes;
  const members = Map.groupBy(seen.filter((node) => slotOf(node) >= 0), slotOf);
  const size = state.view.presenting ? 22 : 15;
  const anyNodes = coverage(seen, nodes, frame);
  return [...members].sort((a, b) => b[1].length - a[1].length).flatMap(([slot, own]) => {
    const name = state.communities.find((community) => community.slot === slot)?.name ?? "";
    const lines = wrapped(name, LETTERS);
    const [across, down] = halfSize(lines, size, theme.font, true);
    const middle = [x, y].map((along) => Float32Array.from(own, along).sort()[own.length >> 1]);
    const ownNodes = coverage(own, nodes, frame);
    let best = { cost: Infinity };
    for (let top = down; top < frame.height - down; top += CELL) {
      for (let left = across; left < frame.width - across; left += CELL) {
        const box = [left - across, top - down, left + across, top + down];
        const distance = gap(box, middle) + 0.2 * Math.hypot(left - middle[0], top - middle[1]);
        if (distance >= best.cost || ownNodes(box)) continue;
        const cost = distance + (COVERING_OTHERS * anyNodes(box) * CELL * CELL) / (4 * across * down);
        if (cost < best.cost && !taken.some((other) => overlap(box, other))) best = { cost, box, at: [left, top] };
      }
    }
    if (!best.box) return [];
    taken.push(best.box);
    const away = (node) => gap(best.box, [x(node), y(node)]);
    const nearest = own.reduce((a, b) => (away(a) <= away(b) ? a : b));
    const target = away(nearest) - nodes.radiusOf(nearest) > NEEDS_A_LINE ? [x(nearest), y(nearest)] : null;
    return [{ ...best, name, lines, size, target, colour: palette[slot] }];
  });
}

export function paintTitles(pen, titles, theme) {
  for (const { lines, at, box, size, target, colour } of titles) {
    const fill = mixed(colour, theme.ink, 0.4);
    const start = target && [Math.min(Math.max(target[0], box[0]), box[2]), Math.min(Math.max(target[1], box[1]), box[3])];
    if (target) pen.lines([...start, ...target], { stroke: fill, width: 1.2 });
    pen.text(lines, ...at, { size, fill, outline: theme.paper, halo: 4, weight: 700 });
  }
}
