// Finds a node by name or id. Enter zooms to it, and Enter again uses the current tool on it.

import { element } from "../dom.js";

const MOST_MATCHES = 8;

export class Search {
  constructor(board) {
    this.board = board;
    this.matches = [];
    this.list = element("div", { class: "matches", role: "listbox", hidden: "" });
    this.field = element("input", {
      type: "search", placeholder: "Find a node", "aria-label": "Find a node", title: "Find a node (/)",
      oninput: () => this.update(), onkeydown: (event) => this.key(event), onblur: () => (this.list.hidden = true),
    });
    this.root = element("div", { class: "search" }, this.field, this.list);
  }

  update() {
    this.matches = this.board.graph?.search(this.field.value, MOST_MATCHES) ?? [];
    this.place = 0;
    this.board.find(null);
    this.show();
  }

  show() {
    const { graph } = this.board;
    const options = this.matches.map((node, i) => {
      const onpointerdown = (event) => {
        event.preventDefault();
        this.choose(node);
      };
      const id = graph.ids[node] !== graph.labels[node] && element("small", {}, graph.ids[node]);
      return element("div", { role: "option", "aria-selected": i === this.place, onpointerdown }, graph.labels[node], id);
    });
    this.say(options.length ? options : [element("p", {}, "No node has that name.")]);
  }

  say(rows) {
    this.list.replaceChildren(...rows);
    this.list.hidden = !this.field.value.trim();
  }

  choose(node) {
    this.field.value = this.board.graph.labels[node];
    this.board.find(node);
    this.say([element("p", {}, "Press Enter to click it.")]);
  }

  key(event) {
    event.stopPropagation();
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by && this.matches.length) {
      event.preventDefault();
      this.place = (this.place + by + this.matches.length) % this.matches.length;
      this.board.find(null);
      this.show();
    } else if (event.key === "Enter" && this.board.found !== null) {
      this.board.useTool(this.board.found);
      this.list.hidden = true;
      this.field.select();
    } else if (event.key === "Enter" && this.matches.length) {
      this.choose(this.matches[this.place]);
    } else if (event.key === "Escape") {
      this.reset();
      this.board.find(null);
      this.field.blur();
    }
  }

  reset() {
    this.field.value = "";
    this.matches = [];
  }
}
