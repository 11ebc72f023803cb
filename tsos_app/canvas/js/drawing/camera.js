// One camera serves every pane of a board. Zoom 1 shows the whole network in a pane of any size.

import { clamp } from "../dom.js";

const LARGEST_RADIUS = 13;
const MOST_ZOOM = 400;

export class Camera {
  constructor(graph, remembered = true) {
    this.graph = graph;
    this.fit();
    try {
      const kept = JSON.parse(sessionStorage.getItem("tsos-camera"));
      if (remembered && kept?.graph === graph.id) Object.assign(this, kept.camera);
    } catch {
      // Storage may be switched off; the camera then starts from the whole network.
    }
  }

  // Zoom 1 is always the whole network. Given some nodes, it comes as near as shows them all.
  fit(nodes) {
    const { left, top, right, bottom } = this.graph.bounds();
    this.span = [Math.max(right - left, 1e-3), Math.max(bottom - top, 1e-3)];
    this.centre = [(left + right) / 2, (top + bottom) / 2];
    this.zoom = 1;
    if (!nodes?.length) return;
    const part = this.graph.bounds(nodes);
    this.centre = [(part.left + part.right) / 2, (part.top + part.bottom) / 2];
    this.zoom = clamp(Math.min(this.span[0] / (part.right - part.left), this.span[1] / (part.bottom - part.top)), 1, 12);
  }

  remember() {
    const { span, centre, zoom } = this;
    try {
      sessionStorage.setItem("tsos-camera", JSON.stringify({ graph: this.graph.id, camera: { span, centre, zoom } }));
    } catch {
      // As above.
    }
  }

  // What a pane of this size sees: screen = world * scale + (left, top).
  frame(width, height, large) {
    const margin = Math.min(large ? 44 : 34, width / 12, height / 10);
    const scale = this.zoom * Math.min((width - 2 * margin) / this.span[0], (height - 2 * margin) / this.span[1]);
    const smallest = clamp(0.17 * Math.sqrt((width * height) / this.graph.size), 0.9, 5);
    const radius = clamp(0.38 * this.graph.spacing * scale, smallest, LARGEST_RADIUS * (large ? 1.5 : 1));
    const [left, top] = [width / 2 - this.centre[0] * scale, height / 2 - this.centre[1] * scale];
    return {
      width, height, scale, left, top, radius, zoom: this.zoom,
      toScreen: ([x, y]) => [x * scale + left, y * scale + top],
      toWorld: ([x, y]) => [(x - left) / scale, (y - top) / scale],
    };
  }

  pan(frame, dx, dy) {
    this.centre = [this.centre[0] - dx / frame.scale, this.centre[1] - dy / frame.scale];
  }

  // The middle of the pane stays over the network, so that no swipe can lose it.
  keepInSight() {
    const { left, top, right, bottom } = this.graph.bounds();
    this.centre = [clamp(this.centre[0], left, right), clamp(this.centre[1], top, bottom)];
  }

  zoomAt(frame, point, factor) {
    const zoom = clamp(this.zoom * factor, 0.3, MOST_ZOOM);
    const anchor = frame.toWorld(point);
    this.centre = this.centre.map((value, axis) => anchor[axis] + ((value - anchor[axis]) * this.zoom) / zoom);
    this.zoom = zoom;
  }

  // Near enough to click the node and to read the names around it.
  approach(frame, node) {
    const readable = (this.zoom * 30) / (this.graph.spacing * frame.scale);
    this.zoom = clamp(Math.max(this.zoom, readable), 1.5, MOST_ZOOM);
    this.centre = this.graph.place(node);
  }
}
