// The marks on nodes. The network and the legend both draw them from here, so they cannot drift.

function spiked(x, y, radii, corners) {
  return Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / corners, radii[i % radii.length]];
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });
}

export const seedRadius = (radius) => Math.max(Math.min(1.55 * radius, radius + 8), 7.5);

export const ringRadius = (radius) => seedRadius(radius) + 3;
export const HALO_ALPHA = 0.3;

export const MARKS = {
  seed(pen, x, y, radius, fill, theme) {
    const size = seedRadius(radius);
    const points = spiked(x, y, [size, 0.58 * size], 10);
    pen.polygon(points, { stroke: theme.paper, width: 4.5 });
    pen.polygon(points, { fill, stroke: theme.ink, width: 1.7 });
  },
  added(pen, x, y, radius, fill, theme) {
    const points = spiked(x, y, [Math.max(1.32 * radius, 4.5)], 4);
    pen.polygon(points, { fill, stroke: theme.ink, width: radius < 5 ? 0.8 : 1.4 });
  },
  // Among thousands, a dark rim would be all that one sees.
  small_added(pen, x, y, radius, fill, theme) {
    pen.polygon(spiked(x, y, [Math.max(1.5 * radius, 3.6)], 4), { fill, stroke: theme.paper, width: 0.4 });
  },
  // The smaller of two modes. As an added seed it keeps its shape, and takes the diamond's dark rim.
  triangle(pen, x, y, radius, fill, theme, isAdded = false) {
    const rim = isAdded ? { stroke: theme.ink, width: radius < 5 ? 0.8 : 1.4 } : { stroke: theme.rim, width: radius < 5 ? 0.4 : 0.9 };
    pen.polygon(spiked(x, y, [Math.max(1.45 * radius, 3)], 3), { fill, ...rim });
  },
  corrected(pen, x, y, radius, fill, theme) {
    const half = Math.max(0.95 * radius, 4);
    const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([u, v]) => [x + u * half, y + v * half]);
    pen.polygon(corners, { fill, stroke: theme.ink, width: 1.7 });
  },
  lit(pen, x, y, radius, _, theme) {
    MARKS.halo(pen, x, y, 1.7 * radius, theme.edge);
    pen.discs([x, y, 0.9 * radius], { fill: theme.edge });
  },
  // Hollow like an unreached node, but with a rim in its community's colour.
  placed(pen, x, y, radius, fill, theme) {
    const size = Math.max(radius, 3.2);
    const width = Math.min(0.5 * size, 3);
    pen.discs([x, y, size - 0.3 * width], { fill: theme.paper, stroke: fill, width });
  },
  changed(pen, x, y, radius, _, theme) {
    const near = radius > 5;
    pen.discs([x, y, near ? 1.15 * radius + 2.5 : Math.max(radius + 2.5, 4.5)], { stroke: theme.ink, width: near ? 1.5 : 1, dash: near ? [3.5, 2.5] : [2.2, 1.8], alpha: 0.9 });
  },
  wrong(pen, x, y, radius, _, theme) {
    const arm = Math.max(0.42 * radius, 2.2);
    const [cx, cy] = [1, -1].map((side, axis) => [x, y][axis] + side * (radius > 7 ? 0.85 * radius : 0.7 * radius + arm));
    const cross = [cx - arm, cy - arm, cx + arm, cy + arm, cx - arm, cy + arm, cx + arm, cy - arm];
    if (radius > 5) pen.lines(cross, { stroke: theme.paper, width: 5 });
    pen.lines(cross, { stroke: theme.alarm, width: radius > 5 ? 2.6 : 1.4 });
  },
  // The same, by itself in a legend.
  cross(pen, x, y, radius, _, theme) {
    const arm = 0.7 * radius;
    pen.lines([x - arm, y - arm, x + arm, y + arm, x - arm, y + arm, x + arm, y - arm], { stroke: theme.alarm, width: 2.2 });
  },
  doubted(pen, x, y, radius, _, theme) {
    const offset = seedRadius(radius);
    badge(pen, "?", x - offset, y - offset, theme.alarm, theme);
  },
  halo(pen, x, y, radius, fill) {
    pen.discs([x, y, radius], { fill, alpha: HALO_ALPHA });
  },
  swatch(pen, x, y, radius, fill, theme) {
    pen.discs([x, y, radius], { fill, stroke: theme.rim, width: 0.8 });
  },
  unreached(pen, x, y, radius, _, theme) {
    MARKS.swatch(pen, x, y, radius, theme.paper, theme);
  },
  other(pen, x, y, radius, _, theme) {
    pen.discs([x, y, radius], { fill: theme.other });
  },
  sizes(pen, x, y, radius, _, theme) {
    pen.discs([x - 7, y, 0.4 * radius, x + 3, y, 1.15 * radius], { stroke: theme.rim, width: 1 });
  },
  marked_edge(pen, x, y, radius, _, theme) {
    pen.lines([x - 1.5 * radius, y, x + 1.5 * radius, y], { stroke: theme.alarm, width: 2.5 });
  },
  flow(pen, x, y, radius, _, theme) {
    pen.lines([x - 1.5 * radius, y, x + 1.5 * radius, y], { stroke: theme.accent, width: 5 });
  },
  wide_edge(pen, x, y, radius, _, theme) {
    pen.polygon([[x - 1.5 * radius, y], [x + 1.5 * radius, y - 3], [x + 1.5 * radius, y + 3]], { fill: theme.edge });
  },
};

export function badge(pen, text, x, y, fill, theme) {
  pen.discs([x, y, 8.5], { fill, stroke: theme.paper, width: 1.5 });
  pen.text(text, x, y + 0.5, { size: 12, fill: theme.paper, weight: 700 });
}
