// The nodes' places in the world, and what lies under a point.

export class Graph {
  constructor(data) {
    // A phone has two panes above each other, as board.css says, and wants them wide, not tall.
    Object.assign(this, data, matchMedia("(max-width: 620px)").matches ? data.when_stacked : {});
    this.ownLabels = this.labels ?? this.ids;
    this.useLabels();
    this.size = this.ids.length;
    this.degrees = new Int32Array(this.size);
    for (const end of this.edges) this.degrees[end]++;
    this.home = this.places.slice();
    this.version = 0;
    this.movedFor = "[]";
  }

  useLabels(labels) {
    if (this.hasNames !== undefined && this.labels === (labels ?? this.ownLabels)) return;
    this.labels = labels ?? this.ownLabels;
    this.hasNames = this.labels.slice(0, 200).some((label) => /\p{L}/u.test(label));
  }

  neighbours(node) {
    const found = [];
    for (let end = 0; end < this.edges.length; end++) if (this.edges[end] === node) found.push(this.edges[end ^ 1]);
    return found;
  }

  applyMoves(moved) {
    const key = JSON.stringify([...moved]);
    if (key === this.movedFor) return;
    this.places.set(this.home);
    for (const [node, place] of moved) this.move(node, place);
    this.movedFor = key;
    this.version++;
  }

  move(node, place) {
    this.places.set(place, 2 * node);
    this.movedFor = null;
    this.version++;
  }

  place(node) {
    return [this.places[2 * node], this.places[2 * node + 1]];
  }

  nodeOf(id) {
    this.index ??= new Map(this.ids.map((text, node) => [text, node]));
    return this.index.get(String(id));
  }

  // A network that is being drawn keeps its sheet in view, so that no edit moves the camera.
  bounds(nodes) {
    if (this.sheet) return { left: 0, top: 0, right: this.sheet[0], bottom: this.sheet[1] };
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (const node of nodes ?? this.ids.keys()) {
      const i = 2 * node;
      box.left = Math.min(box.left, this.places[i]);
      box.right = Math.max(box.right, this.places[i]);
      box.top = Math.min(box.top, this.places[i + 1]);
      box.bottom = Math.max(box.bottom, this.places[i + 1]);
    }
    return box;
  }

  nearestNode([x, y], reach, allowed = () => true) {
    let best = null;
    let least = reach * reach;
    for (let node = 0; node < this.size; node++) {
      const distance = (this.places[2 * node] - x) ** 2 + (this.places[2 * node + 1] - y) ** 2;
      if (distance <= least && allowed(node, Math.sqrt(distance))) [best, least] = [node, distance];
    }
    return best;
  }

  nearestEdge([x, y], reach) {
    let best = null;
    for (let edge = 0; 2 * edge < this.edges.length; edge++) {
      const [ax, ay] = this.place(this.edges[2 * edge]);
      const [bx, by] = this.place(this.edges[2 * edge + 1]);
      const [dx, dy] = [bx - ax, by - ay];
      const along = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
      const distance = Math.hypot(ax + along * dx - x, ay + along * dy - y);
      if (distance <= reach) [best, reach] = [edge, distance];
    }
    return best;
  }

  nodesInside(outline) {
    const found = [];
    for (let node = 0; node < this.size; node++) {
      const [x, y] = this.place(node);
      let inside = false;
      for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
        const [a, b] = [outline[i], outline[j]];
        if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) inside = !inside;
      }
      if (inside) found.push(node);
    }
    return found;
  }
}
