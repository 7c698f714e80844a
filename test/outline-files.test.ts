import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { loadOutline } from '../shared/local/load-outline';
import { firstMeeting } from '../shared/profile/outline/crossing';
import {
  areaOf,
  CORNER_PATH,
  dxf,
  L_SHAPE,
  lines,
  lwpolyline,
  npy,
  polygon,
  svg,
  transposed,
  wkt,
} from './geometry-files';
import { forAll } from './mutants';
import { scratch } from './support';

const read = (content) => loadOutline(Buffer.from(content));
const json = JSON.stringify;
const EXPECTED = L_SHAPE.map((vertex) => vertex.map(String));
const indexed = L_SHAPE.map((vertex, index) => [index, ...vertex]);
const downwards = L_SHAPE.map(([x, y]) => [x, -y]);
const feature = (geometry) => ({ type: 'Feature', properties: { name: 'sofa' }, geometry });
const SQUARE = [
  [0.1, 0.1],
  [0.2, 0.1],
  [0.2, 0.2],
  [0.1, 0.2],
];
const FAR_SQUARE = SQUARE.map(([x, y]) => [x + 5, y]);

describe('every form gives the same vertices', () => {
  test.each([
    ['CSV under comments', `# a sofa\n# closed\nx,y\n${lines([...L_SHAPE, L_SHAPE[0]])}`],
    ['with a mark and CRLF', `\ufeffx,y\r\n${lines(L_SHAPE, ', ', '\r\n')}\r\n,\r\n`],
    ['UTF-16 with tabs', Buffer.from(`\ufeffx (m)\ty (m)\n${lines(L_SHAPE, '\t')}`, 'utf16le')],
    ['semicolons and decimal commas', `sep=;\nX;Y\n${lines(L_SHAPE, ';').replaceAll('.', ',')}`],
    ['decimal commas in quotes', lines(L_SHAPE.map((row) => row.map((x) => `"${x}"`))).replaceAll('.', ',')],
    [
      'savetxt',
      `# y x\n${lines(
        L_SHAPE.map(([x, y]) => [y.toExponential(5), x.toExponential(5)]),
        '   ',
      )}`,
    ],
    ['pandas', `,x,y\n${lines(indexed)}`],
    ['pandas without names', `,0,1\n${lines(indexed)}`],
    ['R', `"x" "y"\n${lines(indexed, ' ')}`],
    ['labels and a level', lines(L_SHAPE.map((vertex, index) => [`P${index}`, ...vertex, 0]))],
    [
      'units between spaces',
      `y (m) x (m)\n${lines(
        L_SHAPE.map((vertex) => vertex.toReversed()),
        ' ',
      )}`,
    ],
    ['an empty column', `y,x,note\n${lines(L_SHAPE.map(([x, y]) => [y, x, '']))}`],
    ['a title', `My sofa\n\n${lines(L_SHAPE)}`],
    ['two rows', lines(transposed(L_SHAPE))],
    ['two named rows', lines(transposed([['x', 'y'], ...L_SHAPE]))],
    ['repeated points', lines(L_SHAPE.flatMap((vertex) => [vertex, vertex.map((x) => x.toFixed(3))]))],
    ['JSON pairs', json(L_SHAPE)],
    ['Python tuples', `[${L_SHAPE.map((vertex) => `(${vertex})`)}]`],
    ['JSON with text', json({ note: 'a "2 m" (L) sofa\\', outline: L_SHAPE })],
    ['JSON objects', json(L_SHAPE.map(([x, y]) => ({ y, x })))],
    ['JSON columns', json({ x: transposed(L_SHAPE)[0], y: transposed(L_SHAPE)[1] })],
    ['GeoJSON', json(polygon(L_SHAPE))],
    [
      'under a key',
      json({
        status: 'done',
        history: [
          [0, 1],
          [1, 2],
          [2, 2],
        ],
        best: { geometry: polygon(L_SHAPE) },
      }),
    ],
    ['a FeatureCollection', json({ type: 'FeatureCollection', features: [feature(polygon(L_SHAPE))] })],
    ['a MultiPolygon of one', json({ type: 'MultiPolygon', coordinates: [polygon(L_SHAPE).coordinates] })],
    ['WKT', wkt(L_SHAPE)],
    ['WKT under a key', json({ area: 1, sofa: wkt(L_SHAPE) })],
    ['.npy', npy(L_SHAPE)],
    ['.npy of float32 in Fortran order', npy(L_SHAPE, { type: '<f4', fortran: true })],
    ['.npy, big-endian and 2 × n', npy(transposed(L_SHAPE), { type: '>f8' })],
    [
      'an SVG polygon',
      svg(`<defs><rect width="9" height="9"/></defs><polygon points="${lines(downwards, ',', ' ')}"/>`),
    ],
    ['an SVG path', svg('<path d="M0 0h2v-.4H.4V-.9L0-.9z"/>')],
    [
      'SVG transforms',
      svg(`<g transform="scale(2,-2)"><polyline transform="scale(.5)" points="${L_SHAPE}"/></g>`),
    ],
    [
      'a named SVG shape',
      svg(`<rect width="9" height="9"/><g id="sofa"><polygon points="${downwards}"/></g>`),
    ],
    ['DXF', dxf(lwpolyline(L_SHAPE))],
    ['DXF facing down', dxf([...lwpolyline(L_SHAPE.map(([x, y]) => [-x, y])), 230, -1])],
  ])('%s', async (_name, content) => expect((await read(content)).vertices).toEqual(EXPECTED));

  test('a gzipped file, and values from a program', async () => {
    const path = join(scratch, 'sofa.csv.gz');
    writeFileSync(path, gzipSync(lines(L_SHAPE)));
    for (const source of [
      path,
      L_SHAPE,
      polygon(L_SHAPE),
      L_SHAPE.map((vertex) => Float64Array.from(vertex)),
    ])
      expect(await loadOutline(source)).toEqual({ vertices: EXPECTED, notices: [] });
  });
});

