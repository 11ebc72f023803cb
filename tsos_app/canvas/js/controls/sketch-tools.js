// The sandbox's tools, with a line that says what the chosen one does.

import { button, element } from "../dom.js";

const SKETCH_TOOLS = {
  draw: ["rename", "Click a free spot for a node. Drag from a node for an edge. Click an edge to choose it."],
  move: ["fit", "Drag a node."],
  erase: ["erase", "Click a node or an edge to remove it."],
  seed: ["seed", "Click a node to make it a blue seed, again for orange, and again for none."],
  paint: ["lasso", "Click a node to switch its colour in a cut of your own."],
};

export class SketchTools {
  constructor(board) {
    this.board = board;
    this.tools = Object.entries(SKETCH_TOOLS).map(([tool, [icon, title]]) => {
      const text = tool[0].toUpperCase() + tool.slice(1);
      return button(text, () => board.look({ tool }), { icon, text, title, "data-tool": tool });
    });
    this.undo = button("Undo", () => board.send("undo"), { icon: "undo", title: "Undo (Ctrl+Z)" });
    this.redo = button("Redo", () => board.send("redo"), { icon: "redo", title: "Redo (Ctrl+Shift+Z)" });
    this.help = element("p", { class: "hint" });
    this.root = element("div", { class: "sketch-tools", role: "toolbar", "aria-label": "Drawing tools" });
  }

  render() {
    const { state } = this.board;
    this.root.hidden = !this.board.offers("sketch");
    if (this.root.hidden) return this.root.replaceChildren();
    if (!this.root.firstChild) this.root.append(...this.tools, this.undo, this.redo, this.help);
    for (const tool of this.tools) tool.setAttribute("aria-pressed", tool.dataset.tool === state.view.tool);
    this.help.textContent = SKETCH_TOOLS[state.view.tool]?.[1] ?? "";
    this.undo.disabled = !state.can_undo;
    this.redo.disabled = !state.can_redo;
  }
}
