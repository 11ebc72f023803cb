// Draws a picture's nodes and their marks. No mark covers a small node, so none changes its hue.

import { FULL, glowReach } from "./emphasis.js";
import { badge, HALO_ALPHA, MARKS, ringRadius } from "./marks.js";
import { emphasised, OTHER, thinned, UNREACHED } from "./nodes.js";
import { paintNames } from "./paint-names.js";

const MANY_SEEDS = 300;
const FEW_CORRECTIONS = 20;
const MOST_DIAMONDS = 8000; // more would cover each other, so the added seeds stay bright discs
const MOST_GLOWS = 5000;
const LEAST_LIT_RADIUS = 2.6;

// Returns the nodes whose names it drew.
export function paintNodes(pen, sight) {
  const { picture, frame, state, theme } = sight;
  const nodes = emphasised(sight);
  const { x, y, bright, radiusOf, colourOf, emphasis } = nodes;
  const gap = 44 - 7.5 * frame.radius;
  const shows = (mark) => !state.view.hidden_marks.includes(mark);
  const marked = (chosen, room = gap) => thinned(Array.from(chosen ?? []).filter((node) => bright(node) && !nodes.isFaded(node)), nodes, room);
  const mark = (name, chosen) => {
    for (const node of chosen) MARKS[name](pen, x(node), y(node), radiusOf(node), colourOf(node), theme);
  };

  const given = shows("seeds") ? [...state.seeds.keys(), ...(picture.seeds ?? [])] : [];
  const seeds = marked(given, given.length > MANY_SEEDS ? gap : 0);
  const corrected = marked(shows("seeds") && picture.slots ? state.corrections.keys() : [], state.corrections.size > FEW_CORRECTIONS ? gap : 0);
  const allAdded = marked(shows("added") ? picture.added?.filter((node) => !state.seeds.has(node)) : [], emphasis?.isOfHalos ? 0 : gap);
  const added = allAdded.length > MOST_DIAMONDS ? [] : allAdded;
  const placed = marked(picture.placed, gap / 4);
  const triangles = trianglesOf(sight, nodes, [...seeds, ...corrected, ...placed]);
  const shaped = new Set([...seeds, ...corrected, ...added, ...placed, ...triangles]);
  pen.section("other nodes", groupsByColour(sight));
  const seen = emphasis ? paintEmphasised(pen, sight, nodes, shaped) : paintDiscs(pen, sight, nodes, shaped);
  mark("placed", placed);
  mark(added.length > MANY_SEEDS && frame.radius < 4 ? "small_added" : "added", added.filter((node) => !triangles.has(node)));
  const isAdded = new Set(triangles.size ? added : []);
  for (const node of triangles) MARKS.triangle(pen, x(node), y(node), radiusOf(node), colourOf(node), theme, isAdded.has(node));
  mark("corrected", corrected);
  pen.section("marks");
  // Lit nodes need no ring, and a ring on them would be of another change.
  mark("changed", marked(shows("changed") && !emphasis ? picture.changed : []));
  mark("seed", seeds);
  for (const node of [state.spotlight?.centre, state.ringed, sight.found]) {
    if (Number.isInteger(node)) pen.discs([x(node), y(node), ringRadius(radiusOf(node))], { stroke: theme.accent, width: 3 });
  }
  const named = paintNames(pen, sight, nodes, seen, seeds);
  pen.section("marks on top");
  mark("wrong", thinned(Array.from((state.view.mark_wrong && picture.wrong) || []).filter(bright), nodes, gap / 2));
  mark("doubted", state.doubted.filter((node) => state.seeds.has(node) && bright(node)));

  state.pointers.forEach(({ node }, i) => {
    if (state.seeds.has(node)) return;
    const size = Math.max(radiusOf(node) + 5, 9);
    pen.discs([x(node), y(node), size], { stroke: theme.paper, width: 6 });
    pen.discs([x(node), y(node), size], { stroke: theme.accent, width: 3 });
    badge(pen, String(i + 1), x(node) - size - 3, y(node) - size - 3, theme.accent, theme);
  });
  if (emphasis?.isOfHalos) paintGlowScale(pen, sight);
  return named;
}

