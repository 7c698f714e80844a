import { corridorOf } from '../shared/kernel/corridor/corridor';
import { loadMotion } from '../shared/local/load-motion';
import { readingsOf } from '../shared/profile/motion';
import { CORNER_PATH, L_SHAPE, lines, npy, polygon, transposed } from './geometry-files';

const read = (content) => loadMotion(Buffer.from(content));
const json = JSON.stringify;
const RIGHT_ANGLE = corridorOf({ ambidextrous: false });
const IN_RADIANS = CORNER_PATH.map(([x, y, degrees]) => [x, y, (degrees * Math.PI) / 180]);
const [xs, ys, angles] = transposed(CORNER_PATH);

const isSame = (rows, expected) =>
  rows.every((row, index) => row.every((value, column) => Math.abs(value - expected[index][column]) < 1e-9));

/** The poses of a sofa whose corner follows a path, in a corridor that lies as these settings say. */
function posesOf(path, { turn, corner: [cornerX, cornerY], heading = 0 }) {
  const hand = turn === 'left' ? -1 : 1;
  return path.map(([x, y, t]) => {
    const angle = heading - hand * t;
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(angle));
    // The sofa's own origin is in the middle of its width.
    const across = hand * (y - 0.5);
    return [cornerX - (cos * x - sin * across), cornerY - (sin * x + cos * across), angle];
  });
}

test.each([
  ['CSV', lines(CORNER_PATH)],
  ['three rows', lines(transposed(CORNER_PATH), ' ')],
  [
    'an index',
    lines(
      CORNER_PATH.map((row, index) => [index + 1, ...row]),
      ';',
    ).replaceAll('.', ','),
  ],
  ['a time beside the angle', `t,x,y,theta\n${lines(CORNER_PATH.map((row, index) => [index / 4, ...row]))}`],
  ['JSON rows', json(CORNER_PATH)],
  ['JSON objects', json(CORNER_PATH.map(([x, y, angle]) => ({ x, y, angle })))],
  ['JSON columns', json({ xs, ys, angles })],
  ['beside a polygon', json({ geometry: polygon(L_SHAPE), motion: { times: angles, rows: CORNER_PATH } })],
  ['.npy of 3 × n', npy(transposed(CORNER_PATH))],
])('%s gives the three columns', async (_name, content) =>
  expect((await read(content)).rows).toEqual(CORNER_PATH),
);

test.each([
  ['an outline', lines(L_SHAPE), /not a motion: .* sofa fit/],
  ['a profile', '[[3, 4, 5], [5, 12, 13]]', /not a motion: .* sofa run/],
  ['NaN', 'x,y,angle\n0,0,0\n1,NaN,45', /line 3: "NaN"/],
  ['one row', 'x,y,angle\n0,0,0', /at least 2 rows/],
  ['five columns', '0,0,0,0,0\n'.repeat(9), /5 columns/],
  ['too many rows', '0,0,0\n'.repeat(100_001), /over 100,000 rows/],
])('%s is refused', (_name, content, reason) => expect(read(content)).rejects.toThrow(reason));

describe('one reading is the motion, and its settings select it', () => {
  async function expectReading(rows, flags, corridor = RIGHT_ANGLE, path = IN_RADIANS) {
    const table = await loadMotion(rows);
    const matching = readingsOf(table, corridor).filter((reading) => isSame(reading.rows, path));
    expect(matching.map((reading) => reading.flags)).toEqual([expect.stringContaining(flags)]);
    expect(readingsOf(table, corridor, matching[0].settings)).toEqual(matching);
  }

  test.each([
    [CORNER_PATH, '--columns x,y,angle --angle-unit degrees --motion-kind corner --turn right'],
    [CORNER_PATH.toReversed(), 'corner --turn right'],
    [IN_RADIANS.map(([x, y, t]) => [t, x, y]), 'angle,x,y --angle-unit radians'],
    [CORNER_PATH.map(([x, y, t]) => [x, 1 - y, -t]), 'corner --turn left'],
  ])('of a corner: %#', (rows, flags) => expectReading(rows, flags));

  test.each(['right', 'left'].flatMap((turn) => ['0,0', '0,1', '1,1'].map((corner) => [turn, corner])))(
    'of poses to the %s, round (%s)',
    (turn, corner) =>
      expectReading(
        posesOf(IN_RADIANS, { turn, corner: corner.split(',') }),
        `--turn ${turn} --corner-at ${corner}`,
      ),
  );

  test('of poses that come from the other side, with angles from 0° to 360°, between unequal arms', () => {
    const poses = posesOf(IN_RADIANS, { turn: 'left', corner: [2, 3], heading: -Math.PI / 2 });
    const rows = poses.map(([x, y, angle]) => [x, y, ((angle * 180) / Math.PI + 360) % 360]);
    const corridor = corridorOf({ ambidextrous: false, entryWidth: '2', exitWidth: '3' });
    return expectReading(rows, '--corner-at 2,3 --heading -y', corridor);
  });

  test('of a reverse motion', () => {
    const path = [
      [0, 0, 0],
      [0.1, -0.2, -0.3],
      [0.3, -0.3, -0.6],
    ];
    const corridor = corridorOf({ ambidextrous: false, bend: [3, -4, 5] });
    return expectReading(
      posesOf(path, { turn: 'right', corner: [0, 0] }),
      'pose --turn right',
      corridor,
      path,
    );
  });
});

test('a rare corridor is tried only if the sofa starts in it, or a flag asks for it', async () => {
  const table = await loadMotion(posesOf(IN_RADIANS, { turn: 'right', corner: [0, 0] }));
  const isRare = ({ flags }) => flags.includes('x,y,angle') && flags.endsWith('1,1 --heading +x');
  expect(readingsOf(table, RIGHT_ANGLE).some(isRare)).toBe(false);
  expect(readingsOf(table, RIGHT_ANGLE, { cornerAt: '1,1' }).some(isRare)).toBe(true);
});

test('names leave one reading, and rows at the ends may be left out', async () => {
  const inner = IN_RADIANS.slice(1, -1);
  const table = await read(`alpha,xp,yp\n${lines(inner.map(([x, y, t]) => [t, x, y]))}`);
  expect(readingsOf(table, RIGHT_ANGLE).map(({ rows }) => rows)).toEqual([inner]);
});

test.each([
  [{ columns: 'x,y' }, /columns: expected x, y and angle/],
  [{ cornerAt: 'origin' }, /cornerAt: expected a point/],
  [{ columns: 'x,y,angle', angleUnit: 'radians' }, /no turn round one corner in radians/],
])('%j is refused', async (flags, reason) => {
  const table = await loadMotion(CORNER_PATH);
  expect(() => readingsOf(table, RIGHT_ANGLE, flags)).toThrow(reason);
});
