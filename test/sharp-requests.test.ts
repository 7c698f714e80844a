import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prove } from '../shared';
import { parseExecutionInput } from '../shared/cloud/input';
import { checkClaim } from '../shared/kernel/claims/claim';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { wayOf } from '../shared/kernel/problem/problem';
import { certifiedRowsIn } from '../shared/local/sweep-rows';
import { profileFromJson } from '../shared/profile/profile';
import { corridorFacts } from '../shared/theorems/corridors';
import { planFromJson, planText } from '../shared/theorems/planning/plan';
import { courseOf } from '../shared/theorems/requests/course';
import { checkBestRequest, checkRequest, pointOf } from '../shared/theorems/requests/request';
import { sweepTable } from '../shared/theorems/results/sweep-table';
import { FIXTURES } from './support';

test.each([10, 89.9, 90.1, 120, 136.67, 170])('the bend %d° is one that the kernel takes', (bend) => {
  const claim = { kind: 'at-least', atLeast: '1', ...courseOf({ bend }) };
  expect(() => checkClaim({ claim, lemmas: [] })).not.toThrow();
});

test('a bend next to 180° − (3,4,5) is that triple, or is refused with one that works', () => {
  expect(courseOf({ bend: '143.1301023542' }).bend).toEqual([3, -4, 5]);
  expect(() => courseOf({ bend: '143.1301024' })).toThrow(/no triple .*: 143\.1301 works$/);
  expect(corridorOf(courseOf({ bend: '143.1301' })).kind).toBe('sharpBend');
});

test.each([
  [{ atLeast: 1, bend: 170.5 }, /170.5° is not supported: .* 10° to 170°/],
  [{ atLeast: 1, bend: '170.0000000000000001' }, /just above 170°/],
  [{ atLeast: 1, bend: 2.1 }, /for radians, write 2.1rad/],
  [{ atLeast: 1, bend: 120, way: 'back' }, /way: expected forward or reverse/],
  [{ atLeast: 1, way: 'forward' }, /a way goes with one corner that bends by more than 90°, not by 90°/],
  [{ atLeast: 1, corridor: 'z', way: 'forward' }, /a way goes with one corner/],
  [{ enclose: 0.1, bend: '60,120', way: 'reverse' }, /more than 90°, not by 60°/],
  [{ atLeast: 1, bend: 120, exitWidth: 2, way: 'forward' }, /a way goes with arms of one width/],
  [{ rotation: 80, way: 'forward' }, /way goes with area, atLeast or enclose/],
  [{ area: 4, bend: 120, exitWidth: 2 }, /upper bound needs arms of one width. What works is atLeast/],
  [{ enclose: 0.1, bend: '60,120', exitWidth: '1,2' }, /upper bound needs arms of one width/],
  [{ area: 1.5, bend: 120 }, /false: for this bend, a half disc/],
  [{ area: 1.9, bend: 150, way: 'reverse' }, /false: for this bend and way, the part that both arms share/],
  [{ atLeast: 2.1, bend: 150, way: 'forward' }, /above 2.0706, as it must fit the hallway at half the bend/],
  [
    { atLeast: 1.8, bend: 110, way: 'reverse' },
    /above 1.7435, as it must fit the hallway in which it points/,
  ],
  [{ way: 'reverse' }, /nothing to prove.*"bend":120,"way":"reverse"/],
])('%j is refused', (request, reason) => {
  expect(() => checkRequest(request)).toThrow(reason);
});

test('the best enclosure and a profile are refused where there are no upper bounds', () => {
  expect(() => checkBestRequest({ best: true, bend: 120, exitWidth: 2 })).toThrow(/arms of one width/);
  for (const bend of [120, [3, -4, 5]])
    expect(() => profileFromJson({ angles: [60], bend })).toThrow(/at most 90°.* sofa prove --enclose/);
});

// The best areas by each way, from floating point.
test.each([
  [120, { forward: 1.950769, reverse: 1.39998 }],
  [135, { forward: 1.874426, reverse: 1.803764 }],
  [140, { forward: 1.854241, reverse: 2.010738 }],
  [170, { reverse: 7.788929 }],
])('what is known at %d° lies on either side of the best areas', (bend, areas) => {
  for (const [way, area] of [...Object.entries(areas), [undefined, Math.max(...Object.values(areas))]]) {
    const { lowerBound, upperBound } = corridorFacts(corridorOf(courseOf({ bend, way })));
    expect([lowerBound.area.valueOf() < area, area < upperBound.area.valueOf()]).toEqual([true, true]);
  }
});

