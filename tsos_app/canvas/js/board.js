// A board shows one scene from Python: the network in its panes, with the controls around it.

import { Afterthoughts } from "./sync/afterthoughts.js";
import { Camera } from "./drawing/camera.js";
import { Channel, decode } from "./sync/channel.js";
import { clamp, element } from "./dom.js";
import { Footer } from "./controls/footer.js";
import { FreshStart } from "./controls/fresh-start.js";
import { Graph } from "./drawing/graph.js";
import { glide } from "./drawing/glide.js";
import { OTHER, UNCOLOURED } from "./drawing/nodes.js";
import { FigureDialog } from "./controls/figure-dialog.js";
import { Hints } from "./controls/hints.js";
import { Lighting } from "./lighting.js";
import { NarrowingBar } from "./controls/narrowing-bar.js";
import { Payloads } from "./sync/payloads.js";
import { Pane } from "./pane.js";
import { predict } from "./sync/prediction.js";
import { Sidebar } from "./controls/sidebar.js";
import { SketchTools } from "./controls/sketch-tools.js";
import { Stepper } from "./controls/stepper.js";
import { Strips } from "./controls/strip.js";
import { readTheme } from "./drawing/theme.js";
import { Toolbar } from "./controls/toolbar.js";
import { Tooltip } from "./controls/tooltip.js";
import { EnergyChart } from "./controls/energy-chart.js";

const SEND_FIRST_MS = 8;
const BLANK = { title: "", measures: [], legend: [] };

export class Board {
  channel = new Channel();
  payloads = new Payloads();
  panes = [];
  found = null;
  matches = null;

  // `onDark` has the colours that take others' place on a dark page.
  constructor(palette, css, onDark = {}) {
    this.palette = this.ownPalette = palette;
    this.onDark = onDark;
    this.lighting = new Lighting(this);
    this.afterthoughts = new Afterthoughts(this);
    this.tooltip = new Tooltip(this);
    this.parts = [Sidebar, Stepper, Toolbar, Footer, EnergyChart, SketchTools, NarrowingBar, FigureDialog, Hints, Strips, FreshStart].map((Part) => new Part(this));
    [this.sidebar, this.stepper, this.toolbar, this.footer, this.energyChart, this.sketchTools, this.narrowing, this.figure, this.hints, this.strips] = this.parts;
    this.grid = element("div", { class: "grid" });
    this.message = element("p", { class: "message" });
    this.task = element("span");
    this.bar = element("progress", { max: 1 });
    const status = element("div", { class: "status", role: "status" }, this.bar, this.task);
    const stage = element("div", { class: "stage" }, this.grid, this.message, status, this.tooltip.root);
    const frame = element("div", { class: "frame" }, this.toolbar.root, this.hints.root, this.sketchTools.root, this.narrowing.root, stage, this.energyChart.root, this.footer.root);
    const main = element("div", { class: "main" }, this.stepper.root, frame);
    this.root = element("div", { class: "board" }, element("style", {}, css), this.sidebar.root, main);
  }

  receive(data) {
    if (data.turn !== this.turn) {
      this.turn = data.turn;
      this.payloads.add(data.payloads);
      this.scene = decode(data.scene);
    }
    const { scene } = this;
    const { found, missing } = this.payloads.of(scene.payloads);
    this.incomplete = missing.length > 0;
    const left = this.showGraph(found.graph, scene.family);
    [this.story, this.facts, this.sizes] = [found.story, found.facts, found.sizes].map((one) => (this.incomplete ? null : one ?? null));
    this.graph?.useLabels(this.facts?.labels);
    if (this.story?.id !== this.playedStory && this.offers("player")) this.playerStep = 0;
    this.playedStory = this.story?.id;
    this.theme = readTheme(this.root);
    this.channel.acknowledge(scene, missing);
    if (scene.query !== null && location.search !== `?${scene.query}`) history.replaceState(history.state, "", `?${scene.query}`);
    this.render();
    if (left) glide(this, ...left);
  }

