// What a node is, under the pointer.

import { clamp, element } from "../dom.js";
import { nodesOf, UNREACHED } from "../drawing/nodes.js";
import { shortened } from "../drawing/paint-names.js";
import { thumbnail } from "./thumbnail.js";

const MOST_ATTRIBUTES = 8;
const MOST_BRIEF_FACTS = 2;
const BRIEF_MS = 3000;

export class Tooltip {
  constructor(board) {
    this.board = board;
    this.root = element("div", { class: "tooltip", role: "tooltip", hidden: "" });
  }

  hide() {
    clearTimeout(this.fading);
    if (this.pane) this.pane.ring.hidden = true;
    this.root.hidden = true;
    this.pane = null;
  }

  refresh() {
    const { pane, node, graph } = this;
    if (pane) this.show(pane, graph === this.board.graph && pane.root.isConnected ? node : null, this.isBrief);
  }

  // After a tap no pointer leaves, and the screen is small. So a brief one is a line that soon goes.
  show(pane, node, isBrief = false) {
    this.hide();
    pane.surface.classList.toggle("on-node", node !== null);
    if (node === null) return;
    const { graph } = this.board;
    Object.assign(this, { pane, node, graph, isBrief });
    this.root.classList.toggle("brief", isBrief);
    if (isBrief) this.fading = setTimeout(() => this.hide(), BRIEF_MS);
    const rows = this.facts(pane.sight(), node).slice(0, isBrief ? MOST_BRIEF_FACTS : undefined).map(([name, value]) =>
      element("div", { class: "fact" }, element("span", {}, name), element("span", {}, value)));
    const reason = this.board.state.pointers.find((pointer) => pointer.node === node)?.reason;
    this.root.replaceChildren(element("strong", {}, graph.labels[node]), thumbnail(this.board.facts, node) ?? "", ...rows, reason ?? "");
    this.root.hidden = pane.ring.hidden = false;

    const [x, y] = pane.frame.toScreen(graph.place(node));
    const size = Math.max(nodesOf(pane.sight()).radiusOf(node) + 4, 6);
    Object.assign(pane.ring.style, { left: `${x - size}px`, top: `${y - size}px`, width: `${2 * size}px`, height: `${2 * size}px` });
    const [surface, room, box] = [pane.surface, this.root.parentElement, this.root].map((part) => part.getBoundingClientRect());
    const [left, top, gap] = [surface.left - room.left + x, surface.top - room.top + y, size + 10];
    const middle = clamp(top - box.height / 2, 4, room.height - box.height - 4);
    const [right, bottom] = [room.width - box.width - 4, room.height - box.height - 4];
    const beside = [[left + gap, middle], [left - gap - box.width, middle]].filter(([at]) => at >= 0 && at <= right);
    const corners = [[4, 4], [right, 4], [4, bottom], [right, bottom]];
    const spots = isBrief ? [corners[top < room.height / 2 ? 2 : 0]] : [...beside, ...corners];
    const hidden = spots.map((spot) => this.litUnder(pane, spot[0] - left + x, spot[1] - top + y, box));
    const [bestLeft, bestTop] = spots[hidden.indexOf(Math.min(...hidden))];
    Object.assign(this.root.style, { left: `${bestLeft}px`, top: `${bestTop}px` });
  }

  // How many of the nodes that Inspect lights a tooltip at this place would hide, names and all.
  litUnder(pane, left, top, { width, height }) {
    const { graph, state } = this.board;
    if (!Number.isInteger(state.spotlight?.centre)) return 0;
    const { toScreen } = pane.frame;
    return state.spotlight.nodes.filter((node) => {
      const [x, y] = toScreen(graph.place(node));
      return x > left - 12 && x < left + width + 12 && y > top - 12 && y < top + height + 12;
    }).length;
  }

  facts({ graph, state, picture }, node) {
    const slot = state.seeds.get(node) ?? picture.slots?.[node];
    const community = slot === UNREACHED ? "unreached" : this.board.nameOf(slot);
    const role = state.seeds.has(node) ? "yours" : picture.added?.includes(node) ? "added" : null;
    const placed = state.corrections.has(node) ? "by you, alone" : picture.placed?.includes(node) && "by attributes";
    const measures = [this.board.afterthoughts.surenessIn(picture), ...picture.measures].filter(Boolean).map(({ name, values, unit, nodes, words }) => {
      const value = nodes ? values[nodes.indexOf(node)] ?? 0 : values[node];
      return [name, words ? words[value] : String(Number((value * unit).toPrecision(4)))];
    });
    const id = graph.ids[node] === graph.labels[node] ? null : graph.ids[node];
    if (picture.all_named) return measures;
    const attributes = (this.board.facts?.attributes ?? []).filter(({ shown }) => shown).map(({ name, words, values }) => [shortened(name), shortened(words[values[node]] ?? "", 80)]);
    const own = attributes.filter(([name, value]) => value && value !== graph.labels[node] && !measures.some(([other]) => other === name));
    return [["id", id], ["community", community], ["placed", placed], ["seed", role], ...own.slice(0, MOST_ATTRIBUTES), ...measures].filter(([, value]) => value);
  }
}
