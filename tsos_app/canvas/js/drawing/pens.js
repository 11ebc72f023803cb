// Two pens with the same strokes, so that the screen, a PNG and an SVG are one drawing.
// Lines are flat arrays of x1, y1, x2, y2; discs are flat arrays of x, y, radius.

import { svgElement } from "../dom.js";
import { rasterDiscs, rasterLines } from "./raster.js";

export const LINE = 1.12; // the height of a line of text, in its size
const MANY_LINES = 2500;
const MANY_DISCS = 5000;
const [SPECK, SMALL_DISC] = [1.5, 5]; // radii in the screen's pixels; a speck is too small for a rim

export class CanvasPen {
  constructor(canvas, width, height, density, font) {
    const size = [Math.max(1, Math.round(width * density)), Math.max(1, Math.round(height * density))];
    if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
    Object.assign(this, { canvas, density, font, context: canvas.getContext("2d") });
    this.context.setTransform(density, 0, 0, density, 0, 0);
    this.context.clearRect(0, 0, width + 1, height + 1);
    this.context.lineJoin = "round";
  }

  finish({ fill, stroke, width = 1, alpha = 1, dash = [] }) {
    const context = this.context;
    context.globalAlpha = alpha;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width });
      context.setLineDash(dash);
      context.stroke();
    }
  }

  lines(lines, style) {
    const context = this.context;
    if (lines.length > 4 * MANY_LINES) return rasterLines(context, lines, this.density, style);
    for (let i = 0; i < lines.length; i += 4) {
      context.beginPath();
      context.moveTo(lines[i], lines[i + 1]);
      context.lineTo(lines[i + 2], lines[i + 3]);
      this.finish(style);
    }
  }

  discs(discs, style) {
    const context = this.context;
    Object.assign(context, { fillStyle: style.fill, globalAlpha: style.alpha ?? 1 });
    for (let i = 0; i < discs.length; i += 3) {
      if (discs[i + 2] * this.density < SPECK && style.fill) {
        const side = 1.8 * discs[i + 2];
        context.fillRect(discs[i] - side / 2, discs[i + 1] - side / 2, side, side);
        continue;
      }
      context.beginPath();
      context.arc(discs[i], discs[i + 1], discs[i + 2], 0, 2 * Math.PI);
      this.finish(style);
    }
  }

  // Each batch is discs and their style.
  crowd(batches) {
    const areSmall = ([discs, { stroke }]) => discs.every((radius, i) => i % 3 < 2 || radius * this.density < (stroke ? SPECK : SMALL_DISC));
    const count = batches.reduce((sum, [discs]) => sum + discs.length / 3, 0);
    if (count > MANY_DISCS && batches.every(areSmall)) return rasterDiscs(this.context, batches, this.density);
    for (const batch of batches) this.discs(...batch);
  }

  polygon(points, style) {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
    this.context.closePath();
    this.finish(style);
  }

  // Only an SVG has named groups.
  section() {}

  // `text` may be a list of lines, whose middle is then at `y`.
  text(text, x, y, style) {
    const lines = [text].flat();
    for (const [i, line] of lines.entries()) this.line(line, x, y + (i - (lines.length - 1) / 2) * LINE * style.size, style);
  }

  line(text, x, y, { size, fill, outline, halo = 3, align = "center", weight = 400 }) {
    const context = this.context;
    const font = `${weight} ${size}px ${this.font}`;
    Object.assign(context, { font, textAlign: align, textBaseline: "middle", globalAlpha: 1, fillStyle: fill });
    if (outline) {
      Object.assign(context, { strokeStyle: outline, lineWidth: halo });
      context.setLineDash([]);
      context.strokeText(text, x, y);
    }
    context.fillText(text, x, y);
  }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const legal = (text) => text.replace(/[\u0000-\u001f\ufffe\uffff]/g, " "); // XML has no way to write these
const rounded = (value) => Math.round(value * 10) / 10;

export class SvgPen {
  constructor(group, font, prefix = "") {
    Object.assign(this, { root: group, group, font, prefix, named: new Map(), byFill: null });
  }

  // What follows goes into a group of this name, or into the one that `byFill` names for its colour.
  section(name, byFill = null) {
    [this.group, this.byFill] = [this.groupNamed(name), byFill];
  }

  groupNamed(name) {
    if (!this.named.has(name)) {
      const plain = this.prefix + name.replace(/[^\p{L}\p{N}]+/gu, "-");
      const id = this.root.querySelector(`#${CSS.escape(plain)}`) ? `${plain}-${this.named.size}` : plain;
      this.named.set(name, this.root.appendChild(svgElement("g", { id, "data-name": legal(name) })));
    }
    return this.named.get(name);
  }

  add(tag, shape, { fill = "none", stroke, width, alpha, dash }, ...children) {
    const paint = { fill, stroke, "stroke-width": width, opacity: alpha, "stroke-dasharray": dash?.join(" ") };
    const group = this.byFill?.has(fill) ? this.groupNamed(this.byFill.get(fill)) : this.group;
    group.append(svgElement(tag, { ...paint, "stroke-linejoin": "round", ...shape }, ...children));
  }

  // Strokes of one path do not darken one another, so many short paths keep the screen's density.
  lines(lines, style) {
    const paths = new Array(Math.min(lines.length / 4, MANY_LINES)).fill("");
    for (let i = 0; i < lines.length; i += 4) {
      const [a, b, c, d] = lines.slice(i, i + 4).map(rounded);
      paths[(i / 4) % paths.length] += `M${a} ${b}L${c} ${d}`;
    }
    for (const d of paths) this.add("path", { d }, style);
  }

  discs(discs, style) {
    for (let i = 0; i < discs.length; i += 3) {
      this.add("circle", { cx: rounded(discs[i]), cy: rounded(discs[i + 1]), r: rounded(discs[i + 2]) }, style);
    }
  }

  crowd(batches) {
    for (const batch of batches) this.discs(...batch);
  }

  polygon(points, style) {
    this.add("polygon", { points: points.flat().map(rounded).join(" ") }, style);
  }

  text(text, x, y, { size, fill, outline, halo = 3, align = "center", weight = 400 }) {
    const lines = [text].flat().map(legal);
    const baseline = (i) => rounded(y + 0.32 * size + (i - (lines.length - 1) / 2) * LINE * size);
    const shape = {
      x: rounded(x), y: baseline(0), "font-size": size, "font-family": this.font, "font-weight": weight,
      "text-anchor": { left: "start", center: "middle", right: "end" }[align],
    };
    const content = () => (lines.length > 1 ? lines.map((line, i) => svgElement("tspan", { x: shape.x, y: baseline(i) }, i + 1 < lines.length ? `${line} ` : line)) : lines);
    if (outline) this.add("text", { ...shape, "aria-hidden": true }, { fill: outline, stroke: outline, width: halo }, content());
    this.add("text", shape, { fill }, content());
  }
}

const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, size, font) {
  ruler.font = `${size}px ${font}`;
  return ruler.measureText(text).width;
}
