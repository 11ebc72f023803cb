// What the user should know about this answer, and the nodes that are worth labelling next.

import { button, element, refill } from "../dom.js";
import { explained } from "./terms.js";
import { thumbnail } from "./thumbnail.js";

export class Notices {
  constructor(board) {
    this.board = board;
    this.root = element("div", { class: "notices", role: "status" });
  }

  render() {
    const { state, facts } = this.board;
    const { effect } = state;
    const errors = state.notices.filter(({ level }) => level === "error");
    refill(this.root, [state.notices, state.pointers, effect?.id, facts?.id], () => [
      errors.map((notice) => this.notice(notice)),
      effect && this.effect(effect),
      state.pointers.map((pointer, i) => this.pointer(pointer, i)),
      state.notices.filter((notice) => !errors.includes(notice)).map((notice) => this.notice(notice)),
    ]);
    // The keyboard must be able to scroll it.
    this.root.tabIndex = this.root.firstChild ? 0 : -1;
    this.root.querySelector(".show")?.setAttribute("aria-pressed", this.board.lighting.holdsEffect);
  }

  effect({ notice, nodes }) {
    const shown = this.notice(notice);
    const show = button("Show them", () => this.board.lighting.toggleEffect(), { text: "Show them", class: "show", title: "Keep the nodes that moved lit" });
    if (nodes.length) shown.querySelector(".answers").append(show);
    shown.classList.add("effect");
    return shown;
  }

  pointer({ node, reason }, place) {
    const { graph, facts } = this.board;
    const words = element("span", {}, element("strong", {}, `${place + 1}. Label ${graph?.labels[node] ?? ""}`), element("span", {}, reason));
    return element("button", { type: "button", class: "notice pointer", title: "Zoom to this node", onclick: () => this.board.find(node) }, thumbnail(facts, node, 42), words);
  }

  notice({ text, level, action, label, more }) {
    const actions = (action ? [[action, label], ...more] : []).map(([name, words]) => button(words, () => this.board.send("action", { name }), { text: words }));
    return element("div", { class: `notice ${level}` }, element("span", {}, explained(text)), actions.length && element("div", { class: "answers" }, actions));
  }
}
