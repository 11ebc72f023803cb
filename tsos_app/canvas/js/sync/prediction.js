// The scene as it will be once Python has applied the waiting events: a click shows at once.

const UNSETTLING = new Set(["seed", "remove_community", "undo", "redo", "clear", "action"]);

export function predict(scene, events) {
  const seeds = new Map(Array.from(scene.seed_nodes, (node, i) => [node, scene.seed_slots[i]]));
  const moved = new Map(scene.moved.map(([node, x, y]) => [node, [x, y]]));
  const view = { ...scene.view };
  let communities = scene.communities;
  for (const event of events) {
    if (event.type === "view") Object.assign(view, event.changes);
    if (event.graph !== scene.graph) continue;
    if (event.type === "seed") {
      for (const node of event.nodes) event.slot === null ? seeds.delete(node) : seeds.set(node, event.slot);
    } else if (event.type === "clear") {
      seeds.clear();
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
    }
  }
  if (!communities.some(({ slot }) => slot === view.active)) view.active = communities[0]?.slot ?? null;
  const unsettled = events.some((event) => UNSETTLING.has(event.type));
  return { ...scene, seeds, moved, view, communities, unsettled };
}
