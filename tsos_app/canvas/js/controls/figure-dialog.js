// Shows the figure as it will be saved, with the choices that shape it.

import { button, clamp, element } from "../dom.js";
import { arrangeFigure, figureCanvas, figureSvg } from "../drawing/figure.js";

const MARK_TITLES = { names: "Names", seeds: "Your seeds", added: "Added seeds", changed: "Changed nodes", halos: "Confidence halos" };
const PIXELS = [300, 8000];
const PREVIEW_PIXELS = 1300;

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export class FigureDialog {
  constructor(board) {
    this.board = board;
    const onchange = () => this.render();
    const menu = (options) => element("select", { onchange }, Object.entries(options).map(([text, value]) => element("option", { value }, text)));
    this.area = menu({ "The whole network": "whole", "What is in view": "view" });
    this.text = menu({ Medium: 900, Large: 620, Small: 1300 });
    this.paper = menu({ White: "white", Clear: "clear" });
    this.pixels = element("input", { type: "number", min: PIXELS[0], max: PIXELS[1], step: 100, value: 2400, onchange });
    this.boxes = Object.keys(MARK_TITLES).map((name) => element("input", { type: "checkbox", name, onchange: () => this.sendMarks() }));
    this.titles = element("input", { type: "checkbox", onchange: () => board.look({ community_names: this.titles.checked }) });
    this.preview = element("div", { class: "preview" });
    this.note = element("p", { class: "hint", role: "status" });
    this.savers = [
      button("Save as PNG", () => figureCanvas(this.figure(), this.width).toBlob((blob) => download(blob, "communities.png")), { text: "Save as PNG", class: "primary" }),
      button("Save as SVG", () => download(figureSvg(this.figure()), "communities.svg"), { text: "Save as SVG", class: "primary" }),
    ];
    const field = (text, control) => element("label", { class: "field" }, text, control);
    const tick = (text, box) => element("label", { class: "switch" }, box, text);
    const choices = element(
      "div", { class: "choices" },
      element("div", { class: "title" }, element("strong", {}, "Figure"), button("Close", () => this.root.close(), { icon: "remove" })),
      field("Shows", this.area), field("Text", this.text), field("Background", this.paper), field("PNG width", this.pixels),
      element("div", { class: "ticks" }, tick("Community names", this.titles), this.boxes.map((box) => tick(MARK_TITLES[box.name], box))),
      this.note, element("div", { class: "savers" }, this.savers),
    );
    this.root = element("dialog", { class: "figure", role: "dialog", "aria-label": "Figure", onclose: () => this.root.remove() }, element("div", {}, this.preview, choices));
  }

  get width() {
    return Math.round(clamp(Number(this.pixels.value) || 2400, ...PIXELS));
  }

  open() {
    if (!this.board.graph) return;
    this.board.root.append(this.root);
    this.root.showModal();
    this.render();
  }

  sendMarks() {
    this.board.look({ hidden_marks: this.boxes.filter((box) => !box.checked).map((box) => box.name) });
  }

  figure() {
    return arrangeFigure(this.board, { width: Number(this.text.value), whole: this.area.value === "whole", clear: this.paper.value === "clear" });
  }

  render() {
    const { state, graph } = this.board;
    if (!this.root.open) return;
    if (!graph) return this.root.close();
    for (const box of this.boxes) box.checked = !state.view.hidden_marks.includes(box.name);
    this.titles.checked = state.view.community_names;
    const figure = this.figure();
    const isFinal = !state.pending && !state.unsettled;
    for (const saver of this.savers) saver.disabled = !isFinal;
    this.pixels.value = this.width;
    this.note.textContent = isFinal ? `${this.width} × ${Math.round((this.width * figure.height) / figure.width)} pixels. The SVG has real text.` : "Waiting for the final answer…";
    const canvas = figureCanvas(figure, PREVIEW_PIXELS);
    Object.assign(canvas, { role: "img", ariaLabel: "The figure" });
    this.preview.replaceChildren(canvas);
  }
}
