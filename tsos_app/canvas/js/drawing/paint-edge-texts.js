// A number on each edge, for networks of a few nodes.

export function paintEdgeTexts(pen, { graph, picture, frame, state, theme }) {
  const size = state.view.presenting ? 18 : 13;
  const taken = [];
  const isFree = ([x, y]) => taken.every(([u, v]) => Math.abs(x - u) > 2.2 * size || Math.abs(y - v) > size);
  picture.edge_texts.forEach((text, edge) => {
    if (!text) return;
    const [a, b] = [0, 1].map((end) => frame.toScreen(graph.place(graph.edges[2 * edge + end])));
    // Edges that cross often do so at their middles.
    const spots = [0.5, 0.33, 0.67].map((along) => a.map((value, axis) => value + along * (b[axis] - value)));
    taken.push(spots.find(isFree) ?? spots[0]);
    const [across, down] = [0.25 * size * text.length + 2, 0.6 * size];
    const flat = Math.abs(b[1] - a[1]) < 0.4 * Math.abs(b[0] - a[0]); // the text would hide most of it
    const [x, y] = [taken.at(-1)[0], taken.at(-1)[1] - (flat ? size : 0)];
    pen.polygon([[x - across, y - down], [x + across, y - down], [x + across, y + down], [x - across, y + down]], { fill: theme.paper });
    pen.text(text, x, y, { size, fill: theme.ink, weight: 600 });
  });
}
