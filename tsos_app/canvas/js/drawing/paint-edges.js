// Draws a picture's edges. `sight` holds the graph, the picture, the frame, the state and the theme.

import { clamp } from "../dom.js";
import { paintEdgeTexts } from "./paint-edge-texts.js";
import { paintOverlay } from "./paint-overlay.js";

const WIDTH_LEVELS = 8;

export function paintEdges(pen, { graph, picture, frame, state, theme, palette, lit, faded }) {
  const { edges, places } = graph;
  const { scale, left, top, width, height } = frame;
  const count = edges.length / 2;
  let ink = 0;
  const widths = picture.edge_widths;
  const plain = Array.from({ length: WIDTH_LEVELS }, () => []);
  const [strong, marked] = [[], []];
  const isMarked = new Uint8Array(picture.marked_edges ? count : 0);
  for (const edge of picture.marked_edges ?? []) isMarked[edge] = 1;
  const centre = state.spotlight?.centre ?? null;

  for (let edge = 0; edge < count; edge++) {
    const a = edges[2 * edge];
    const b = edges[2 * edge + 1];
    const ax = places[2 * a] * scale + left;
    const ay = places[2 * a + 1] * scale + top;
    const bx = places[2 * b] * scale + left;
    const by = places[2 * b + 1] * scale + top;
    if ((ax < 0 && bx < 0) || (ay < 0 && by < 0) || (ax > width && bx > width) || (ay > height && by > height)) continue;
    ink += Math.min(Math.abs(bx - ax) + Math.abs(by - ay), width);
    if (a === centre || b === centre) strong.push(ax, ay, bx, by);
    else if (picture.marked_edges && isMarked[edge]) marked.push(ax, ay, bx, by);
    else plain[widths ? widths[edge] >> 5 : 0].push(ax, ay, bx, by);
  }

  const dimmed = lit || faded ? 0.4 : 1;
  // The more line there is for the room, the fainter each one, so that dense parts keep their shape.
  const alpha = clamp(0.16 * (ink / (width * height)) ** -0.5, 0.012, 0.42) * dimmed;
  const weight = clamp(frame.radius / 9, 0.8, 1.8);
  plain.forEach((lines, level) => {
    const style = widths
      ? { width: weight * (0.6 + 0.6 * level), alpha: Math.min(alpha * (0.7 + 0.25 * level), 0.8) }
      : { width: weight, alpha };
    if (lines.length) pen.lines(lines, { stroke: theme.edge, ...style });
  });
  const few = marked.length < 1200;
  pen.lines(marked, { stroke: theme.alarm, width: weight * (few ? 2 : 1), alpha: clamp(3 * alpha, 0.1, 0.9) });
  pen.lines(strong, { stroke: theme.ink, width: 1.6, alpha: 0.75 });
  if (picture.edge_directions) paintArrows(pen, graph, picture, frame, theme, isMarked);
  if (state.chosen_edge !== null) {
    const ends = [0, 1].flatMap((end) => frame.toScreen(graph.place(edges[2 * state.chosen_edge + end])));
    pen.lines(ends, { stroke: theme.accent, width: 11, alpha: 0.4 });
  }
  if (picture.overlay) paintOverlay(pen, { graph, picture, frame, state, theme, palette });
  if (picture.edge_texts) paintEdgeTexts(pen, { graph, picture, frame, state, theme });
}

function paintArrows(pen, graph, picture, frame, theme, isMarked) {
  picture.edge_directions.forEach((direction, edge) => {
    if (!direction) return;
    const [[ax, ay], [bx, by]] = [0, 1].map((end) => frame.toScreen(graph.place(graph.edges[2 * edge + end])));
    const size = (direction * (3 + picture.edge_widths[edge] / 80)) / (Math.hypot(bx - ax, by - ay) || 1);
    const [x, y, dx, dy] = [(ax + bx) / 2, (ay + by) / 2, (bx - ax) * size, (by - ay) * size];
    const corners = [[x + dx, y + dy], [x - dx - 0.8 * dy, y - dy + 0.8 * dx], [x - dx + 0.8 * dy, y - dy - 0.8 * dx]];
    pen.polygon(corners, { fill: isMarked[edge] ? theme.alarm : theme.edge });
  });
}