test.each([
  [{ bend: 110 }],
  [{ bend: 150 }],
  [{ bend: 150, way: 'forward' }],
  [{ bend: 100, way: 'reverse' }],
])('too narrow an enclosure for %j is refused, with the narrowest that is taken', async (corridor) => {
  const { message } = await prove({ ...corridor, enclose: 1e-9 }).catch((error) => error);
  const [, enclose] = /out of reach: .* enclose ([\d.]+)/.exec(message);
  expect(checkRequest({ ...corridor, enclose })).toMatchObject({ kind: 'enclose' });
});

test('an enclosure of 10⁻⁶ is taken for every whole bend, but not for the forward way alone at 137°', () => {
  expect(checkRequest({ bend: '10:170:1', enclose: '1e-6' }).bends).toHaveLength(161);
  expect(() => checkRequest({ bend: 137, way: 'forward', enclose: '1e-6' })).toThrow(/enclose 0\.0001/);
});

test('an area too near the best sofa is refused, with the least that is taken', async () => {
  const corridor = { bend: 150, width: 2 };
  const { message } = await prove({ ...corridor, area: 4 * 2.641025 }).catch((error) => error);
  const [, area] = /out of reach: .* area ([\d.]+)/.exec(message);
  expect(area / 4).toBeGreaterThan(2.6410251);
  expect(checkRequest({ ...corridor, area })).toMatchObject({ kind: 'area' });
});

test('a sweep that is out of reach names a gap that serves for all its bends', async () => {
  const bend = '10:170:10';
  const { message } = await prove({ bend, enclose: 1e-9 }).catch((error) => error);
  const [, enclose] = /for this sweep, by its bend of \d+°, is enclose ([\d.]+)/.exec(message);
  expect(checkRequest({ bend, enclose }).bends).toHaveLength(17);
});

test('a sweep may cross 90°', () => {
  const { bends } = checkRequest({ enclose: 0.1, bend: '60:120:30' });
  expect(bends.map(({ request }) => corridorOf(request).kind)).toEqual(['bend', 'rightAngle', 'sharpBend']);
});

test.each([
  [{}, 'bend,way,status', 'bend-120-reverse.sofa'],
  [{ width: 2 }, 'bend,width,exitWidth,way,status', 'bend-120-width-2-exit-2-reverse.sofa'],
])("a sweep's table names its way, and is read back (%j)", (more, heading, file) => {
  const points = checkRequest({ enclose: 0.1, bend: [120, 150], way: 'reverse', ...more }).bends.map(pointOf);
  const rows = points.map((point) => ({ ...point, lowerBound: '1', upperBound: '2' }));

  const table = sweepTable(rows.map((row) => ({ ...row, status: 'certified', statement: '' })));

  expect([table.startsWith(heading), table.includes(file)]).toEqual([true, true]);
  expect(certifiedRowsIn(table)).toEqual(rows);
});

describe('the stored plan for both ways', () => {
  const text = readFileSync(join(FIXTURES, 'plans/v4-sharp.json'), 'utf8');
  const stored = JSON.parse(text);

  test('is read, and written as it was', () => {
    expect(planText(planFromJson(stored))).toBe(text);
  });

  test.each(['forward', 'reverse'])('is refused without the %s way', (way) => {
    const problems = stored.problems.filter((problem) => wayOf(problem) !== way);
    expect(() => planFromJson({ ...stored, problems })).toThrow(/the plan does not prove its claim/);
  });

  test('is refused with degrees in place of a triple', () => {
    const problems = [{ ...stored.problems[0], angles: [60] }];
    expect(() => planFromJson({ ...stored, problems })).toThrow('problems[0]: angles[0]: expected a triple');
  });

  test('is taken by the cloud', () => {
    expect(parseExecutionInput({ prove: { plan: stored } }).request.plan).toEqual(planFromJson(stored));
  });
});

test('a note whose key is one letter from "way" is still only a note', () => {
  const onNotice = jest.fn();
  checkRequest({ area: 3, day: 'Monday' }, { onNotice });
  expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/"day" is ignored/));
  expect(() => checkRequest({ area: 3, wya: 'reverse' })).toThrow(/did you mean way/);
});
