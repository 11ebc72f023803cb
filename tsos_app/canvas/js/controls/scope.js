// Whether every node must belong to a community and, where not, how far the communities reach.

import { button, element } from "../dom.js";

export class Scope {
  constructor(board) {
    this.board = board;
    const tune = (settings) => board.send("tune", { settings });
    this.all = element("input", { type: "checkbox", role: "switch", class: "toggle", onchange: () => tune({ exhaustive: this.all.checked }) });
    this.dial = element("input", {
      type: "range", min: 0, max: 1, step: 0.025, "aria-label": "Breadth",
      oninput: () => (this.turning = true),
      onchange: () => {
        this.turning = false;
        tune({ breadth: Number(this.dial.value) });
      },
      onpointerup: () => (this.turning = false),
    });
    this.automatic = button("Auto breadth", () => tune({ breadth: "auto" }), { text: "Auto", title: "The scale that best explains your seeds" });
    this.finder = button("Find another", () => board.send("action", { name: "find" }), { icon: "suggest", text: "Find another", class: "adder", title: "Offer the clearest group among the grey nodes" });
    this.breadth = element("div", { class: "breadth" }, element("span", {}, "tight"), this.dial, element("span", {}, "broad"), this.automatic);
    this.root = element("div", { class: "scope" }, this.finder, element("label", { class: "switch" }, this.all, "Every node belongs to one"), this.breadth);
  }

  render() {
    const { other, breadth } = this.board.state;
    this.root.hidden = !this.board.offers("scope");
    this.all.checked = this.breadth.hidden = this.finder.hidden = other === null;
    if (!this.turning) this.dial.value = breadth === "auto" ? 0.5 : breadth;
    this.automatic.setAttribute("aria-pressed", breadth === "auto");
  }
}
