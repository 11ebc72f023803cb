// Finds nodes by name, id or attribute. Enter zooms to one, and Enter again uses the tool on it.

import { button, element } from "../dom.js";
import { matchesOf } from "./matching.js";

const MOST_LISTED = 7;
const keepFocus = (event) => event.preventDefault();

export class Search {
  constructor(board) {
    this.board = board;
    this.matches = [];
    this.list = element("div", { class: "matches", hidden: "", onpointerdown: keepFocus });
    this.field = element("input", {
      type: "search", placeholder: "Find a node", "aria-label": "Find a node", title: "Find nodes by name or attribute (/)",
      oninput: () => this.update(), onkeydown: (event) => this.key(event), onfocus: () => this.matches.length && this.show(),
    });
    const onfocusout = ({ relatedTarget }) => (this.list.hidden ||= !this.root.contains(relatedTarget));
    this.root = element("div", { class: "search", onfocusout }, this.field, this.list);
  }

  update() {
    const { board } = this;
    ({ nodes: this.matches, why: this.why } = board.graph ? matchesOf(board.graph, board.facts, this.field.value) : { nodes: [] });
    this.place = 0;
    this.isTyping = true;
    board.find(null);
    board.lightMatches(null);
    this.show();
  }

  show() {
    const { board, matches } = this;
    if (!matches.length) return this.say([element("p", {}, "No name or attribute matches that.")]);
    const options = matches.slice(0, MOST_LISTED).map((node, i) =>
      element("div", { role: "option", "aria-selected": i === this.place, onpointerdown: () => this.choose(node) }, board.graph.labels[node], element("small", {}, this.why(node))));
    const all = (text, act) => matches.length > 1 && button(text, () => this.used(act), { text });
    const active = board.offers("seeding") && board.nameOf(board.state.view.active);
    const count = element("span", { role: "status" }, `${matches.length.toLocaleString("en")} ${matches.length > 1 ? "matches" : "match"}`);
    const seeder = active && all("Seed all", () => board.seed(matches, board.state.view.active));
    if (seeder) seeder.title = `Make them all seeds of ${active}`;
    this.say([element("div", { role: "listbox", "aria-label": "Matches" }, options), element("div", { class: "all" }, count, all("Light all", () => board.lightMatches(matches)), seeder)]);
  }

  say(rows) {
    this.list.replaceChildren(...rows);
    this.list.hidden = !this.field.value.trim();
  }

  choose(node) {
    this.field.value = this.board.graph.labels[node];
    this.matches = [node];
    this.isTyping = false;
    this.board.lightMatches(null);
    this.board.find(node);
    this.say([element("p", {}, "Press Enter to click it.")]);
  }

  used(act) {
    act();
    this.field.select();
    this.list.hidden = true;
    this.isTyping = false;
  }

  key(event) {
    event.stopPropagation();
    if (event.isComposing) return;
    const { board } = this;
    const listed = Math.min(this.matches.length, MOST_LISTED);
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by && listed) {
      event.preventDefault();
      this.place = (this.place + by + listed) % listed;
      board.find(null);
      this.show();
    } else if (event.key === "Enter" && board.found !== null) {
      this.used(() => board.useTool(board.found));
    } else if (event.key === "Enter" && listed) {
      this.choose(this.matches[this.place]);
    } else if (event.key === "Escape") {
      this.reset();
      board.find(null);
      board.lightMatches(null);
      this.field.blur();
    }
  }

  reset() {
    this.field.value = "";
    this.matches = [];
    this.isTyping = false;
  }
}
