// Under a dial: a bar at each value, for the nodes that would then differ from the present answer.

import { element, refill } from "../dom.js";
import { explained } from "./terms.js";

const FEWEST_FOR_A_FULL_BAR = 0.05; // of all nodes, so that one node in a thousand does not look like much

export class Strips {
  byDial = new Map();

  constructor(board) {
    this.board = board;
  }

  make(block) {
    const [bars, words] = [element("div", { class: "bars", role: "group", "aria-label": `What ${block.symbol} would do` }), element("p", { class: "quiet" })];
    this.byDial.set(block.dial, { ...block, bars, words });
    this.render();
    return element("div", { class: "strip" }, bars, words);
  }

  render() {
    const { graph } = this.board;
    for (const strip of this.byDial.values()) {
      const found = this.board.afterthoughts.current?.bars[strip.dial];
      const most = Math.max(0, ...(found?.counts ?? []));
      refill(strip.bars, [found], () => (found?.values ?? []).map((value, i) => this.bar(strip, value, found.counts[i], Math.max(most, FEWEST_FOR_A_FULL_BAR * (graph?.size ?? 0), 1))));
      const tallest = found?.is_whole ? `: up to ${most.toLocaleString("en")}` : "";
      const scale = most ? ` Each bar counts the nodes that would move${tallest}.` : "";
      const text = found?.remark || strip.help + scale;
      refill(strip.words, [text], () => [explained(text)]);
    }
  }

  bar({ dial, symbol, highest }, value, count, full) {
    const moves = count ? `${count.toLocaleString("en")} ${count === 1 ? "node" : "nodes"}` : "no node";
    const label = `${symbol} = ${value} would move ${moves}`;
    const style = `left:${(100 * value) / highest}%;--height:${count ? 12 + 88 * Math.sqrt(count / full) : 0}%`;
    const onclick = () => this.board.send("tune", { settings: { [dial]: value } });
    return element("button", { type: "button", tabindex: -1, title: label, "aria-label": label, style, onclick });
  }
}
