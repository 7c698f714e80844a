// Whether a polygon gets through a corridor, by plain sampling. It uses none of the product's code.

const ANGLES = 1440;
const POINTS = 400;

const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
const negated = ([x, y]) => [-x, -y];
const mix = (from, to, share) => from.map((value, index) => value + share * (to[index] - value));

/** The vertices, and points about evenly along the edges. */
export function pointsAlong(vertices) {
  const edges = vertices.map((to, index) => [vertices.at(index - 1), to]);
  const lengths = edges.map(([from, to]) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  const spacing = lengths.reduce((sum, length) => sum + length) / POINTS;
  return edges.flatMap(([from, to], edge) => {
    const count = Math.ceil(lengths[edge] / spacing);
    return Array.from({ length: count }, (_, index) => mix(from, to, index / count));
  });
}

/** The normals f and h of each corner, by the table of docs/fit-proof.md. */
function normalsAt(t, { bend = 90, ambidextrous, corridor }) {
  const b = (bend * Math.PI) / 180;
  const e = [Math.sin(b - t), Math.cos(b - t)];
  const n = [-Math.sin(t), Math.cos(t)];
  if (corridor)
    return [
      [e, negated(n)],
      [n, negated(e)],
    ];
  return ambidextrous
    ? [
        [e, n],
        [e, negated(n)],
      ]
    : [[e, n]];
}

/** The largest scale on a grid of angles, for arms of the widths 1 and `exitWidth`. */
export function sampledScale(vertices, course) {
  const { exitWidth = 1, corridor } = course;
  const points = pointsAlong(vertices);
  const reach = (normal) => Math.max(...vertices.map((vertex) => dot(normal, vertex)));
  const span = (normal) => reach(normal) + reach(negated(normal));
  const grid = Array.from({ length: ANGLES }, (_, index) =>
    normalsAt((2 * Math.PI * index) / ANGLES, course).map(([f, h]) => {
      const [p, q] = [f, h].map(reach);
      const depthOf = (point) => Math.min((p - dot(f, point)) / exitWidth, q - dot(h, point));
      const depth = points.reduce((most, point) => Math.max(most, depthOf(point)), 0);
      return { depth, first: span(h), second: span(f) / exitWidth };
    }),
  );

  const getsThrough = (scale) => {
    const fits = ([index, corner], key) => scale * grid[index][corner][key] <= 1;
    // Floods back from the ends. In the Z it changes corners wherever the middle arm allows.
    const places = grid.flatMap((corners, index) => corners.map((_, corner) => [index, corner]));
    const open = places.filter((place) => fits(place, 'second') && (!corridor || place[1] === 1));
    const reached = grid.map(() => []);
    for (const [index, corner] of open) {
      if (reached[index][corner] || !fits([index, corner], 'depth')) continue;
      reached[index][corner] = true;
      open.push([(index + 1) % ANGLES, corner], [(index + ANGLES - 1) % ANGLES, corner]);
      if (corridor && fits([index, 0], 'second')) open.push([index, 1 - corner]);
    }
    return reached.some(
      (marks, index) =>
        fits([index, 0], 'first') && marks[0] && (corridor || !course.ambidextrous || marks[1]),
    );
  };
  let low = 0;
  let high = 100;
  while (high - low > 1e-3) {
    if (getsThrough((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

/** How far the polygon of a checked fit gets outside its hallways, at a few moments of each step. */
export function deepestClipOf({ vertices, route: { scale, passages } }, course) {
  const { exitWidth = 1 } = course;
  const points = pointsAlong(vertices).map(([x, y]) => [scale * x, scale * y]);
  let worst = -Infinity;
  for (const [index, passage] of passages.entries()) {
    const walls = passage.map(({ p, q, u, v }) => {
      const corners = normalsAt(2 * Math.atan2(p, q), course);
      return [...corners[index % corners.length].flat(), u, v];
    });
    for (let step = 1; step < walls.length; step++) {
      for (const moment of [0, 0.3, 0.5, 1]) {
        const [fx, fy, hx, hy, u, v] = mix(walls[step - 1], walls[step], moment);
        const length = Math.hypot(fx, fy);
        for (const [x, y] of points) {
          const depth = Math.max((fx * x + fy * y - u) / exitWidth, hx * x + hy * y - v) / length;
          worst = Math.max(worst, -depth, depth - 1);
        }
      }
    }
  }
  return worst;
}
