// Where each node of a picture is, how large, and in which colour. The painters share it.

import { clamp } from "../dom.js";
import { emphasisOf, fader } from "./emphasis.js";

export const UNREACHED = -1;
export const UNCOLOURED = -2;
export const OTHER = -3;

// Areas follow the values, from a little under the plain size to a few times it.
function sizeRange({ radius }) {
  return [Math.max(0.55 * radius, 0.9), clamp(3.1 * radius, 8, Math.max(1.25 * radius + 4, 8))];
}

export function nodesOf(sight) {
  const { graph, picture, frame, state, theme, palette, lit, sizes } = sight;
  const { scale, left, top } = frame;
  const nodeScale = sight.print?.nodeScale ?? 1;
  const [least, most] = sizeRange({ radius: frame.radius / nodeScale }).map((radius) => radius * nodeScale);
  const x = (node) => graph.places[2 * node] * scale + left;
  const y = (node) => graph.places[2 * node + 1] * scale + top;
  const inView = (node) => x(node) > -40 && y(node) > -40 && x(node) < frame.width + 40 && y(node) < frame.height + 40;
  const slotOf = (node) => (lit?.[node] ? state.spotlight?.slot : null) ?? state.seeds.get(node) ?? picture.slots?.[node] ?? UNCOLOURED;
  return {
    x, y, inView, slotOf,
    bright: (node) => inView(node) && (!lit || lit[node]),
    radiusOf: sizes ? (node) => least + ((most - least) * sizes.shares[node]) / 255 : () => frame.radius,
    colourOf(node) {
      if (picture.shades && !state.seeds.has(node)) return picture.shade_colours[picture.shades[node]] ?? theme.plain;
      const slot = slotOf(node);
      if (slot >= 0) return palette[slot];
      if (slot === UNREACHED) return frame.radius < 2 ? theme.faint : theme.paper;
      return slot === OTHER || frame.radius < 5 ? theme.other : theme.plain;
    },
  };
}

// The same, with what the picture does not draw the eye to faded.
export function emphasised(sight) {
  const [nodes, emphasis, fade] = [nodesOf(sight), sight.lit ? null : emphasisOf(sight), fader(sight.theme)];
  if (!emphasis) return { ...nodes, emphasis, isFaded: () => false };
  return {
    ...nodes, emphasis,
    isFaded: (node) => !emphasis.strengths[node],
    ownColourOf: nodes.colourOf,
    colourOf: (node) => fade(nodes.colourOf(node), emphasis.strengths[node]),
  };
}

// The first of these nodes, and each later one that is about `gap` pixels from those kept.
export function thinned(nodes, { x, y }, gap) {
  if (gap < 4) return nodes;
  const kept = new Map();
  const key = (column, row) => column * 4096 + row;
  return nodes.filter((node) => {
    const [column, row] = [Math.floor(x(node) / gap), Math.floor(y(node) / gap)];
    if (kept.has(key(column, row))) return false;
    for (let i = 0; i < 9; i++) {
      const near = kept.get(key(column + (i % 3) - 1, row + Math.floor(i / 3) - 1));
      if (near !== undefined && Math.hypot(x(near) - x(node), y(near) - y(node)) < gap) return false;
    }
    return kept.set(key(column, row), node);
  });
}