  // Returns the graph that was there and its frame, if the nodes are to glide from it.
  showGraph(payload, family) {
    if (payload?.id === this.graph?.id) return null;
    const pane = this.panes[0];
    const left = this.graph && payload && family && family === this.family && pane?.size[0] ? [this.graph, pane.frame] : null;
    if (payload) payload.shown ??= new Graph(payload);
    this.graph = payload?.shown;
    if (this.graph) this.camera = this.graph.camera ??= new Camera(this.graph);
    this.family = family;
    this.found = this.matches = null;
    this.toolbar.search.reset();
    return left;
  }

  offers(feature) {
    return this.scene.features.includes(feature);
  }

  nameOf(slot) {
    return slot === OTHER ? this.state.other : this.state.communities.find((community) => community.slot === slot)?.name;
  }

  paletteOn(theme) {
    const palette = [...this.ownPalette];
    for (const { slot, colour } of this.state.communities) palette[slot] = colour ?? palette[slot];
    return palette.map((colour) => this.colourOn(theme, colour));
  }

  colourOn(theme, colour) {
    return (theme.dark && this.onDark[colour]) || colour;
  }

  showAfterthoughts() {
    if (!this.state) return;
    this.strips.render();
    this.sidebar.showVerdicts();
    this.tooltip.refresh();
  }

  send(type, details = {}) {
    this.hints.follow(type, details);
    this.afterthoughts.wait();
    this.channel.send({ type, graph: this.scene.payloads.graph, ...details });
    if (type !== "seed") return this.render();
    // Streamlit sends on a timer, which a repaint would hold up.
    this.state = predict(this.scene, this.channel.waiting);
    setTimeout(() => this.render(), SEND_FIRST_MS);
  }

  look(changes) {
    this.send("view", { changes });
  }

  seed(nodes, slot) {
    const changing = nodes.filter((node) => (this.state.seeds.get(node) ?? null) !== slot || this.state.corrections.has(node));
    if (changing.length && this.offers("seeding")) this.send("seed", { nodes: changing, slot });
  }

  // `alone` moves only this node, and draws no other along.
  useTool(node, alone = false) {
    const { view, seeds, corrections } = this.state;
    if (view.tool === "inspect" || view.tool === "pick") this.send("inspect", { node });
    else if (node === null || !this.offers("seeding")) return;
    else if (view.tool === "erase" || (alone ? corrections : seeds).get(node) === view.active) this.seed([node], null);
    else if (alone && this.offers("editing") && view.active !== null) this.send("correct", { node, slot: view.active });
    else if (view.active !== null) this.seed([node], view.active);
  }

  // A player's position stays in the browser: playback never waits for Python.
  showStep(wanted) {
    const step = clamp(wanted, 0, (this.story?.steps.length ?? 1) - 1);
    if (this.offers("player")) {
      this.playerStep = step;
      return this.render();
    }
    if (step !== this.stepNumber && !this.sideBySide) this.panes[0]?.fadeOut();
    this.look({ step, side_by_side: false });
  }

  fit() {
    this.camera?.fit(this.matches);
    this.cameraMoved("paint");
  }

  find(node) {
    this.found = node;
    if (node !== null) this.camera.approach(this.panes[0].frame, node);
    this.cameraMoved("paint");
  }

  lightMatches(nodes) {
    if (nodes === this.matches) return;
    this.matches = nodes;
    this.render();
  }

  // A link in a sheet. The camera moves only if the node that it names is out of view.
  follow(type, details) {
    const pane = this.panes[0];
    if (Number.isInteger(details.node) && this.graph && !this.offers("overview")) {
      const [x, y] = pane.frame.toScreen(this.graph.place(details.node));
      if (x < 10 || y < 10 || x > pane.size[0] - 10 || y > pane.size[1] - 10) this.camera.centre = this.graph.place(details.node);
    }
    this.found = this.matches = null;
    this.send(type, details);
  }

  cameraMoved(how = "follow") {
    this.tooltip.hide();
    this.camera?.remember();
    this.paintSoon(how);
  }

  paintSoon(how) {
    cancelAnimationFrame(this.painting);
    this.painting = requestAnimationFrame(() => {
      for (const pane of this.panes) pane[how]();
    });
  }