// The nodes of the smaller mode that have no other shape, unless so many are in view that none could be told.
function trianglesOf({ graph }, { bright }, shaped) {
  const triangles = new Set(graph.modes?.triangles.filter(bright));
  for (const node of shaped) triangles.delete(node);
  return triangles.size > MOST_DIAMONDS ? new Set() : triangles;
}

function groupsByColour({ state, palette, picture }) {
  return new Map(picture.shades ? [] : state.communities.map(({ slot, name }) => [palette[slot], `community ${name}`]));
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

// The faded nodes lie at the bottom, then come the glows, and then the rest from weak to strong.
function paintEmphasised(pen, sight, { x, y, inView, radiusOf, colourOf, ownColourOf, emphasis }, shaped) {
  const { graph, frame, theme } = sight;
  const { strengths, glows, glowing, isOfHalos } = emphasis;
  const layers = Array.from({ length: FULL + 1 }, () => new Map());
  const [halos, seen] = [new Map(), []];
  const reach = glowReach(sight, glowing.length);
  const least = isOfHalos ? 0 : Math.min(LEAST_LIT_RADIUS, 0.6 * reach);
  const hasGlows = glowing.length <= MOST_GLOWS * frame.zoom ** 2;
  const put = (batches, colour, node, radius) => {
    if (!batches.has(colour)) batches.set(colour, []);
    batches.get(colour).push(x(node), y(node), radius);
  };
  for (let node = 0; node < graph.size; node++) {
    if (!inView(node)) continue;
    seen.push(node);
    const radius = glows[node] ? Math.max(radiusOf(node), least) : radiusOf(node);
    if (glows[node] && hasGlows) put(halos, ownColourOf(node), node, radius + reach * glows[node]);
    if (!shaped.has(node)) put(layers[strengths[node]], colourOf(node), node, radius);
  }
  const batches = (layer, style = {}) => Array.from(layer, ([fill, discs]) => [discs, { fill, ...style }]);
  const rim = frame.radius > 4 ? { stroke: theme.ink, width: isOfHalos ? 0.6 : 1.4 } : {};
  pen.crowd(batches(layers[0], frame.radius > 6 ? { stroke: theme.faint, width: 0.9 } : {}));
  pen.crowd(batches(halos, { alpha: HALO_ALPHA }));
  pen.crowd(layers.slice(1).flatMap((layer, i) => batches(layer, i + 1 === FULL ? rim : {})));
  return seen;
}

// At true size, and inside the picture, so that an exported picture has it too.
function paintGlowScale(pen, sight) {
  const { picture, frame, theme, state } = sight;
  const { nodes, values, largest } = picture.halos;
  const size = state.view.presenting ? 16 : 12;
  const reach = glowReach(sight, nodes.length);
  const room = Math.max(frame.radius + reach, 1.2 * size);
  const y = frame.height - frame.radius - reach - size - 12;
  const style = { size, fill: theme.ink, outline: theme.paper };
  if (reach < 2 || !nodes.length || nodes.length > MOST_GLOWS) return;
  pen.text("π", 14, y, { ...style, size: size + 3 });
  [0.1, 1].forEach((share, i) => {
    const x = 24 + room + i * (2 * room + 6);
    MARKS.halo(pen, x, y, frame.radius + reach * Math.sqrt(share), theme.edge);
    MARKS.swatch(pen, x, y, frame.radius, theme.plain, theme);
    const orMore = share === 1 && values[0] > largest ? "+" : "";
    pen.text(Number((share * largest).toPrecision(3)).toLocaleString("en") + orMore, x, frame.height - size, style);
  });
}
