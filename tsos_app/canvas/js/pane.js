// One view of the network: edges on a layer of their own, so that new colours do not redraw them.

import { element, svgElement } from "./dom.js";
import { hasEmphasis } from "./drawing/emphasis.js";
import { attachGestures } from "./input/gestures.js";
import { nodesOf } from "./drawing/nodes.js";
import { paintEdges } from "./drawing/paint-edges.js";
import { paintNodes } from "./drawing/paint-nodes.js";
import { CanvasPen } from "./drawing/pens.js";

const FRAME_BUDGET_MS = 18;
const SETTLE_MS = 140;
const MOST_GLIDING_ENDS = 20000; // with more, the edges wait until the nodes have arrived

export class Pane {
  constructor(board) {
    this.board = board;
    [this.edges, this.nodes, this.fading] = ["edges", "nodes", "fading"].map((name) => element("canvas", { class: name }));
    this.layers = element("div", { class: "layers" }, this.edges, this.nodes, this.fading);
    this.lasso = svgElement("polygon");
    this.ring = element("div", { class: "ring", hidden: "" });
    this.title = element("div", { class: "pane-title" });
    this.surface = element(
      "div", { class: "surface", role: "img", "aria-label": "The network" },
      this.layers, svgElement("svg", { class: "lasso" }, this.lasso), this.ring,
    );
    this.root = element("div", { class: "pane" }, this.title, this.surface);
    this.size = [0, 0];
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = [contentRect.width, contentRect.height];
      this.paint();
    });
    this.observer.observe(this.surface);
    attachGestures(this);
  }

  get frame() {
    return this.board.camera.frame(...this.size, this.board.state.view.presenting);
  }

  // A pane that was hidden learns its size only with the next frame, and shows nothing until then.
  get isUnsized() {
    return !this.size[0] || !this.size[1];
  }

  sight() {
    const { graph, theme, palette, lit, found, sizes } = this.board;
    const state = this.picture.unseeded ? { ...this.board.state, seeds: new Map(), corrections: new Map() } : this.board.state;
    const moved = this.board.lighting.nodesIn(this);
    return { graph, state, theme, palette, lit, moved, found, sizes, picture: this.picture, frame: this.frame };
  }

  paint() {
    clearTimeout(this.settling);
    if (!this.board.graph || this.isUnsized) return;
    const started = performance.now();
    const sight = this.sight();
    const { graph, picture, frame, state, theme } = sight;
    const pen = (canvas) => new CanvasPen(canvas, frame.width, frame.height, devicePixelRatio, theme.font);
    const common = [graph, graph.version, frame.scale, frame.left, frame.top, ...this.size, devicePixelRatio, theme.paper, frame.radius];
    // Dimming all the edges needs no new drawing of them.
    const isAroundOne = Boolean(sight.lit) && Number.isInteger(state.spotlight?.centre);
    this.edges.style.filter = (sight.lit || hasEmphasis(sight)) && !isAroundOne ? "opacity(0.4)" : "";
    const forEdges = [...common, isAroundOne && sight.lit, picture.edge_widths, picture.marked_edges, picture.edge_texts, picture.overlay, state.chosen_edge];
    const marks = JSON.stringify([[...state.seeds], [...state.corrections], state.view.mark_wrong, state.doubted, state.pointers, state.ringed, state.view.hidden_marks, state.view.community_names, state.communities]);
    const forNodes = [...common, sight.lit, sight.moved, picture, sight.found, sight.sizes, graph.labels, marks];
    const differs = (now, before) => now.some((item, i) => item !== before?.[i]);
    const newEdges = differs(forEdges, this.forEdges);
    if (newEdges) {
      const edgePen = pen(this.edges);
      if (!graph.gliding || graph.edges.length < MOST_GLIDING_ENDS) paintEdges(edgePen, isAroundOne ? sight : { ...sight, lit: null });
    }
    if (differs(forNodes, this.forNodes)) this.named = paintNodes(pen(this.nodes), sight);
    if (newEdges) this.slow = performance.now() - started > FRAME_BUDGET_MS || graph.edges.length > 4000;
    Object.assign(this, { forEdges, forNodes, painted: frame });
    this.layers.style.transform = "";
  }

  // A slow picture follows the camera as a bitmap, and is drawn sharp again once the camera rests.
  follow() {
    if (!this.slow) return this.paint();
    const [now, then] = [this.frame, this.painted];
    const factor = now.scale / then.scale;
    const shift = `${now.left - then.left * factor}px, ${now.top - then.top * factor}px`;
    this.layers.style.transform = `translate(${shift}) scale(${factor})`;
    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.paint(), SETTLE_MS);
  }

  // Lets the old colours melt into the new ones, so that the eye sees what changed.
  fadeOut(duration = 320) {
    if (!this.painted || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    Object.assign(this.fading, { width: this.nodes.width, height: this.nodes.height });
    this.fading.getContext("2d").drawImage(this.nodes, 0, 0);
    this.fading.animate([{ opacity: 1 }, { opacity: 0 }], { duration, easing: "ease-out" });
  }

  // A seed is larger than its neighbours, and wins anywhere on its star unless another node is hit.
  nodeAt(point, slack = 5) {
    const sight = this.sight();
    const { graph, state, frame } = sight;
    const { radiusOf } = nodesOf(sight);
    const find = (reach, allowed) => graph.nearestNode(frame.toWorld(point), reach / frame.scale, allowed);
    const covers = (node, distance) => radiusOf(node) >= 2 && distance * frame.scale <= radiusOf(node);
    const direct = find(0.3) ?? find(40, covers);
    return direct ?? find(Math.max(1.2 * frame.radius, 6), (node) => state.seeds.has(node)) ?? find(frame.radius + slack);
  }
}
