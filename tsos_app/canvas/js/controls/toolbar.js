// The tools, the history, the search and the picture downloads.

import { button, element } from "../dom.js";
import { Search } from "./search.js";

export const TOOLS = {
  seed: "Click a node to make it a seed of the active community, and again to remove it",
  erase: "Click a seed of any community to remove it",
  lasso: "Draw around nodes to make them all seeds; with Shift, to erase them",
  inspect: "Click a node to see why it is in its community",
};

export class Toolbar {
  constructor(board) {
    this.board = board;
    this.search = new Search(board);
    this.tools = Object.entries(TOOLS).map(([tool, help]) => {
      const text = tool[0].toUpperCase() + tool.slice(1);
      return button(text, () => board.look({ tool }), { icon: tool, text, title: `${help} (${text[0]})`, "data-tool": tool });
    });
    const flip = (name) => () => board.look({ [name]: !board.state.view[name] });
    this.undo = button("Undo", () => board.send("undo"), { icon: "undo", title: "Undo (Ctrl+Z)" });
    this.redo = button("Redo", () => board.send("redo"), { icon: "redo", title: "Redo (Ctrl+Shift+Z)" });
    this.clear = button("Clear all seeds", () => board.send("clear"), { icon: "clear" });
    this.suggest = button("Where next?", flip("suggest"), { icon: "suggest", class: "suggest", text: "Where next?", title: "Point at the nodes most worth labelling" });
    this.present = button("Presentation mode", flip("presenting"), { icon: "present", title: "Presentation mode (P)" });
    const group = (name, ...parts) => element("div", { class: `group ${name}` }, parts);
    this.root = element(
      "div", { class: "toolbar", role: "toolbar", "aria-label": "Tools" },
      group("tools", ...this.tools), group("history", this.undo, this.redo, this.clear), this.suggest, this.search.root,
      button("Fit to screen", () => board.fit(), { icon: "fit", title: "Fit to screen (F)" }),
      group("pictures", button("Figure", () => board.figure.open(), { icon: "figure", text: "Figure", title: "Save the picture as PNG or SVG" })),
      this.present,
    );
  }

  render() {
    const { state } = this.board;
    this.root.hidden = !this.board.offers("toolbar") && !this.board.offers("search");
    this.root.classList.toggle("finding", !this.board.offers("toolbar"));
    for (const tool of this.tools) tool.setAttribute("aria-pressed", tool.dataset.tool === state.view.tool);
    this.suggest.setAttribute("aria-pressed", state.view.suggest);
    this.present.setAttribute("aria-pressed", state.view.presenting);
    this.search.field.placeholder = this.search.field.clientWidth < 100 || this.board.offers("paging") ? "Find" : "Find a node";
    this.undo.disabled = !state.can_undo && !state.unsettled;
    this.redo.disabled = !state.can_redo && !state.unsettled;
    this.clear.disabled = !state.seeds.size;
  }
}
