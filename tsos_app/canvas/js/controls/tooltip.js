// What a node is, under the pointer.

import { clamp, element } from "../dom.js";
import { UNREACHED } from "../drawing/paint-nodes.js";

export class Tooltip {
  constructor(board) {
    this.board = board;
    this.root = element("div", { class: "tooltip", role: "tooltip", hidden: "" });
  }

  hide() {
    if (this.pane) this.pane.ring.hidden = true;
    this.root.hidden = true;
    this.pane = null;
  }

  refresh() {
    const { pane, node, graph } = this;
    if (pane) this.show(pane, graph === this.board.graph && pane.root.isConnected ? node : null);
  }

  show(pane, node) {
    this.hide();
    pane.surface.classList.toggle("on-node", node !== null);
    if (node === null) return;
    const { graph } = this.board;
    Object.assign(this, { pane, node, graph });
    const rows = this.facts(pane.sight(), node).map(([name, value]) =>
      element("div", { class: "fact" }, element("span", {}, name), element("span", {}, value)));
    const reason = this.board.state.pointers.find((pointer) => pointer.node === node)?.reason;
    this.root.replaceChildren(element("strong", {}, graph.labels[node]), ...rows, reason ?? "");
    this.root.hidden = pane.ring.hidden = false;

    const [x, y] = pane.frame.toScreen(graph.place(node));
    const size = Math.max(pane.frame.radius + 4, 6);
    Object.assign(pane.ring.style, { left: `${x - size}px`, top: `${y - size}px`, width: `${2 * size}px`, height: `${2 * size}px` });
    const [surface, room, box] = [pane.surface, this.root.parentElement, this.root].map((part) => part.getBoundingClientRect());
    const [left, top, gap] = [surface.left - room.left + x, surface.top - room.top + y, size + 10];
    this.root.style.left = `${Math.max(left + gap + box.width < room.width ? left + gap : left - gap - box.width, 0)}px`;
    this.root.style.top = `${clamp(top - box.height / 2, 4, room.height - box.height - 4)}px`;
  }

  facts({ graph, state, picture }, node) {
    const slot = state.seeds.get(node) ?? picture.slots?.[node];
    const community = slot === UNREACHED ? "unreached" : this.board.nameOf(slot);
    const role = state.seeds.has(node) ? "yours" : picture.added?.includes(node) ? "added" : null;
    const measures = picture.measures.map(({ name, values, unit, nodes, words }) => {
      const value = nodes ? values[nodes.indexOf(node)] ?? 0 : values[node];
      return [name, words ? words[value] : String(Number((value * unit).toPrecision(4)))];
    });
    const id = graph.ids[node] === graph.labels[node] ? null : graph.ids[node];
    return [["id", id], ["community", community], ["seed", role], ...measures].filter(([, value]) => value);
  }
}
