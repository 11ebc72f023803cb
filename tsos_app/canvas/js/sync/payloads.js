// The large parts of a scene, which Python sends once. The last few of each kind are kept, so that
// going back to a picture costs nothing. One that went astray is asked for again.

import { decode } from "./channel.js";

const KEPT = 3; // component.py counts on as many

export class Payloads {
  held = {};

  add(payloads) {
    for (const [kind, payload] of Object.entries(payloads)) {
      this.held[kind] ??= new Map();
      if (!this.held[kind].has(payload.id)) this.held[kind].set(payload.id, { id: payload.id, ...decode(payload) });
    }
  }

  // Kind → payload for those that the scene names, and the kinds that are missing.
  of(wanted) {
    const [found, missing] = [{}, []];
    for (const [kind, id] of Object.entries(wanted)) {
      const held = this.held[kind];
      found[kind] = held?.get(id) ?? null;
      if (id && !found[kind]) missing.push(kind);
      if (!found[kind]) continue;
      held.delete(id);
      held.set(id, found[kind]);
      while (held.size > KEPT) held.delete(held.keys().next().value);
    }
    return { found, missing };
  }
}
