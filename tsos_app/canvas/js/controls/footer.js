// Under the network: what this step shows, the legend, and the switch that marks wrong nodes.

import { element, refill } from "../dom.js";
import { entryElement, legendEntries } from "../drawing/legend.js";

export class Footer {
  constructor(board) {
    this.board = board;
    this.caption = element("p", { class: "caption" });
    this.legend = element("div", { class: "legend", role: "group", "aria-label": "Legend" });
    this.box = element("input", { type: "checkbox", role: "switch", onchange: () => board.look({ mark_wrong: this.box.checked }) });
    this.wrong = element("label", { class: "switch" }, this.box, "Mark wrong nodes");
    this.root = element("div", { class: "footer" }, this.caption, element("div", { class: "keys" }, this.legend, this.wrong));
  }

  render() {
    const { board } = this;
    const { view } = board.state;
    const caption = board.sideBySide ? "The stages share one camera: pan, zoom or click in any of them." : board.step?.caption;
    this.caption.textContent = this.caption.title = caption ?? "";
    const entries = legendEntries(board);
    refill(this.legend, [entries, board.theme], () => entries.map((entry) => entryElement(entry, board.theme)));
    this.root.classList.toggle("long", board.offers("toolbar") && (board.sideBySide || view.colour_by !== "community" || view.cut_edges || view.edge_widths || view.edge_weights || Boolean(board.sizes)));
    this.wrong.hidden = !board.offers("truth");
    this.box.checked = view.mark_wrong;
  }
}
