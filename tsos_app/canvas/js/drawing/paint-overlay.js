// What a step of the lesson points at: lit edges and nodes, pipes, and notes beside nodes.

const PIPE = { narrowest: 5, widest: 20 };
const PHONE_WIDTH = 450;
const ARC = { pieces: 24, bulge: 0.28 };

const endsOf = ({ graph, frame }, edge) => [0, 1].flatMap((end) => frame.toScreen(graph.place(graph.edges[2 * edge + end])));

function noteSize(frame, state) {
  if (frame.width < PHONE_WIDTH) return 11.5;
  return state.view.presenting ? 19 : 14;
}

export function paintOverlay(pen, sight) {
  const { graph, picture, frame, theme, palette } = sight;
  const { lit_edges, lit_nodes, dashed_edges, pipes, extra_pipes, notes } = picture.overlay;
  const colourOf = (slot) => (slot === null ? theme.accent : palette[slot]);
  for (const [edge, slot] of lit_edges) pen.lines(endsOf(sight, edge), { stroke: colourOf(slot), width: 9, alpha: 0.45 });
  for (const [node, slot] of lit_nodes) pen.discs([...frame.toScreen(graph.place(node)), 1.5 * frame.radius + 7], { fill: colourOf(slot), alpha: 0.4 });
  for (const edge of dashed_edges) pen.lines(endsOf(sight, edge), { stroke: theme.accent, width: 2, dash: [6, 4] });
  paintPipes(pen, sight, pipes);
  for (const pipe of extra_pipes) paintExtraPipe(pen, sight, ...pipe);
  for (const [node, text] of notes) paintNote(pen, sight, node, text);
}

// A pipe is as wide as its capacity, and what flows fills its share of that width.
function paintPipes(pen, sight, pipes) {
  const { theme, picture } = sight;
  const largest = Math.max(...pipes.map(([capacity]) => capacity));
  pipes.forEach(([capacity, flow], edge) => {
    const ends = endsOf(sight, edge);
    const width = PIPE.narrowest + ((PIPE.widest - PIPE.narrowest) * capacity) / largest;
    const isCut = picture.marked_edges?.includes(edge);
    pen.lines(ends, { stroke: isCut ? theme.alarm : theme.rim, width: width + (isCut ? 8 : 3) });
    pen.lines(ends, { stroke: theme.paper, width });
    if (flow) pen.lines(ends, { stroke: theme.accent, width: (width * flow) / capacity });
  });
}

// It is an arc, as its ends may be friends already. Like any pipe, it is cut where their colours differ.
function paintExtraPipe(pen, { graph, picture, frame, state, theme }, from, to, text) {
  const [[ax, ay], [bx, by]] = [from, to].map((node) => frame.toScreen(graph.place(node)));
  const pointAt = (share) => {
    const aside = 4 * ARC.bulge * share * (1 - share);
    return [ax + share * (bx - ax) + aside * (by - ay), ay + share * (by - ay) - aside * (bx - ax)];
  };
  const pieces = Array.from({ length: ARC.pieces }, (_, i) => [...pointAt(i / ARC.pieces), ...pointAt((i + 1.1) / ARC.pieces)]).flat();
  const isCut = picture.slots[from] !== picture.slots[to];
  pen.lines(pieces, { stroke: isCut ? theme.alarm : theme.rim, width: PIPE.widest + (isCut ? 8 : 3) });
  pen.lines(pieces, { stroke: theme.paper, width: PIPE.widest });
  const size = noteSize(frame, state);
  const [x, y] = pointAt(0.5);
  pen.text(text, x + PIPE.widest + 0.25 * size * text.length, y - PIPE.widest, { size, fill: theme.ink, outline: theme.paper, halo: 5, weight: 600 });
}

// A note stands on a node's outer side. The two in the middle row go above and below their bridge.
function paintNote(pen, { graph, frame, state, theme }, node, text) {
  const size = noteSize(frame, state);
  const [nodeX, y] = frame.toScreen(graph.place(node));
  const isLeft = nodeX < frame.width / 2;
  const isInMiddle = Math.abs(y - frame.height / 2) < 1;
  const x = nodeX + (isInMiddle ? (isLeft ? 1.6 : -1.6) * size : 0);
  const isAbove = isInMiddle ? isLeft : y < frame.height / 2;
  const away = (isAbove ? -1 : 1) * (1.5 * frame.radius + size + 3);
  const lines = text.split("\n");
  const first = y + away - (away < 0 ? 1.15 * size * (lines.length - 1) : 0);
  lines.forEach((line, i) => {
    pen.text(line, x, first + 1.15 * size * i, { size, fill: theme.ink, outline: theme.paper, halo: 5, weight: 600 });
  });
}