test('floors and ceilings end where the sofa has no height', async () => {
  const { vertices, notices } = await read('x,y_lower,y_upper\n-1,1,0\n0,0,0\n1,0,1\n2,0.5,1\n3,1,0.5\n');
  expect(vertices.join(' ')).toBe('0,0 1,0 2,0.5 2,1 1,1');
  expect(notices).toEqual([expect.stringContaining('ignored 2 of the rows')]);
});

test('digits stay as typed, as far as a claim can hold them', async () => {
  const typed = '[[-0.0, 1E2], [0.10000000000000000001, 007], [1.5e-40, -2.50]]';
  const { vertices, notices } = await read(typed);
  expect(vertices).toEqual([
    ['0', '100'],
    ['0.10000000000000000001', '7'],
    [`0.${'0'.repeat(39)}1`, '-2.5'],
  ]);
  expect(notices).toEqual([expect.stringContaining('40 decimal places')]);
});

test.each([
  ['GeoJSON', json(polygon(L_SHAPE, SQUARE))],
  ['SVG', svg(`<path transform="scale(1 -1)" d="M${SQUARE}z M${L_SHAPE}z"/>`)],
  ['DXF', dxf(lwpolyline(L_SHAPE), [0, 'CIRCLE', 10, 0.2, 20, 0.2, 40, 0.1])],
])('a hole in %s is ignored, with a notice', async (_name, content) => {
  expect(await read(content)).toEqual({
    vertices: EXPECTED,
    notices: expect.arrayContaining([expect.stringContaining('ignored the hole')]),
  });
});

