// What a picture draws the eye to. The rest fades, but keeps a trace of its colour.
// `strengths` has a number from 0 to FULL for each node, and `glows` one from 0 to 1.

import { mixed } from "./theme.js";

export const FULL = 8;
const FAINTEST = { light: 0.15, dark: 0.2 };
const GLOWING_SHARE = 0.25; // of the picture, at most
const LEAST_CANDIDATE = 2;
const MOST_CANDIDATE = 4; // so that an added seed is always plainly stronger

export function hasEmphasis({ picture, state, moved }) {
  return Boolean(moved?.length || (picture.halos && !state.view.hidden_marks.includes("halos")));
}

// `moved` are the nodes that are lit. Without any, the candidates of an expansion are.
export function emphasisOf(sight) {
  if (!hasEmphasis(sight)) return null;
  const { graph, picture, state, moved } = sight;
  const { halos } = picture;
  const [strengths, glows] = [new Uint8Array(graph.size), new Float32Array(graph.size)];
  if (moved?.length) {
    for (const node of moved) [strengths[node], glows[node]] = [FULL, 1];
  } else {
    halos.nodes.forEach((node, i) => {
      glows[node] = Math.sqrt(Math.min(halos.values[i] / halos.largest, 1));
      strengths[node] = LEAST_CANDIDATE + Math.round((MOST_CANDIDATE - LEAST_CANDIDATE) * glows[node]);
    });
    for (const node of picture.added ?? []) strengths[node] = FULL;
  }
  for (const node of [...state.seeds.keys(), ...state.corrections.keys()]) strengths[node] = FULL;
  return { strengths, glows, glowing: moved?.length ? moved : halos.nodes, isOfHalos: !moved?.length };
}

// Opaque, since thousands of see-through nodes on top of each other would not look faded.
export function fader(theme) {
  const known = new Map();
  const faintest = theme.dark ? FAINTEST.dark : FAINTEST.light;
  return (colour, strength) => {
    if (strength === FULL) return colour;
    if (!known.has(colour)) {
      known.set(colour, Array.from({ length: FULL }, (_, level) => mixed(theme.paper, colour, faintest + ((1 - faintest) * level) / FULL)));
    }
    return known.get(colour)[strength];
  };
}

// How far a full glow reaches beyond its node. Many must keep apart, or they would merge into a cloud.
export function glowReach({ graph, frame }, count) {
  if (count <= 20) return Math.min(0.6 * frame.radius + 8, 13);
  const between = 0.5 * graph.spacing * frame.scale - frame.radius;
  const affordable = frame.zoom * Math.sqrt((GLOWING_SHARE * frame.width * frame.height) / count / Math.PI);
  // Where nodes are specks, glows may join: a seed's foothold is then what can be seen from afar.
  return Math.min(Math.max(between, Math.min(affordable, frame.radius < 1.5 ? 11 : 3)), 11);
}
