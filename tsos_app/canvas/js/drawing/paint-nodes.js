// Draws a picture's nodes and their marks. No mark covers a small node, so none changes its hue.

import { badge, haloRadius, MARKS, seedRadius } from "./marks.js";
import { nodesOf, OTHER, thinned, UNREACHED } from "./nodes.js";
import { paintNames } from "./paint-names.js";

const MANY_SEEDS = 300;

// Returns the nodes whose names it drew.
export function paintNodes(pen, sight) {
  const { picture, frame, state, theme, palette } = sight;
  const nodes = nodesOf(sight);
  const { x, y, bright, radiusOf, colourOf } = nodes;
  const gap = 44 - 7.5 * frame.radius;
  const shows = (mark) => !state.view.hidden_marks.includes(mark);
  const marked = (chosen, room = gap) => thinned(Array.from(chosen ?? []).filter(bright), nodes, room);
  const mark = (name, chosen) => {
    for (const node of chosen) MARKS[name](pen, x(node), y(node), radiusOf(node), colourOf(node), theme);
  };

  const halos = shows("halos") && picture.halos?.nodes.length ? picture.halos : null;
  if (halos) {
    const shares = new Float32Array(sight.graph.size);
    halos.nodes.forEach((node, i) => {
      shares[node] = halos.values[i] / halos.largest;
    });
    for (const node of marked(halos.nodes, gap / 2)) {
      MARKS.halo(pen, x(node), y(node), haloRadius(radiusOf(node), halos, shares[node]), palette[picture.slots[node]] ?? theme.other);
    }
  }
  const given = shows("seeds") ? [...state.seeds.keys(), ...(picture.seeds ?? [])] : [];
  const seeds = marked(given, given.length > MANY_SEEDS ? gap : 0);
  const added = marked(shows("added") ? picture.added?.filter((node) => !state.seeds.has(node)) : []);
  const placed = marked(picture.placed, gap / 4);
  const seen = paintDiscs(pen, sight, nodes, new Set([...seeds, ...added, ...placed]));
  mark("placed", placed);
  mark("added", added);
  mark("changed", marked(shows("changed") ? picture.changed : []));
  mark("seed", seeds);
  const named = paintNames(pen, sight, nodes, seen, seeds);
  mark("wrong", marked(state.view.mark_wrong ? picture.wrong : [], gap / 2));
  mark("doubted", state.doubted.filter((node) => state.seeds.has(node) && bright(node)));

  for (const node of [state.spotlight?.centre, state.ringed, sight.found]) {
    if (Number.isInteger(node)) pen.discs([x(node), y(node), seedRadius(radiusOf(node)) + 3], { stroke: theme.accent, width: 3 });
  }
  state.pointers.forEach(({ node }, i) => {
    if (state.seeds.has(node)) return;
    const size = Math.max(radiusOf(node) + 5, 9);
    pen.discs([x(node), y(node), size], { stroke: theme.paper, width: 6 });
    pen.discs([x(node), y(node), size], { stroke: theme.accent, width: 3 });
    badge(pen, String(i + 1), x(node) - size - 3, y(node) - size - 3, theme.accent, theme);
  });
  if (halos) paintHaloScale(pen, sight);
  return named;
}

// Grey nodes lie under the coloured ones, and hubs over all. Returns the nodes that are not dimmed.
function paintDiscs(pen, { graph, frame, theme, lit, sizes }, { x, y, inView, radiusOf, colourOf, slotOf }, shaped) {
  const [batches, dim, seen, hubs] = [new Map([[theme.other, []]]), [], [], []];
  const large = sizes ? Math.max(1.3 * frame.radius, 3) : Infinity;
  for (let node = 0; node < graph.size; node++) {
    if (!inView(node)) continue;
    if (lit && !lit[node]) {
      dim.push(x(node), y(node), radiusOf(node));
      continue;
    }
    seen.push(node);
    if (shaped.has(node)) continue;
    if (radiusOf(node) > large) {
      hubs.push(node);
      continue;
    }
    const colour = colourOf(node);
    if (!batches.has(colour)) batches.set(colour, []);
    batches.get(colour).push(x(node), y(node), radiusOf(node));
  }
  // A dark rim would shade a small node, so only large ones and hollow ones have one.
  const rim = frame.radius > 6 ? { stroke: theme.rim, width: 0.9 } : {};
  const edged = (fill) => (fill === theme.paper || fill === theme.plain ? { stroke: theme.rim, width: frame.radius > 6 ? 0.9 : 0.6 } : rim);
  pen.crowd([[dim, { fill: theme.other, alpha: 0.3 }], ...Array.from(batches, ([fill, discs]) => [discs, { fill, ...edged(fill) }])]);
  const rank = (node) => radiusOf(node) - 100 * [OTHER, UNREACHED].includes(slotOf(node));
  for (const node of hubs.sort((a, b) => rank(a) - rank(b))) {
    const fill = colourOf(node);
    pen.discs([x(node), y(node), radiusOf(node)], { fill, stroke: theme.paper, width: 0.8, ...edged(fill) });
  }
  return seen;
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
