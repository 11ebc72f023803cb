// A number on each edge, for networks of a few nodes.

export function paintEdgeTexts(pen, { graph, picture, frame, state, theme }) {
  const size = state.view.presenting ? 18 : 13;
  const ends = picture.edge_texts.map((_, edge) => [0, 1].map((end) => frame.toScreen(graph.place(graph.edges[2 * edge + end]))));
  const along = ([a, b], share) => a.map((value, axis) => value + share * (b[axis] - value));
  // Edges that cross often do so at their middles, where a text could belong to either.
  const taken = ends.map((edge, i) => (picture.edge_texts[i] ? along(edge, 0.5) : [Infinity, Infinity]));
  picture.edge_texts.forEach((text, edge) => {
    if (!text) return;
    const [across, down] = [0.25 * size * text.length + 2, 0.6 * size];
    const isFree = ([x, y]) => taken.every(([u, v], other) => other === edge || Math.abs(x - u) > across || Math.abs(y - v) > size);
    const spot = [0.5, 0.3, 0.7].map((share) => along(ends[edge], share)).find(isFree) ?? taken[edge];
    taken.push(spot);
    const [[ax, ay], [bx, by]] = ends[edge];
    const isLevel = Math.abs(by - ay) < 2 * size;
    const hidesEdge = isLevel && Math.abs(bx - ax) < 6 * across;
    const [x, y] = picture.overlay?.pipes.length ? besidePipe(spot, ends[edge], frame, size) : [spot[0], spot[1] - (hidesEdge ? 1.3 * size : 0)];
    pen.polygon([[x - across, y - down], [x + across, y - down], [x + across, y + down], [x - across, y + down]], { fill: theme.paper });
    pen.text(text, x, y, { size, fill: theme.ink, weight: 600 });
  });
}

// A text on a pipe would hide its flow. That of a slanting pipe goes inside its triangle.
function besidePipe([x, y], [[ax, ay], [bx, by]], frame, size) {
  if (Math.abs(bx - ax) < 1) return [x + Math.sign(x - frame.width / 2) * (14 + 1.2 * size), y];
  if (Math.abs(by - ay) < 1) return [x, y - 1.4 * size];
  return [x + Math.sign(x - frame.width / 2) * 1.1 * size, y + Math.sign(frame.height / 2 - y) * 1.5 * size];
}
