import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corridorOf, standardCorridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { preciseAngle } from '../shared/kernel/problem/angle';
import { checkSofa } from '../shared/kernel/sofa/check';
import { journeysOf } from '../shared/pictures/journey';
import { sofaOf } from '../shared/search/sofa';
import { sofaPiece } from '../shared/search/sofa/write';
import { depthOutside } from './drawn-journeys';
import { certificateBytes, polygonIn, scratch, sofa } from './support';

const read = (name) => readFileSync(join(scratch, name), 'utf8');
const Z = { ambidextrous: true, corridor: 'z' };

function certified(course, atLeast = '3/2') {
  const claim = { kind: 'at-least', atLeast, ...course };
  const piece = sofaPiece(sofaOf(standardCorridorOf(corridorOf(course)), 16));
  return { claim, piece, checked: checkSofa(claim, piece) };
}

const verticesAt = (vertices, [dx, dy, angle]) =>
  vertices.map(([x, y]) => [
    dx + x * Math.cos(angle) - y * Math.sin(angle),
    dy + x * Math.sin(angle) + y * Math.cos(angle),
  ]);

test('the journey through the Z lies in Z₇, from its first arm to its last', () => {
  const [{ vertices, poses }] = journeysOf(certified(Z).checked, corridorOf(Z));
  const within = (value, least, most) => value > least - 1e-9 && value < most + 1e-9;
  const inFirst = ([x, y]) => x <= 1 && within(y, 0, 1);
  const inMiddle = ([x, y]) => within(x, 0, 1) && within(y, 0, 8);
  const inLast = ([x, y]) => x >= 0 && within(y, 7, 8);
  const frames = poses.map((pose) => verticesAt(vertices, pose));
  expect(frames.flat().filter((point) => !inFirst(point) && !inMiddle(point) && !inLast(point))).toEqual([]);
  expect([frames[0].every(inFirst), frames.at(-1).every(inLast)]).toEqual([true, true]);
  const leaps = poses.slice(1).map((pose, index) => Math.abs(pose[2] - poses[index][2]));
  expect(Math.max(...leaps)).toBeLessThan(0.01);
});

test.each([
  [90, '1', '2'],
  [90, '2', '1'],
  [60, '3/2', '1'],
  [20, '1', '4'],
])(
  'the journey round %i° runs from the arm of width %s to that of width %s',
  (degrees, entryWidth, exitWidth) => {
    const course = {
      ambidextrous: false,
      entryWidth,
      exitWidth,
      ...(degrees < 90 && { bend: preciseAngle(degrees) }),
    };
    const [{ vertices, poses, walls }] = journeysOf(certified(course).checked, corridorOf(course));
    const [entry, exit] = [entryWidth, exitWidth].map((width) => toDouble(fromExact(width)));
    const bend = (degrees * Math.PI) / 180;
    // How far across each arm a point lies, as a share of its width.
    const across = ([x, y]) => [y / entry, (x * Math.sin(bend) + y * Math.cos(bend)) / exit];
    const isAcross = (share) => share > -1e-9 && share < 1 + 1e-9;
    const frames = poses.map((pose) => verticesAt(vertices, pose).map(across));
    expect(frames.flat().filter((shares) => !isAcross(Math.max(...shares)))).toEqual([]);
    expect(frames[0].every(([first]) => isAcross(first))).toBe(true);
    expect(frames.at(-1).every(([, second]) => isAcross(second))).toBe(true);
    expect(walls.map(([, corner]) => across(corner))).toEqual(
      [0, 1].map((share) => [expect.closeTo(share, 9), expect.closeTo(share, 9)]),
    );
  },
);

test.each([
  [135, 'forward', '1', 135],
  [170, 'reverse', '1', -10],
  [120, undefined, '3/2', 120],
])(
  'the journey round %i° by the way %s, from the width %s, shows the whole sofa',
  (degrees, way, entryWidth, turn) => {
    const course = { ambidextrous: false, bend: preciseAngle(degrees), way, entryWidth, exitWidth: '1' };
    const { checked } = certified(course, '1');
    const [journey] = journeysOf(checked, corridorOf(course));
    const { vertices, poses } = journey;
    const drawn = polygonIn(vertices.map((vertex) => vertex.join(' ')).join('\n'));
    expect(Math.abs(drawn.area)).toBeCloseTo(toDouble(fromExact(checked.area)), 3);
    expect(
      depthOutside(
        journey,
        poses.flatMap((pose) => verticesAt(vertices, pose)),
      ),
    ).toBeLessThan(1e-8);
    expect(((poses[0][2] - poses.at(-1)[2]) * 180) / Math.PI).toBeCloseTo(turn, 3);
  },
);

