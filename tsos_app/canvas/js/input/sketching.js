// Drawing a network by hand. Events name nodes by id, since each edit makes a new graph.

import { clamp } from "../dom.js";

export function sketchPress(pane, start, slop) {
  const { board } = pane;
  const { tool } = board.state.view;
  const idAt = (point) => board.graph.ids[pane.nodeAt(point, slop)] ?? null;
  const placeAt = (point) => pane.frame.toWorld(point).map((value, axis) => clamp(Math.round(value), 0, board.graph.sheet[axis]));
  const edit = (verb, details) => board.send("sketch", { verb, ...details });
  const held = idAt(start);
  let last = null;

  function tap() {
    const from = board.graph.ids[board.found] ?? null;
    board.found = null;
    const edge = held === null ? board.graph.nearestEdge(pane.frame.toWorld(start), (2 * slop) / pane.frame.scale) : null;
    const ends = edge === null ? null : [0, 1].map((end) => board.graph.ids[board.graph.edges[2 * edge + end]]);
    if (ends) return edit(tool === "erase" ? "untie" : "choose", { ends });
    if (tool !== "draw") return held !== null && tool !== "move" && edit(tool, { node: held });
    if (held === null) return edit("add", { place: placeAt(start), from });
    if (from !== null && from !== held) return edit("tie", { ends: [from, held] });
    if (from === null) board.found = board.graph.nodeOf(held);
    board.render();
  }

  function cancel() {
    pane.lasso.removeAttribute("points");
    board.dragging = false;
  }

  return {
    cancel,
    move(point) {
      if (!last && Math.hypot(point[0] - start[0], point[1] - start[1]) < slop) return;
      last = point;
      board.tooltip.hide();
      const node = held === null ? undefined : board.graph.nodeOf(held);
      if (node === undefined) return;
      if (tool === "draw") return void pane.lasso.setAttribute("points", [pane.frame.toScreen(board.graph.place(node)), point].join(" "));
      board.dragging = true;
      board.graph.move(node, placeAt(point));
      board.paintSoon("paint");
    },
    end() {
      cancel();
      if (!last) return tap();
      if (held === null) return;
      if (tool !== "draw") {
        board.graph.home.set(board.graph.places); // or it would spring back until Python answers
        return edit("move", { node: held, place: placeAt(last) });
      }
      const target = idAt(last);
      if (target === null) edit("add", { place: placeAt(last), from: held });
      else if (target !== held) edit("tie", { ends: [held, target] });
    },
  };
}
