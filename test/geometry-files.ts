// Outlines and motions, written as other programs write them.

export const L_SHAPE = [
  [0, 0],
  [2, 0],
  [2, 0.4],
  [0.4, 0.4],
  [0.4, 0.9],
  [0, 0.9],
];
/** The inner corner's x and y, and its degrees. */
export const CORNER_PATH = [
  [0, 0, 0],
  [-0.2, 0.4, 25],
  [-0.6, 0.6, 45],
  [-1, 0.4, 65],
  [-1.2, 0, 90],
];

export const lines = (rows, between = ',', end = '\n') => rows.map((row) => row.join(between) + end).join('');
export const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
export const polygon = (...rings) => ({
  type: 'Polygon',
  coordinates: rings.map((ring) => [...ring, ring[0]]),
});
export const wkt = (ring) => `POLYGON ((${lines([...ring, ring[0]], ' ', ', ').slice(0, -2)}))`;
export const svg = (content) =>
  `<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg">\n${content}\n</svg>\n`;

export function npy(rows, { type = '<f8', fortran = false } = {}) {
  const order = fortran ? 'True' : 'False';
  const shape = `(${rows.length}, ${rows[0].length})`;
  const header = `{'descr': '${type}', 'fortran_order': ${order}, 'shape': ${shape}, }`;
  const values = (fortran ? transposed(rows) : rows).flat();
  const Values = { f8: Float64Array, f4: Float32Array, i4: Int32Array }[type.slice(1)];
  const data = Buffer.from(Values.from(values).buffer);
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([start, type[0] === '>' ? data.swap64() : data]);
}

/** Each entity is a list of codes and values. */
export const dxf = (...entities) =>
  lines([[0, 'SECTION', 2, 'ENTITIES'], ...entities, [0, 'ENDSEC', 0, 'EOF']], '\r\n', '\r\n');

/** A third number of a vertex is its bulge. */
export const lwpolyline = (vertices) => [
  ...[0, 'LWPOLYLINE', 90, vertices.length, 70, 1],
  ...vertices.flatMap(([x, y, bulge], index) => [10, x, 20, y, ...(bulge ? [42, bulge] : []), 91, index]),
];

export function areaOf(vertices) {
  const twice = vertices.reduce((sum, [x, y], index) => {
    const [lastX, lastY] = vertices.at(index - 1);
    return sum + lastX * y - lastY * x;
  }, 0);
  return twice / 2;
}
