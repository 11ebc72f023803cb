// Draws a picture's nodes, their marks and their names.

import { badge, haloRadius, MARKS, seedRadius } from "./marks.js";
import { textWidth } from "./pens.js";
import { isDark } from "./theme.js";

export const UNREACHED = -1;
export const UNCOLOURED = -2;
const MOST_NAMES = 500;
const LONGEST_NAME = 26;

// Long names often differ only at their ends, so the middle goes.
export function shortened(name, most = LONGEST_NAME) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 8).join("")}…${letters.slice(-7).join("")}` : name;
}

export function paintNodes(pen, sight) {
  const { graph, picture, frame, state, theme, palette, lit } = sight;
  const { radius, scale, left, top } = frame;
  const x = (node) => graph.places[2 * node] * scale + left;
  const y = (node) => graph.places[2 * node + 1] * scale + top;
  const inView = (node) => x(node) > -40 && y(node) > -40 && x(node) < frame.width + 40 && y(node) < frame.height + 40;
  const bright = (node) => inView(node) && (!lit || lit[node]);
  const colourOf = (node) => {
    if (state.seeds.has(node)) return palette[state.seeds.get(node)];
    if (picture.shades) return picture.shade_colours[picture.shades[node]] ?? theme.plain;
    const slot = picture.slots?.[node] ?? UNCOLOURED;
    return palette[slot] ?? (slot === UNREACHED ? theme.unreached : radius < 3 ? theme.unreached : theme.plain);
  };
  const mark = (name, nodes) => {
    for (const node of nodes ?? []) if (bright(node)) MARKS[name](pen, x(node), y(node), radius, colourOf(node), theme);
  };

  picture.halos?.nodes.forEach((node, i) => {
    const size = haloRadius(radius, picture.halos, picture.halos.values[i] / picture.halos.largest);
    if (bright(node)) MARKS.halo(pen, x(node), y(node), size, palette[picture.slots[node]]);
  });

  const added = new Set(Array.from(picture.added ?? []).filter((node) => !state.seeds.has(node)));
  const [batches, dim, seen] = [new Map(), [], []];
  for (let node = 0; node < graph.size; node++) {
    if (!inView(node)) continue;
    if (lit && !lit[node]) {
      dim.push(x(node), y(node), radius);
      continue;
    }
    seen.push(node);
    if (added.has(node) || state.seeds.has(node)) continue;
    const colour = colourOf(node);
    if (!batches.has(colour)) batches.set(colour, []);
    batches.get(colour).push(x(node), y(node), radius);
  }
  if (!state.spotlight?.isolate) pen.discs(dim, { fill: theme.unreached, alpha: 0.3 });
  const rim = radius >= 3 ? { stroke: theme.rim, width: radius > 6 ? 0.9 : 0.4 } : {};
  for (const [fill, discs] of batches) pen.discs(discs, { fill, ...rim });

  mark("added", added);
  mark("changed", picture.changed);
  mark("seed", [...state.seeds.keys(), ...(picture.seeds ?? [])]);
  if (radius >= 5 && seen.length <= MOST_NAMES) paintNames(pen, sight, seen, colourOf);
  if (state.view.mark_wrong) mark("wrong", picture.wrong);
  mark("doubted", state.doubted.filter((node) => state.seeds.has(node)));
  for (const node of [state.spotlight?.centre, state.ringed, sight.found]) {
    if (Number.isInteger(node)) pen.discs([x(node), y(node), seedRadius(radius) + 3], { stroke: theme.accent, width: 3 });
  }
  state.pointers.forEach(({ node }, i) => {
    if (state.seeds.has(node)) return;
    const size = Math.max(radius + 5, 9);
    pen.discs([x(node), y(node), size], { stroke: theme.paper, width: 6 });
    pen.discs([x(node), y(node), size], { stroke: theme.accent, width: 3 });
    badge(pen, String(i + 1), x(node) - size - 3, y(node) - size - 3, theme.accent, theme);
  });
  if (picture.halos?.nodes.length) paintHaloScale(pen, sight);
}

// Short names go inside their nodes. Longer ones go beside them where there is room, seeds first.
function paintNames(pen, { graph, picture, frame, state, theme }, nodes, colourOf) {
  const { radius } = frame;
  const names = picture.texts ?? graph.labels;
  const inside = radius >= 7.5 && nodes.every((node) => names[node].length <= (radius >= 11 ? 3 : 2));
  const size = state.view.presenting ? 17 : 11.5;
  const boxes = nodes.map((node) => {
    const [x, y] = frame.toScreen(graph.place(node));
    return [x - 0.8 * radius, y - 0.8 * radius, x + 0.8 * radius, y + 0.8 * radius];
  });
  const free = (a) =>
    a[0] > 0 && a[2] < frame.width && !boxes.some((b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]);
  for (const node of nodes.toSorted((a, b) => state.seeds.has(b) - state.seeds.has(a))) {
    const [x, y] = frame.toScreen(graph.place(node));
    if (inside) {
      const fill = isDark(colourOf(node)) ? "#ffffff" : "#10141b";
      pen.text(names[node], x, y + 0.7, { size: radius * (names[node].length > 2 ? 0.82 : 1), fill, weight: 600 });
      continue;
    }
    const name = shortened(names[node]);
    const half = textWidth(name, size, theme.font) / 2 + 2;
    const reach = (state.seeds.has(node) ? seedRadius(radius) : radius) + 1;
    const offsets = [[0, reach + size / 2], [0, -reach - size / 2], [reach + half, 0], [-reach - half, 0]];
    for (const [dx, dy] of offsets) {
      const box = [x + dx - half, y + dy - size / 2, x + dx + half, y + dy + size / 2];
      if (!free(box)) continue;
      boxes.push(box);
      pen.text(name, x + dx, y + dy, { size, fill: theme.ink, outline: theme.paper });
      break;
    }
  }
}

// At true size, and inside the picture, so that an exported picture has it too.
function paintHaloScale(pen, { picture, frame, theme, state }) {
  const size = state.view.presenting ? 16 : 12;
  const y = frame.height - haloRadius(frame.radius, picture.halos, 1) - size - 10;
  const style = { size, fill: theme.ink, outline: theme.paper };
  let x = 24;
  pen.text("π", 14, y, { ...style, size: size + 3 });
  for (const share of [0.1, 1]) {
    const radius = haloRadius(frame.radius, picture.halos, share);
    x += Math.max(radius, 12);
    MARKS.halo(pen, x, y, radius, theme.edge);
    MARKS.swatch(pen, x, y, frame.radius, theme.plain, theme);
    pen.text(String(Number((share * picture.halos.largest).toPrecision(3))), x, frame.height - size, style);
    x += Math.max(radius, 12) + 6;
  }
}