test.each([
  ['a circle', svg('<circle cx="3" r="2" transform="skewX(30) rotate(10)"/>'), -4 * Math.PI],
  ['a rounded rectangle', svg('<rect width="4" height="2" rx="0.5"/>'), -(7 + Math.PI / 4)],
  ['a large arc', svg('<path d="M0 0H1A1 1 0 1 0 0 1z"/>'), (3 * Math.PI) / 4],
  ['a parabola', svg('<path d="M0 0q1 2 2 0"/>'), 4 / 3],
  ['a cubic', svg('<path d="M0 0C0 1 1 1 1 0"/>'), 0.6],
  [
    'a bulge',
    dxf(
      lwpolyline([
        [0, 0],
        [2, 0, 1],
        [2, 2],
        [0, 2],
      ]),
    ),
    4 + Math.PI / 2,
  ],
])('%s keeps its area and its hand', async (_name, content, area) => {
  const { vertices, notices } = await read(content);
  expect(areaOf(vertices) / area).toBeCloseTo(1, 6);
  expect(notices[0]).toContain('curves are replaced');
});

test('a last vertex that misses the first by rounding makes no crossing', async () => {
  const { vertices, notices } = await read('0,0\n1,0\n1,1\n0,1\n1e-16,-1e-16\n');
  expect([vertices.length, notices]).toEqual([4, [expect.stringContaining('but for rounding')]]);
});

test.each([
  [
    'a crossing',
    'x,y\n0,0\n2,2\n2,0\n0,2',
    /crosses itself at \(1, 1\): the edge from line 2 \(0, 0\) to line 3/,
  ],
  ['a crossing by 1e-30', `0,0\n3,0\n3,1\n1,-0.${'0'.repeat(29)}1\n0,1`, /crosses itself/],
  ['a touch', '[[0,0],[1,1],[2,0],[2,2],[1,1],[0,2]]', /touches itself: vertex 2 \(1, 1\) .* vertex 5/],
  ['a spike', '0,0\n3,0\n2,0\n2,1', /doubles back on itself at line 2/],
  ['no area', '0,0\n1,1\n3,3', /no area: .* one line/],
  ['NaN in CSV', 'x,y\n0,0\n1,nan\n1,1', /line 3: "nan" is not a finite number/],
  ['NaN in JSON', '{"geometry": [[0, 0], [1, 0], [NaN, 1]]}', /"geometry": vertex 3: "NaN"/],
  [
    'NaN in .npy',
    npy([
      [0, 0],
      [1, 0],
      [1, NaN],
    ]),
    /row 3: "NaN"/,
  ],
  ['NaN in WKT', 'POLYGON ((0 0, nan 0, 1 1, 0 0))', /vertex 2: "nan"/],
  ['NaN in SVG', svg('<polygon points="0,0 1,0 NaN,1"/>'), /line 3, <polygon>: "NaN"/],
  ["a spreadsheet's error", 'x,y\n0,0\n#N/A,1\n1,1\n0,1', /line 3: "#N\/A"/],
  ['a slip in the first row', '0,O\n1,0\n1,1\n0,1', /line 1: "0,O" lacks some of the 2 numbers/],
  ['a missing column', 'x,floor,ceiling\n0,0,\n1,0,\n1,1,', /line 1: .* does not name the 2 columns/],
  ['a short row', '0,0\n1\n1,1\n0,1', /line 2: expected 2 values/],
  ['grouped digits', '0\t0\n1,200\t0\n1,200\t450', /line 2: .*"1,200" could be decimal/],
  ["pandas' header, or a vertex", '0,1\n0.0,0.0\n2.0,0.0\n2.0,0.5', /line 1 could be a row/],
  ['an index, or x', '0,0,1\n1,0.2,1\n2,0,0.5\n3,0,1', /not clear; put their names/],
  [
    'two polygons',
    `MULTIPOLYGON (((0 0, 1 0, 1 1)), ((5 5, 6 5, 6 6)))`,
    /2 parts.* polygon 2, vertex 1 \(5, 5\)/,
  ],
  ['two subpaths', svg(`<path d="M${L_SHAPE}z M${FAR_SQUARE}z"/>`), /2 parts.* subpath 2/],
  ['two shapes', svg('<rect width="9" height="9"/>\n<circle r="1"/>'), /line 4, <circle>.* id="sofa"/],
  ['a gap between columns', 'x,floor,ceiling\n0,0,1\n1,1,0\n2,0,1\n3,0,1', /2 parts.* line 4 \(x = 2\)/],
  ['an unknown transform', svg('<rect width="2" height="1" transform="scale(2 3 4)"/>'), /"scale\(2 3 4\)"/],
  ['loose lines', dxf([0, 'LINE', 10, 0, 20, 0, 11, 1, 21, 1]), /a loose LINE; join/],
  ['a decimal comma in DXF', dxf(lwpolyline(L_SHAPE)).replace('0.4', '0,4'), /line 26: "0,4"/],
  ['a cut .npy', npy(L_SHAPE).subarray(0, -8), /cut short/],
  ['a huge number', '0,0\n1e20,0\n1,1', /line 2: .* choose a larger unit/],
  ['too many vertices', '0,0\n'.repeat(600_000), /over 262,144 vertices/],
  ['too many cells', `0,0${','.repeat(2 ** 22)}`, /over 4,194,304 numbers, words and marks/],
  ['a motion', lines(CORNER_PATH), /not an outline: .* sofa carve/],
])('%s is refused', (_name, content, reason) => expect(read(content)).rejects.toThrow(reason));

