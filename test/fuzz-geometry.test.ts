import fc from 'fast-check';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { outlineFault } from '../shared/kernel/format/outline';
import { loadMotion } from '../shared/local/load-motion';
import { loadOutline } from '../shared/local/load-outline';
import { readingsOf } from '../shared/profile/motion';
import {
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
import { applyAll, expectReadOrRefused, few, forAll, jsonEdit, PRINTABLE_LINE, textEdits } from './mutants';

const CORRIDOR = corridorOf({ ambidextrous: false, bend: [3, -4, 5] });

const unprintable = (notices) => notices.filter((notice) => !PRINTABLE_LINE.test(notice));

function mutantsOf(sample) {
  if (typeof sample === 'string' || Buffer.isBuffer(sample))
    return textEdits.map((edits) => applyAll(Buffer.from(sample), edits));
  const rebuilt = few(jsonEdit).map((edits) => applyAll(sample, edits));
  return fc.oneof(mutantsOf(JSON.stringify(sample)), rebuilt);
}

test.each([
  ['CSV', `# a sofa\n,"x","y"\n${lines(L_SHAPE.map((vertex, index) => [index, ...vertex]))}`],
  ['columns', 'x;floor;ceiling\n0;0;0,5\n1;0,2;1\n2;0;1\n'],
  ['JSON pairs', L_SHAPE],
  [
    'GeoJSON',
    { best: { type: 'FeatureCollection', features: [{ type: 'Feature', geometry: polygon(L_SHAPE) }] } },
  ],
  ['WKT', wkt(L_SHAPE)],
  ['.npy', npy(L_SHAPE, { type: '<f4' })],
  ['an SVG polygon', svg(`<g transform="rotate(9 1 1) scale(2)"><polygon points="${L_SHAPE}"/></g>`)],
  [
    'an SVG path',
    svg('<path d="M0 0h900v400a9999 9999 0 0 1-9 0q-4 .01-8 0c-1 0-2 0-3 0L0 400zm9 9h1v1z"/>'),
  ],
  ['DXF', dxf(lwpolyline([[0, 0, 1e-4], ...L_SHAPE.slice(1)]))],
])('mutants of an outline as %s', (_name, sample) =>
  forAll(mutantsOf(sample), 200, (mutant) =>
    expectReadOrRefused(
      () => loadOutline(mutant),
      ({ vertices, notices }) => {
        expect(outlineFault(vertices.map((vertex) => vertex.join(' ')).join())).toBeUndefined();
        expect(new Set(vertices.map(String)).size).toBe(vertices.length);
        expect(unprintable(notices)).toEqual([]);
      },
    ),
  ),
);

test.each([
  ['CSV', `# sofaSettings: bend=90 turn=right\nx,y,angle\n${lines(CORNER_PATH)}`],
  ['JSON', { sofaSettings: { cornerAt: '0,1' }, motion: { poses: CORNER_PATH } }],
  ['.npy', npy(transposed(CORNER_PATH))],
])('mutants of a motion as %s', (_name, sample) =>
  forAll(mutantsOf(sample), 200, (mutant) =>
    expectReadOrRefused(
      () => loadMotion(mutant).then((table) => ({ ...table, readings: readingsOf(table, CORRIDOR) })),
      ({ readings, notices }) => {
        const numbers = readings.flatMap(({ rows }) => rows.flat());
        expect(numbers.length > 0 && numbers.every(Number.isFinite)).toBe(true);
        expect(unprintable(notices)).toEqual([]);
      },
    ),
  ),
);
