import { conclusionOf } from '../shared/kernel/claims/statement';
import { checkFit } from '../shared/kernel/fit/check';
import { preciseAngle } from '../shared/kernel/problem/angle';
import { fitJourneys, fitViewOf, statedVertices } from '../shared/pictures/fit-view';
import { certificatePicture } from '../shared/pictures/picture';
import { reportPage } from '../shared/pictures/report';
import { stickingOf } from '../shared/pictures/sticking';
import { placed } from '../shared/pictures/turn';
import { findFit } from '../shared/search/fit';
import { depthOutside, pointsOfEdges } from './drawn-journeys';

const RECTANGLE = '0 0,2 0,2 0.5,0 0.5';
const ELL = '0 0,2 0,2 0.4,0.4 0.4,0.4 0.9,0 0.9';
const Z = { ambidextrous: true, corridor: 'z' };

function proofOf(outline, course = {}) {
  const { claim, piece } = findFit({ outline, ambidextrous: false, ...course });
  const header = { claim, lemmas: [] };
  const fit = checkFit(claim, piece);
  return {
    ...conclusionOf(header),
    header,
    fit,
    leaves: 0,
    bytes: 1,
    sha256: '',
    view: fitViewOf(claim, fit),
  };
}

const wordsOf = (proof, fileName = 'a.sofa') => reportPage(proof, fileName, '1').replaceAll('\u00a0', ' ');

/** The sign of the turn at each corner of a wall: 1 to the left. */
const handsOf = (wall) =>
  wall.slice(2).map(([x, y], index) => {
    const [[x0, y0], [x1, y1]] = wall.slice(index);
    return Math.sign((x1 - x0) * (y - y1) - (y1 - y0) * (x - x1));
  });

describe.each([
  ['to the right', ELL, { exitWidth: '13/10' }, [[-1]]],
  ['to the left', ELL, { exitWidth: '13/10', mirrored: true }, [[1]]],
  ['from a wider arm', ELL, { entryWidth: '2', exitWidth: '1/2', bend: preciseAngle(20) }, [[-1]]],
  ['round 170°', ELL, { entryWidth: '4/5', bend: preciseAngle(170), mirrored: true }, [[1]]],
  ['round 150° in reverse', RECTANGLE, { bend: preciseAngle(150) }, [[-1]]],
  ['either way', ELL, { ambidextrous: true }, [[-1], [1]]],
  ['through the Z', ELL, Z, [[1, -1]]],
  ['through the mirrored Z', ELL, { ...Z, mirrored: true }, [[-1, 1]]],
])('an outline %s', (_, outline, course, hands) => {
  const proof = proofOf(outline, course);
  const { view } = proof;

  test('is drawn as given, and stays in a corridor of the right hand', () => {
    const journeys = fitJourneys(view);
    const scale = Math.min(1, view.fit.route.scale) / view.unit;
    expect(journeys.map(({ walls }) => handsOf(walls[0]))).toEqual(hands);
    for (const journey of journeys) {
      const { vertices, poses } = journey;
      expect(vertices.map(([x, y]) => [x - vertices[0][0], y - vertices[0][1]])).toEqual(
        statedVertices(view.claim).map((vertex) => vertex.map((value) => expect.closeTo(scale * value, 9))),
      );
      const points = poses.flatMap((pose) => pointsOfEdges(vertices).map((point) => placed(point, pose)));
      expect(depthOutside(journey, points)).toBeLessThan(1e-8);
    }
  });

  test('has a page and a picture that agree on whether it is stuck', () => {
    const texts = [wordsOf(proof), certificatePicture(proof, 'svg').file];
    for (const text of texts) {
      expect(text).not.toMatch(/NaN|Infinity|undefined|\[object/);
      expect(text.includes('class="mark"')).toBe(view.status === 'stuck');
      expect(text.includes('It is stuck')).toBe(view.status === 'stuck');
    }
  });

  if (view.status !== 'stuck') return;
  test('is marked where it lies deepest in a wall', () => {
    const { journey, point } = stickingOf(view);
    const { vertices, poses, mark } = journey;
    const depthOf = (points) =>
      depthOutside(
        journey,
        points.map((each) => placed(each, poses[0])),
      );
    expect(depthOf([mark])).toBeGreaterThan(0.9 * depthOf(pointsOfEdges(vertices)));
    expect(depthOf([mark])).toBeCloseTo((1 / view.fit.route.scale - 1) * Math.min(...view.widths), 3);
    expect(point).toEqual(
      [0, 1].map((axis) => expect.closeTo(view.unit * (mark[axis] - vertices[0][axis]), 9)),
    );
  });
});

test('a rectangle sticks at 45° with the middle of a long side, and needs the width 3/(2√2)', () => {
  const page = wordsOf(proofOf(RECTANGLE));
  expect(page).toMatch(/sticks at the corner, turned by about (45|135)°.*near \(1, (0|0\.5)\)/);
  expect(page).toMatch(/would get through with a width of 1\.06066\d, but not with a width of 1\.0606[56]/);
  expect(page).toMatch(/shrunk to the scale 0\.94280/);
});

test.each([
  [{ exitWidth: '4' }, 'first arm'],
  [{ entryWidth: '4', exitWidth: '1' }, 'arm after the corner'],
])('an outline that is too wide for an arm sticks there: %j', (course, arm) => {
  const page = wordsOf(proofOf('0 0,1.5 0,1.5 1.2,0 1.2', course));
  expect(page).toContain('sticks in an arm');
  expect(page).toContain(`too wide for the ${arm} at every angle`);
});

test('an outline that only just touches is not called stuck', () => {
  const page = wordsOf(proofOf('0 0,1.82842712474619 0,1.82842712474619 0.5,0 0.5'));
  expect(page).toContain('It is borderline');
  expect(page).not.toContain('Where it sticks');
});

test('the name of the file stays text', () => {
  expect(wordsOf(proofOf(RECTANGLE), '<img src=x>$(id).sofa')).not.toMatch(/<img|verify [^F]/);
});

test('a comb of 100,000 vertices gives a small page, and keeps its corners', () => {
  const proof = proofOf(RECTANGLE);
  const teeth = Array.from({ length: 100_000 }, (_, index) => [2 - index / 50_000, index % 2 ? 0.4 : 0.5]);
  proof.fit.vertices = [[0, 0], [2, 0], ...teeth];
  expect(wordsOf(proof).length).toBeLessThan(250_000);
  expect(fitJourneys(proof.view)[0].vertices[1].map(Math.sign)).toEqual([1, -1]);
});
