// Plain geometry for the tests of pictures, which shares nothing with the code that lays a journey out.

const edgesOf = (vertices) => vertices.map((from, index) => [from, vertices[(index + 1) % vertices.length]]);

/** The vertices, and evenly spaced points between them. */
export const pointsOfEdges = (vertices, parts = 16) =>
  edgesOf(vertices).flatMap(([[x0, y0], [x1, y1]]) =>
    Array.from({ length: parts }, (_, part) => [
      x0 + ((x1 - x0) * part) / parts,
      y0 + ((y1 - y0) * part) / parts,
    ]),
  );

function distanceTo([[x0, y0], [x1, y1]], [x, y]) {
  const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
  const share = Math.min(1, Math.max(0, along));
  return Math.hypot(x0 + share * (x1 - x0) - x, y0 + share * (y1 - y0) - y);
}

/** How far the farthest of these points lies outside a journey's corridor. */
export function depthOutside({ walls }, points) {
  const edges = edgesOf([...walls[0], ...walls[1].toReversed()]);
  const isOutside = ([x, y]) =>
    edges.filter(([[x0, y0], [x1, y1]]) => y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0))
      .length %
      2 ===
    0;
  return points
    .filter(isOutside)
    .reduce((most, point) => Math.max(most, Math.min(...edges.map((edge) => distanceTo(edge, point)))), 0);
}
