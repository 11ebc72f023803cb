// Names go by importance: the node that is looked at, seeds, its neighbours, and then hubs.

import { ringRadius, seedRadius } from "./marks.js";
import { OTHER, UNREACHED } from "./nodes.js";
import { isDark, mixed } from "./theme.js";
import { overlap, paintTitles, placeTitles } from "./titles.js";
import { halfSize, wrapped } from "./wrapping.js";

const FEW_NODES = 500;
const MOST_NAMED_SEEDS = 40;
const MOST_TRIED = 1200;
const LONGEST_NAME = 26;
const LETTERS_A_LINE = 20;
const PIXELS_A_NAME = { roomy: 2500, crowded: 11000, printed: 40000 };
const MOST_OVER_A_CROWD = 70;
const AIR = 6; // around a name that lies over a crowd, whose colours must show between the names

// Long names often differ only at their ends, so the middle goes.
export function shortened(name, most = LONGEST_NAME) {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 8).join("")}…${letters.slice(-7).join("")}` : name;
}

const square = (x, y, half) => [x - half, y - half, x + half, y + half];

export function paintNames(pen, sight, nodes, seen, seeds) {
  const { graph, picture, state, theme } = sight;
  const { x, y, radiusOf, colourOf } = nodes;
  const names = picture.texts ?? graph.labels;
  const isHidden = state.view.hidden_marks.includes("names") || sight.print?.names === 0;
  pen.section("names");
  const smallest = seen.length <= FEW_NODES ? Math.min(...seen.map(radiusOf)) : 0;
  const fitsInside = !isHidden && !(sight.print?.names < seen.length) && smallest >= 7.5 && seen.every((node) => names[node].length <= (smallest >= 11 ? 3 : 2));
  for (const node of fitsInside ? seen : []) {
    const ink = isDark(picture.placed?.includes(node) ? theme.paper : colourOf(node)) ? "#ffffff" : "#10141b";
    const fill = nodes.isFaded(node) ? theme.edge : ink;
    pen.text(names[node], x(node), y(node) + 0.7, { size: smallest * (names[node].length > 2 ? 0.82 : 1), fill, weight: 600 });
  }
  const taken = seeds.slice(0, FEW_NODES).map((node) => square(x(node), y(node), 0.7 * seedRadius(radiusOf(node))));
  const titles = state.view.community_names ? placeTitles(sight, nodes, seen, taken) : [];
  const named = fitsInside ? seen : paintBeside(pen, sight, nodes, seen, taken, isHidden, titles);
  if (titles.length) pen.section("community titles");
  paintTitles(pen, titles, theme);
  return named;
}

function paintBeside(pen, sight, nodes, seen, taken, isHidden, titles) {
  const { graph, picture, frame, state, theme, print } = sight;
  const { x, y, radiusOf } = nodes;
  const names = picture.texts ?? graph.labels;
  const isRoomy = seen.length <= FEW_NODES && frame.radius >= 5;
  const discs = seen.length <= FEW_NODES ? seen.map((node) => square(x(node), y(node), 0.8 * radiusOf(node))) : [];
  const { first, rest } = candidates(sight, nodes, seen, isRoomy, isHidden);
  const area = frame.width * frame.height;
  const most = isRoomy ? area / PIXELS_A_NAME.roomy : Math.min(area / PIXELS_A_NAME[print ? "printed" : "crowded"], MOST_OVER_A_CROWD);
  const isFree = (box) => box[0] > 0 && box[1] > 0 && box[2] < frame.width && box[3] < frame.height && !taken.some((other) => overlap(box, other));
  const named = [];
  for (const node of new Set([...first, ...rest])) {
    const isFirst = first.has(node);
    const isEnough = Number.isInteger(print?.names) ? named.length >= print.names : !isFirst && named.length >= most + first.size;
    if (isEnough) break;
    const size = (state.view.presenting ? 17 : 11.5) + isFirst;
    if (state.seeds.has(node) && !isRoomy && titles.some(({ name }) => name === names[node])) continue;
    const name = print ? wrapped(names[node], LETTERS_A_LINE) : wrapped(names[node], LETTERS_A_LINE, 2).map((line) => shortened(line, 40));
    const [across, down] = halfSize(name, size, theme.font, isFirst);
    const isRinged = [sight.found, state.spotlight?.centre, state.ringed].includes(node);
    const ownReach = state.seeds.has(node) ? 0.8 * seedRadius(radiusOf(node)) : radiusOf(node);
    const reach = isRinged ? ringRadius(radiusOf(node)) + 2 : ownReach;
    const [wide, high] = [reach + across, reach + down];
    const sides = [[0, high], [0, -high], [wide, 0], [-wide, 0]];
    const corners = [[1, 1], [1, -1], [-1, 1], [-1, -1]].map(([u, v]) => [u * 0.8 * wide, v * high]);
    const boxes = (isFirst ? [...sides, ...corners] : sides)
      .map(([dx, dy]) => [x(node) + dx - across, y(node) + dy - down, x(node) + dx + across, y(node) + dy + down])
      .filter(isFree);
    // Where most nodes can be named, a minor one's name may not hide its neighbours.
    const mayCover = isFirst || !isRoomy || print?.names || (graph.hasNames && named.length < most / 8);
    const box = boxes.find((one) => !discs.some((disc) => overlap(one, disc))) ?? (mayCover && boxes[0]);
    if (!box) continue;
    const air = isRoomy || isFirst || print?.names ? 0 : seen.length > 4 * FEW_NODES ? 2 * AIR : AIR;
    taken.push([box[0] - air, box[1] - air, box[2] + air, box[3] + air], square(x(node), y(node), 0.7 * radiusOf(node)));
    named.push(node);
    pen.text(name, box[0] + across, box[1] + down, { size, fill: nodes.isFaded(node) ? mixed(theme.paper, theme.ink, 0.5) : theme.ink, outline: theme.paper, weight: isFirst ? 700 : 400 });
  }
  return named;
}

// Bare numbers would only clutter a crowded picture, so there only seeds and the node looked at have one.
function candidates({ graph, picture, frame, state, sizes, found, print }, { x, y, slotOf, isFaded, emphasis }, seen, isRoomy, isHidden) {
  const onScreen = (node) => x(node) > 0 && y(node) > 0 && x(node) < frame.width && y(node) < frame.height;
  const first = new Set([found, state.spotlight?.centre, state.ringed].filter(Number.isInteger));
  if (isHidden) return { first, rest: [] };
  if (!(isRoomy || graph.hasNames || picture.texts || print?.names)) {
    const seeds = state.seeds.size <= MOST_NAMED_SEEDS && !emphasis ? seen.filter((node) => state.seeds.has(node) && onScreen(node)) : [];
    return { first: new Set([...first, ...seeds]), rest: [] };
  }
  const weight = (node) => (sizes ? sizes.shares[node] : Math.sqrt(graph.degrees[node])) + graph.degrees[node] / 1e4;
  const isGrey = (node) => slotOf(node) === OTHER || slotOf(node) === UNREACHED;
  const isNear = found === null ? new Set() : new Set(graph.neighbours(found));
  const shown = seen.filter(onScreen);
  const ranks = new Float32Array(graph.size);
  for (const node of shown) ranks[node] = weight(node) * (isGrey(node) ? 0.6 : 1) * (isFaded(node) ? 0.01 : 1) + 1000 * isNear.has(node) + 2000 * state.seeds.has(node);
  const bar = Float32Array.from(shown, (node) => ranks[node]).sort().at(-MOST_TRIED) ?? 0;
  const rest = shown.filter((node) => ranks[node] >= bar).sort((a, b) => ranks[b] - ranks[a]).slice(0, MOST_TRIED);
  for (const node of rest.slice(0, MOST_NAMED_SEEDS)) if (state.seeds.has(node) || picture.all_named) first.add(node);
  return { first, rest };
}

