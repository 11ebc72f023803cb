// When the same nodes get new places, they glide there, so that the eye can follow them.

const GLIDE_MS = 500;

// Starts each node of the board's new graph where the old one had it on the screen.
export function glide(board, before, frameBefore) {
  const { graph } = board;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches || document.hidden) return;
  const { toWorld } = board.panes[0].frame;
  const [from, to] = [graph.places.slice(), graph.places.slice()];
  graph.ids.forEach((id, node) => {
    const old = before.nodeOf(id);
    if (old !== undefined) from.set(toWorld(frameBefore.toScreen(before.place(old))), 2 * node);
  });
  const started = performance.now();
  const step = () => {
    const done = board.graph === graph ? Math.min((performance.now() - started) / GLIDE_MS, 1) : 1;
    const eased = done * done * (3 - 2 * done);
    for (let i = 0; i < to.length; i++) graph.places[i] = done < 1 ? from[i] + eased * (to[i] - from[i]) : to[i];
    graph.version++;
    graph.gliding = done < 1;
    for (const pane of board.panes) pane.paint();
    if (graph.gliding) requestAnimationFrame(step);
  };
  step();
}