describe('the test of simplicity', () => {
  const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const liesOn = (a, b, c) =>
    !side(a, b, c) && (a[0] - c[0]) * (b[0] - c[0]) + (a[1] - c[1]) * (b[1] - c[1]) <= 0;
  function meet(points, i, j) {
    const [a, b, c, d] = [i, i + 1, j, j + 1].map((index) => points[index % points.length]);
    if (b === c) return liesOn(a, b, d) || liesOn(c, d, a);
    if (a === d) return meet(points, j, i);
    const touch = liesOn(a, b, c) || liesOn(a, b, d) || liesOn(c, d, a) || liesOn(c, d, b);
    return touch || (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0);
  }
  const onGrid = (points) => points.map(([x, y]) => ({ x: BigInt(x), y: BigInt(y) }));
  const point = fc.tuple(fc.noBias(fc.nat(6)), fc.noBias(fc.nat(6)));
  const any = fc.array(point, { minLength: 3, maxLength: 7 });
  // Sorted round a centre, many points make a polygon that is simple or nearly so.
  const star = fc
    .tuple(fc.array(point, { minLength: 6, maxLength: 16, size: 'max' }), point)
    .map(([points, extra]) => [
      ...points.sort((a, b) => Math.atan2(a[1] - 3, a[0] - 3) - Math.atan2(b[1] - 3, b[0] - 3)),
      extra,
    ]);

  test('agrees with trying every pair of edges, on a grid where many touch', () =>
    forAll(fc.oneof(any, star), 5000, (drawn) => {
      const points = drawn.filter((vertex, index) => `${vertex}` !== `${drawn.at(index - 1)}`);
      if (points.length < 3) return;
      const isSimple = points.every((_, i) => points.every((_, j) => j <= i || !meet(points, i, j)));
      const meeting = firstMeeting(onGrid(points));
      expect(meeting ? !meet(points, ...meeting) : !isSimple).toBe(false);
    }));

  test('finds one bent tooth in a long comb', () => {
    const teeth = Array.from({ length: 10_000 }, (_, at) => [
      [1000, 4 * at],
      [1000, 4 * at + 1],
      [1, 4 * at + 1],
      [1, 4 * at + 4],
    ]);
    const comb = [[0, 0], ...teeth.flat(), [0, 40_000]];
    expect(firstMeeting(onGrid(comb))).toBeUndefined();
    expect(firstMeeting(onGrid(comb.with(20_002, [1000, 20_004])))).toBeDefined();
  });
});
