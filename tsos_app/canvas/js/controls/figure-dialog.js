// Shows the figure as it will be saved, with the choices that shape it.

import { button, clamp, element } from "../dom.js";
import { arrangeFigure, figureCanvas, figureSvg, USUAL_FIGURE } from "../drawing/figure.js";

const PIXELS = [300, 8000];
const PREVIEW_PIXELS = 1300;

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// A number field's value, which is put back within its bounds.
function within(field) {
  field.value = clamp(Number(field.value || field.defaultValue), Number(field.min), Number(field.max));
  return Number(field.value);
}

export class FigureDialog {
  constructor(board) {
    this.board = board;
    const onchange = () => this.render();
    const menu = (options) => element("select", { onchange }, Object.entries(options).map(([text, value]) => element("option", { value }, text)));
    this.area = menu({ "The whole network": "whole", "What is in view": "view" });
    this.paper = menu({ White: "white", Clear: "clear" });
    const number = (min, max, step, value, placeholder) => element("input", { type: "number", min, max, step, value, placeholder, onchange });
    this.millimetres = number(40, 600, 5, USUAL_FIGURE.millimetres);
    this.points = number(4, 24, 0.5, USUAL_FIGURE.points);
    this.nodeScale = number(25, 400, 25, 100);
    this.names = number(0, 1000, 5, "", "automatic");
    this.pixels = number(...PIXELS, 100, 2400);
    [this.titles, this.marks] = [0, 1].map(() => element("input", { type: "checkbox", onchange }));
    this.titles.checked = USUAL_FIGURE.titles;
    this.preview = element("div", { class: "preview" });
    this.note = element("p", { class: "hint", role: "status" });
    this.savers = [
      button("Save as PNG", () => figureCanvas(this.figure(), this.width).toBlob((blob) => download(blob, "communities.png")), { text: "Save as PNG", class: "primary" }),
      button("Save as SVG", () => download(new Blob([new XMLSerializer().serializeToString(figureSvg(this.figure()))], { type: "image/svg+xml" }), "communities.svg"), { text: "Save as SVG", class: "primary" }),
    ];
    const field = (text, control) => element("label", { class: "field" }, text, control);
    const tick = (text, box) => element("label", { class: "switch" }, box, text);
    const choices = element(
      "div", { class: "choices" },
      element("div", { class: "title" }, element("strong", {}, "Figure"), button("Close", () => this.root.close(), { icon: "remove" })),
      field("Shows", this.area), field("Width in mm", this.millimetres), field("Text in points", this.points), field("Node size in %", this.nodeScale),
      field("Names at most", this.names), field("Background", this.paper), field("PNG width", this.pixels),
      element("div", { class: "ticks" }, tick("Community titles", this.titles), tick("The method's marks, such as seeds", this.marks)),
      this.note, element("div", { class: "savers" }, this.savers),
    );
    this.root = element("dialog", { class: "figure", role: "dialog", "aria-label": "Figure", onclose: () => this.root.remove() }, element("div", {}, this.preview, choices));
  }

  get width() {
    return Math.round(within(this.pixels));
  }

  open() {
    if (!this.board.graph) return;
    // To show a stage at work is to ask for the marks that tell its story.
    const { panes, lighting, step } = this.board;
    this.marks.checked = step?.title === "Seeds" || panes.some((pane) => pane.picture.halos || lighting.heldIn(pane));
    this.board.root.append(this.root);
    this.root.showModal();
    this.render();
  }

  figure() {
    return arrangeFigure(this.board, {
      millimetres: within(this.millimetres),
      points: within(this.points),
      nodeScale: within(this.nodeScale) / 100,
      names: this.names.value === "" ? null : Math.round(within(this.names)),
      marks: this.marks.checked,
      titles: this.titles.checked,
      whole: this.area.value === "whole",
      clear: this.paper.value === "clear",
    });
  }

  render() {
    const { state, graph } = this.board;
    if (!this.root.open) return;
    if (!graph) return this.root.close();
    const figure = this.figure();
    const isFinal = !state.pending && !state.unsettled;
    for (const saver of this.savers) saver.disabled = !isFinal;
    const dots = Math.round((25.4 * this.width) / figure.millimetres);
    this.note.textContent = isFinal ? `It is ${Math.round((figure.millimetres * figure.height) / figure.width)} mm high, and the PNG has ${dots} dots an inch. The SVG has real text and named groups.` : "Waiting for the final answer…";
    const canvas = figureCanvas(figure, PREVIEW_PIXELS);
    Object.assign(canvas, { role: "img", ariaLabel: "The figure" });
    this.preview.replaceChildren(canvas);
  }
}
