// The scene as it will be once Python has applied the waiting events: a click shows at once.

import { OTHER } from "../drawing/nodes.js";

const UNSETTLING = new Set(["seed", "correct", "remove_community", "undo", "redo", "clear", "action", "tune", "evidence", "widen", "merge"]);

export function predict(scene, events) {
  const seeds = new Map(Array.from(scene.seed_nodes, (node, i) => [node, scene.seed_slots[i]]));
  const corrections = new Map(scene.corrections);
  const moved = new Map(scene.moved.map(([node, x, y]) => [node, [x, y]]));
  const view = { ...scene.view };
  let { communities, other, breadth } = scene;
  for (const event of events) {
    if (event.type === "view") Object.assign(view, event.changes);
    if (event.graph !== scene.payloads.graph) continue;
    if (event.type === "seed") {
      for (const node of event.nodes) {
        corrections.delete(node);
        event.slot === null ? seeds.delete(node) : seeds.set(node, event.slot);
      }
    } else if (event.type === "correct") {
      seeds.delete(event.node);
      corrections.set(event.node, event.slot);
    } else if (event.type === "clear") {
      seeds.clear();
      corrections.clear();
    } else if (event.type === "move") {
      moved.set(event.node, [event.x, event.y]);
    } else if (event.type === "add_community") {
      communities = [...communities, { slot: event.slot, name: `Community ${event.slot + 1}` }];
      view.active = event.slot;
    } else if (event.type === "remove_community") {
      communities = communities.filter(({ slot }) => slot !== event.slot);
      for (const [node, slot] of seeds) if (slot === event.slot) seeds.delete(node);
    } else if (event.type === "rename_community") {
      communities = communities.map((c) => (c.slot === event.slot ? { ...c, name: event.name } : c));
    } else if (event.type === "tune") {
      breadth = event.settings.breadth ?? breadth;
      if ("exhaustive" in event.settings) other = event.settings.exhaustive ? null : other ?? "Other";
    }
  }
  const isOther = view.active === OTHER && other !== null;
  if (!isOther && !communities.some(({ slot }) => slot === view.active)) view.active = communities[0]?.slot ?? null;
  const unsettled = events.some((event) => UNSETTLING.has(event.type));
  return { ...scene, seeds, corrections, moved, view, communities, other, breadth, unsettled };
}