test('a turn that goes back, and ends short, is drawn as it is checked', () => {
  const columns = [0, 0.375].map((x) => ({ x, floor: 0, ceiling: 0.25 }));
  // Each placement is p, u and v, with q = 8.
  const rows = [
    [0, 1, 0],
    [0, -0.25, 0],
    [0, -0.25, -0.375],
    [3, -0.25, -0.5],
    [0, -0.25, -0.375],
    [-2, -0.25, -0.375],
    [1, -0.25, -0.375],
  ];
  const turns = [rows.map(([p, u, v]) => ({ p, q: 8, u, v }))];
  const claim = { kind: 'at-least', atLeast: '0', ambidextrous: false };
  const checked = checkSofa(claim, sofaPiece({ columns, otherParts: [], turns }));
  const [journey] = journeysOf(checked, corridorOf(claim));
  const angles = journey.poses.map(([, , angle]) => -angle);
  expect([Math.max(...angles), Math.min(...angles), angles.at(-1)]).toEqual(
    [3, -2, 1].map((p) => expect.closeTo(2 * Math.atan2(p, 8), 9)),
  );
  const points = journey.poses.flatMap((pose) => verticesAt(journey.vertices, pose));
  expect(depthOutside(journey, points)).toBeLessThan(1e-9);
});

test('a sofa never slides back along a wide second arm', () => {
  const course = { ambidextrous: false, exitWidth: '4', bend: preciseAngle(15) };
  const [{ vertices, poses }] = journeysOf(certified(course).checked, corridorOf(course));
  const bend = (15 * Math.PI) / 180;
  const fronts = poses.map((pose) =>
    Math.max(...verticesAt(vertices, pose).map(([x, y]) => x * Math.cos(bend) - y * Math.sin(bend))),
  );
  expect(Math.min(...fronts.slice(1).map((front, index) => front - fronts[index]))).toBeGreaterThan(-1e-9);
});

describe.each([
  [{ ambidextrous: false, exitWidth: '3/2' }, 'no published area', 1],
  [{ ambidextrous: false }, 'Baek', 1],
  [{ ambidextrous: true }, 'claims that it is optimal', 2],
  [Z, 'Z-shaped corridor the largest area is an open problem', 1],
  [{ ambidextrous: false, bend: preciseAngle(30) }, 'another angle than 90° the largest area is an open', 1],
])('a lower bound for %j', (course, known, shapes) => {
  test('gets a page that says what is known, and an animated picture', async () => {
    const { claim, piece } = certified(course);
    const bytes = await certificateBytes({ claim, lemmas: [] }, [piece]);
    expect(sofa(['report', '-', '--out', 'sofa.html'], bytes).code).toBe(0);
    expect(sofa(['picture', '-', '--out', 'sofa.svg'], bytes).code).toBe(0);
    expect(read('sofa.html')).toContain(known);
    for (const text of [read('sofa.html'), read('sofa.svg')]) {
      expect(text.match(/<animateTransform/g)).toHaveLength(2 * shapes);
      expect(text).not.toMatch(/NaN|Infinity|undefined|\[object|src="|url\(|@import/);
    }
  });
});

describe('sofa picture on a certificate', () => {
  const { claim, piece, checked } = certified(Z);
  beforeAll(async () => {
    for (const [name, atLeast] of Object.entries({ true: '3/2', false: '17/10' })) {
      const bytes = await certificateBytes({ claim: { ...claim, atLeast }, lemmas: [] }, [piece]);
      writeFileSync(join(scratch, `${name}.sofa`), bytes);
    }
  });

  test('saves every vertex, counterclockwise', () => {
    for (const out of ['sofa.csv', 'sofa.txt']) sofa(['picture', 'true.sofa', '--out', out]);
    expect(read('sofa.csv')).toBe(`x,y\n${read('sofa.txt').replaceAll(' ', ',')}`);
    const { vertices, area } = polygonIn(read('sofa.txt'));
    expect(vertices).toHaveLength(2 * checked.columns.length);
    expect(area).toBeCloseTo(toDouble(fromExact(checked.area)), 13);
  });

  test('draws no invalid one', () => {
    const { code, stdout } = sofa(['picture', 'false.sofa', '--out', 'false.svg']);
    expect([code, existsSync(join(scratch, 'false.svg'))]).toEqual([1, false]);
    expect(stdout).toContain('below the area claimed');
  });

  test('refuses the options of a profile', () => {
    const { code, stderr } = sofa(['picture', 'true.sofa', '--point', '0,0', '--out', 'point.svg']);
    expect([code, stderr]).toEqual([2, expect.stringContaining('true.sofa is a certificate')]);
  });
});
