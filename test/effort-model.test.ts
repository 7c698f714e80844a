import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitsOf, leastSquares, tableOf } from '../bench/effort/fit';
import { ORDERS } from '../bench/effort/orders';
import { DEFAULT_WORKER_SECONDS } from '../shared/cloud/limits';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { MAX_HALLWAYS } from '../shared/kernel/problem/problem';
import { MOST_STEPS, stepsFor } from '../shared/search/sofa/build';
import { betterWayOf } from '../shared/search/sofa/model';
import { DEFAULT_MEMORY_MB } from '../shared/theorems/jobs/cost';
import coefficients from '../shared/theorems/jobs/effort-coefficients.json';
import { needsFor, sofaWorkload } from '../shared/theorems/jobs/effort-model';

import { sofaTaskOf } from '../shared/theorems/proofs/outline';
import { checkRequest } from '../shared/theorems/requests/request';

const measurements = readFileSync(join(__dirname, '../bench/effort/measurements.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test('the coefficients are the fit to the stored measurements, which cover every order', () => {
  expect([...new Set(measurements.map(({ order }) => order))]).toEqual(Object.keys(ORDERS));
  expect(coefficients).toEqual(tableOf(fitsOf(measurements)));
});

test('a fit recovers a formula, and has no negative coefficient', () => {
  const pointsOf = (valueAt) => [10, 100, 1000, 10_000].map((size) => ({ size, value: valueAt(size) }));
  expect(leastSquares(pointsOf((size) => 3 + 0.2 * Math.sqrt(size) + 0.005 * size))).toEqual([3, 0.2, 0.005]);
  expect(leastSquares(pointsOf((size) => size - 5)).slice(0, 2)).toEqual([0, 0]);
});

test('no task was measured to take as much memory as it is said to need', () => {
  const peaks = measurements.filter(({ figures }) => figures.megabytes);
  expect(peaks.length).toBeGreaterThan(0);
  expect(peaks.filter((peak) => needsFor(peak).megabytes <= peak.figures.megabytes)).toEqual([]);
});

test.each([
  [{ bend: 135 }, 'forward'],
  [{ bend: 138 }, 'reverse'],
  [{ bend: 128, exitWidth: 2 }, 'forward'],
  [{ bend: 132, exitWidth: 2 }, 'reverse'],
])('the sofa for %j is sized for the way that is searched, %s', (corner, way) => {
  const { course } = sofaTaskOf(checkRequest({ atLeast: 1, ...corner }));
  const finalAngle = ((corner.bend - (way === 'reverse' ? 180 : 0)) * Math.PI) / 180;
  expect(betterWayOf(corridorOf(course))).toBe(way);
  // The steps may lose a quarter of what the sofa may.
  expect(sofaWorkload({ course, goal: { within: '1/10000' } }).size).toBe(stepsFor(finalAngle, 1e-4 / 4));
});

const RUNGS = ['survey', 'chords', 'fact', 'leaf'];

test.each([
  { kind: 'plan', size: 0 },
  { kind: 'sofa', size: MOST_STEPS },
  { kind: 'witness', size: MAX_HALLWAYS },
  ...['second-order', 'ridge'].flatMap((kind) => RUNGS.map((rung) => ({ kind, rung, size: MAX_HALLWAYS }))),
])('a default worker takes the largest task: %j', (task) => {
  for (const families of [1, 2]) {
    const { seconds, megabytes } = needsFor({ ...task, families });
    expect(Math.min(seconds, megabytes)).toBeGreaterThan(0);
    expect(seconds).toBeLessThan(DEFAULT_WORKER_SECONDS);
    expect(megabytes).toBeLessThanOrEqual(DEFAULT_MEMORY_MB);
  }
});
