// A small chart of curves that grow with the player. It is drawn here, not by Plotly, so that it
// keeps step with the playback without asking Python.

import { element } from "../dom.js";
import { CanvasPen } from "../drawing/pens.js";

export class EnergyChart {
  constructor(board) {
    this.board = board;
    this.canvas = element("canvas", { role: "img", "aria-label": "Cost and lower bound by round" });
    this.root = element("div", { class: "trace" }, this.canvas);
    new ResizeObserver(() => board.state && this.render()).observe(this.root);
  }

  render() {
    const { story, theme, step } = this.board;
    this.root.hidden = !story?.curves.length;
    const { clientWidth: width, clientHeight: height } = this.root;
    if (this.root.hidden || !width) return;
    const pen = new CanvasPen(this.canvas, width, height, devicePixelRatio, theme.font);
    const share = width / story.curves.length;
    const size = Math.round(0.85 * Number.parseFloat(getComputedStyle(this.root).fontSize));
    const isNarrow = share < 22 * size; // then the figures stand above the curves
    const words = { size, fill: theme.ink };
    story.curves.forEach(({ iterations, energy, bound, ceiling }, i) => {
      const [left, right, top, bottom] = [i * share + 3 * size, (i + 1) * share - (isNarrow ? size : 7.5 * size), isNarrow ? 3 * size : 12, height - size - 10];
      const x = (at) => left + ((right - left) * at) / Math.max(iterations.at(-1), 1);
      const y = (value) => bottom - (bottom - top) * Math.min(Math.max(value / ceiling, 0), 1);
      const now = Math.max(iterations.findLastIndex((at) => at <= step.iteration), 0);
      pen.lines([left, top, left, bottom, left, bottom, right, bottom], { stroke: theme.edge, alpha: 0.6 });
      pen.text("0", left - 6, bottom, { ...words, align: "right" });
      pen.text(String(Number(ceiling.toPrecision(3))), left - 6, top, { ...words, align: "right" });
      pen.text("round", (left + right) / 2, height - size / 2 - 2, words);
      pen.text(String(iterations.at(-1)), right, height - size / 2 - 2, words);
      [["cost", energy, theme.ink], ["bound", bound, theme.accent]].forEach(([name, values, stroke], row) => {
        const lines = Array.from(values.slice(1), (value, j) => [x(iterations[j]), y(values[j]), x(iterations[j + 1]), y(value)]);
        pen.lines(lines.flat(), { stroke, alpha: 0.2, width: 1.5 });
        pen.lines(lines.slice(0, now).flat(), { stroke, width: 2 });
        pen.discs([x(iterations[now]), y(values[now]), 3.5], { fill: stroke });
        const at = isNarrow ? [left, (0.9 + 1.1 * row) * size] : [right + 12, top + size + row * 1.6 * size];
        pen.text(`${name} ${values[now].toFixed(3)}`, ...at, { size, fill: stroke, align: "left", weight: 600 });
      });
    });
  }
}
