import { conclusionOf } from '../shared/kernel/claims/statement';
import { preciseAngle, simplestAngleBetween } from '../shared/kernel/problem/angle';
import { fullTurnOf } from '../shared/kernel/problem/problem';
import { certificatePicture } from '../shared/pictures/picture';
import { reportPage } from '../shared/pictures/report';

const bend = preciseAngle(140);
const near = (degrees) => simplestAngleBetween(degrees - 1e-4, degrees + 1e-4);

/** A ridge lemma whose last hallway is its least final angle. By default it reaches the full turn. */
function lemmaOf(way, degrees, to) {
  const corner = { bend, ...(way === 'reverse' && { way }) };
  const angles = degrees.map(near);
  const final = to
    ? { min: angles.at(-1), max: near(to) }
    : { min: fullTurnOf(corner), max: fullTurnOf(corner) };
  return {
    problem: { ...corner, angles, mirroredAngles: [], final },
    method: 'ridge',
    floor: '2',
    bound: '21/10',
  };
}

/** The verdict on a header that is taken on trust. */
function proofOf(claim, lemmas) {
  const header = { claim: { kind: 'area', ambidextrous: false, bend, ...claim }, lemmas };
  return { ...conclusionOf(header), header, leaves: 1, bytes: 1, sha256: '' };
}

const pageOf = (proof) => reportPage(proof, 'a.sofa', '1').replaceAll('\u00a0', ' ');
const barsIn = (page) =>
  page
    .split('<h3>')
    .slice(1)
    .map((chart) => [...chart.matchAll(/class="label".*?>(.*?)</g)].map(([, label]) => label));

test('a cover round a sharp corner has a chart for each way, up to its own full turn', () => {
  const proof = proofOf({ area: '21/10' }, [
    lemmaOf('forward', [60, 100]),
    lemmaOf('reverse', [5, 10], 30),
    lemmaOf('reverse', [5, 15, 30]),
  ]);
  const page = pageOf(proof);
  // arcsin(1/2.1) is 28.44°.
  expect(barsIn(page)).toEqual([
    ['No search needed: 0.00° to 111.56°', 'Lemma 1: 100.00° to 140.00°'],
    ['No search needed: 0.00° to 11.56°', 'Lemma 2: 10.00° to 30.00°', 'Lemma 3: 30.00° to 40.00°'],
  ]);
  expect(page).toContain('lemma 3, which has the last range of the reverse way');
  expect(page).toMatch(/the last arm for some final angle from about 10° to 30°.*by the reverse way/);
  expect(page).not.toMatch(/NaN|Infinity|undefined|\[object/);
  expect(certificatePicture(proof, 'svg').summary).toContain('for the reverse way');
  expect(certificatePicture(proof, 'csv')).toBeUndefined();
});

test('a bound that needs no lemma still gets a page', () => {
  const proof = proofOf({ area: '3', way: 'reverse' }, []);
  expect(barsIn(pageOf(proof))).toEqual([['No search needed: 0.00° to 40.00°']]);
  expect(certificatePicture(proof, 'svg')).toBeUndefined();
});

test.each([
  [90.5, 'reverse'],
  [170, 'forward'],
])('there is a sketch at %s° even for the worse way, %s', (degrees, way) => {
  const lemma = lemmaOf(way, [5, 8]);
  lemma.problem.bend = preciseAngle(degrees);
  const { file } = certificatePicture(proofOf({ area: '3', bend: lemma.problem.bend, way }, [lemma]), 'svg');
  expect(file).toContain('class="sofa"');
  expect(file).not.toContain('NaN');
});
