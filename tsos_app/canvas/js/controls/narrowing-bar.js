// The steps that narrow the network, above it. Each can be removed.

import { button, element, refill } from "../dom.js";

export class NarrowingBar {
  constructor(board) {
    this.board = board;
    this.root = element("div", { class: "narrowing", role: "group", "aria-label": "Narrowed to" });
  }

  render() {
    const { board } = this;
    const { filters, remaining } = board.state;
    this.root.hidden = !filters.length;
    refill(this.root, [filters, remaining], () => [
      filters.map((title, place) =>
        element("span", { class: "filter" }, element("span", {}, title), button(`Remove the step ${title}`, () => board.send("widen", { place }), { icon: "remove" }))),
      element("span", { class: "hint" }, remaining),
    ]);
  }
}
