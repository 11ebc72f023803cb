// Under the network: what this step shows, the legend, and the switch that marks wrong nodes.

import { element, refill } from "../dom.js";
import { entryElement, legendEntries } from "../drawing/legend.js";
import { explained } from "./terms.js";

export class Footer {
  constructor(board) {
    this.board = board;
    this.caption = element("p", { class: "caption" });
    this.legend = element("div", { class: "legend", role: "group", "aria-label": "Legend" });
    this.box = element("input", { type: "checkbox", role: "switch", onchange: () => board.look({ mark_wrong: this.box.checked }) });
    this.wrong = element("label", { class: "switch" }, this.box, "Mark wrong nodes");
    this.holdBox = element("input", { type: "checkbox", role: "switch", onchange: () => board.look({ hold_lit: this.holdBox.checked }) });
    this.hold = element("label", { class: "switch" }, this.holdBox, "Light what changed");
    this.root = element("div", { class: "footer" }, this.caption, element("div", { class: "keys" }, this.legend, this.hold, this.wrong));
  }

  render() {
    const { board } = this;
    const { view } = board.state;
    const caption = board.sideBySide ? "The stages share one camera: pan, zoom or click in any of them." : board.step?.caption;
    refill(this.caption, [caption], () => [explained(caption ?? "")]);
    // The keyboard must be able to scroll a caption that a narrow board has no room for.
    this.caption.tabIndex = board.offers("tabs") ? 0 : -1;
    const entries = legendEntries(board);
    refill(this.legend, [entries, board.theme], () => entries.map((entry) => entryElement(entry, board.theme)));
    this.root.classList.toggle("long", board.offers("toolbar") && (board.sideBySide || view.colour_by !== "community" || view.cut_edges || view.edge_widths || view.edge_weights || Boolean(board.sizes)));
    this.wrong.hidden = !board.offers("truth");
    this.box.checked = view.mark_wrong;
    this.hold.hidden = board.sideBySide || !board.lighting.changedIn(board.panes[0]?.picture);
    this.holdBox.checked = view.hold_lit;
  }
}