  render() {
    const state = (this.state = predict(this.scene, this.channel.waiting));
    const steps = this.story?.steps ?? [];
    this.stepNumber = clamp(this.offers("player") ? this.playerStep : state.view.step, 0, steps.length - 1);
    this.step = steps[this.stepNumber];
    this.sideBySide = state.view.side_by_side && steps.length > 1;
    if (!this.dragging && !this.graph?.gliding) this.graph?.applyMoves(state.moved);
    this.palette = this.paletteOn(this.theme);
    this.light(this.matches ? { nodes: this.matches } : state.spotlight);
    this.arrangePanes(steps);
    this.lighting.notice();

    const flags = { presenting: state.view.presenting, overview: this.offers("overview"), paging: this.offers("paging"), busy: state.pending || state.unsettled, stale: state.stale || state.unsettled };
    for (const [name, on] of Object.entries(flags)) this.root.classList.toggle(name, on);
    Object.assign(this.root.dataset, { tool: state.view.tool, turn: this.turn });
    this.grid.hidden = !this.graph;
    this.message.textContent = this.graph ? "" : state.message;
    this.task.textContent = state.task || "Updating";
    this.bar.value = state.done;
    for (const part of this.parts) part.render();
    for (const pane of this.panes) pane.paint();
    this.tooltip.refresh();
  }

  light(spotlight) {
    const key = spotlight && this.graph ? `${this.graph.id} ${spotlight.centre} ${spotlight.slot} ${spotlight.nodes}` : null;
    if (key === this.litFor) return;
    this.litFor = key;
    this.lit = key && new Uint8Array(this.graph.size);
    if (key) for (const node of spotlight.nodes) this.lit[node] = 1;
  }

  arrangePanes(steps) {
    const views = this.sideBySide
      ? steps.map(({ title, figures, pictures }) => [pictures[0] ?? BLANK, `${title} · ${figures}`])
      : (this.step?.pictures.length ? this.step.pictures : [BLANK]).map((picture) => [picture, picture.title]);
    while (this.panes.length < views.length) this.panes.push(new Pane(this));
    for (const pane of this.panes.splice(views.length)) {
      pane.observer.disconnect();
      pane.root.remove();
    }
    this.grid.dataset.panes = views.length;
    this.panes.forEach((pane, i) => {
      [pane.picture, pane.title.textContent] = views[i];
      if (!pane.root.parentNode) this.grid.append(pane.root);
    });
  }

  screenPosition(id, place = this.panes.length - 1) {
    const node = this.graph?.nodeOf(id);
    if (node === undefined) return null;
    const pane = this.panes[place];
    const box = pane.surface.getBoundingClientRect();
    const [x, y] = this.camera.frame(box.width, box.height, this.state.view.presenting).toScreen(this.graph.place(node));
    return { x: box.left + x, y: box.top + y };
  }

  shown() {
    const { graph, state } = this;
    const { slots, added, changed, wrong } = graph ? this.panes.at(-1).picture : BLANK;
    const named = (pairs) => Object.fromEntries(graph ? pairs.map(([node, slot]) => [graph.ids[node], slot === OTHER ? null : this.nameOf(slot) ?? null]) : []);
    const ids = (nodes) => Array.from(nodes ?? [], (node) => graph.ids[node]);
    const coloured = Array.from(slots ?? [], (slot, node) => [node, slot]).filter(([, slot]) => slot !== UNCOLOURED);
    const seeds = this.offers("overview") ? [] : [...state.seeds];
    const isStoring = this.offers("scope") && window.tsosStore?.autosave?.isBusy;
    const isCatchingUp = this.root.isConnected && Boolean(isStoring || (graph && this.panes[0].isUnsized));
    return {
      seeds: named(seeds),
      partition: named([...coloured, ...seeds]),
      pending: state.pending || this.incomplete || this.channel.waiting.length > 0 || Boolean(graph?.gliding) || isCatchingUp,
      labels: ids(graph ? this.panes.at(-1).named : []),
      step: this.step?.title ?? null,
      turn: this.turn,
      marks: { added: ids(added), changed: ids(changed), wrong: ids(state.view.mark_wrong ? wrong : []) },
      corrections: named([...state.corrections]),
      verdicts: Object.fromEntries(Object.entries(this.afterthoughts.current?.verdicts ?? {}).map(([slot, verdict]) => [this.nameOf(Number(slot)), verdict])),
      lit: ids(graph ? this.lighting.nodesIn(this.panes.at(-1)) : []),
    };
  }
}
