// Which nodes a search means. Case, accents and the marks between words do not count.

const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replace(/[-_\s]+/g, " ").trim().toLowerCase();

// Whole matches come first, then beginnings, then the rest, and names before attributes each time.
// "state: TX" looks in one attribute only, and takes whole values where there are any.
export function matchesOf(graph, facts, text) {
  const attributes = facts?.attributes ?? [];
  const [, before, after] = text.match(/^([^:=]+)[:=](.*)$/) ?? [];
  const only = before && attributes.find(({ name }) => fold(name) === fold(before));
  const wanted = fold(only ? after : text) || (only ? "" : text.trim());
  if (!wanted) return { nodes: [] };
  const rankOf = (name) => (name === wanted ? 0 : name.startsWith(wanted) ? 2 : name.includes(wanted) ? 4 : 9);
  if (graph.folded?.of !== graph.labels) graph.folded = Object.assign(graph.labels.map((label) => fold(label) || label), { of: graph.labels });
  const ranks = Uint8Array.from(graph.folded, (name, node) => (only ? 9 : graph.ids[node] === text.trim() ? 0 : rankOf(name)));
  const sources = new Map();
  for (const attribute of only ? [only] : attributes) {
    attribute.folded ??= attribute.words.map(fold);
    // A part of a number is hardly ever what is meant.
    const own = attribute.folded.map((word) => (word !== wanted && /^[\d. ]+$/.test(word) ? 9 : rankOf(word) + 1));
    attribute.values.forEach((value, node) => {
      if (!(own[value] < ranks[node])) return;
      ranks[node] = own[value];
      sources.set(node, attribute);
    });
  }
  const worst = only && ranks.includes(1) ? 1 : 5;
  const nodes = [...ranks.keys()].filter((node) => ranks[node] <= worst).sort((a, b) => ranks[a] - ranks[b] || graph.degrees[b] - graph.degrees[a]);
  const why = (node) => {
    const source = sources.get(node);
    if (source) return `${source.name}: ${source.words[source.values[node]]}`;
    return graph.ids[node] === graph.labels[node] ? "" : graph.ids[node];
  };
  return { nodes, why };
}
