import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prove } from '../dist/index.js';
import { verifyCertificate } from '../shared/kernel';
import { wayOf } from '../shared/kernel/problem/problem';
import { planFromJson, planText } from '../shared/theorems/planning/plan';
import { FIXTURES, scratch, sofa } from './support';

const waysIn = (problems) => [...new Set(problems.map(wayOf))];

test('a proof for a bend of 150° is stopped, resumed only for the same ways, and covers both', async () => {
  const request = { area: '2.75', bend: 150 };
  const options = { out: join(scratch, 'sharp.sofa'), workers: 1 };
  const stop = new AbortController();
  const onProgress = (progress) => progress.lemma > 2 && stop.abort();
  const { status, checkpoint } = await prove(request, { ...options, signal: stop.signal, onProgress });
  expect([status, existsSync(options.out)]).toEqual(['stopped', false]);
  await expect(prove({ ...request, way: 'reverse' }, { ...options, resume: true })).rejects.toThrow(
    'another request',
  );

  const resumed = sofa(
    'prove --area 2.75 --bend 150 --workers 1 --out sharp.sofa --resume --json'.split(' '),
  );

  const statement = 'Every sofa that gets round a bend of 150° has area ≤ 2.75.';
  expect([resumed.code, resumed.json.statement, existsSync(checkpoint)]).toEqual([0, statement, false]);
  const verdict = await verifyCertificate([readFileSync(options.out)]);
  expect(verdict).toMatchObject({ valid: true, statement });
  expect(waysIn(verdict.header.lemmas.map(({ problem }) => problem))).toEqual(['forward', 'reverse']);
});

test('at the change of way, the forward ladder climbs past the hallways that overhang', async () => {
  // Without those, no bound comes within 0.02 of the best sofa's 1.86747.
  const out = join(scratch, 'flanks.sofa');
  const { status } = await prove({ area: '1.878', bend: '136.66', way: 'forward' }, { out });

  const statement = 'Every sofa that gets round a bend of 136.66° by the forward way has area ≤ 1.878.';
  expect(status).toBe('certified');
  expect(await verifyCertificate([readFileSync(out)])).toMatchObject({ valid: true, statement });
});

describe('the stored plan with both ways', () => {
  const path = join(FIXTURES, 'plans/v4-sharp.json');
  const text = readFileSync(path, 'utf8');

  test('is followed, and written back as it was', () => {
    const { code, json } = sofa(['prove', '--plan', path, '--workers', '1', '--out', 'plan.sofa', '--json']);
    expect(json.statement).toBe('Every sofa that gets round a bend of 124° has area ≤ 2.1.');
    expect([code, planText(json.plan)]).toEqual([0, text]);
  });

  test.each(['forward', 'reverse'])('is refused without the %s way', (way) => {
    const plan = JSON.parse(text);
    const problems = plan.problems.filter((problem) => wayOf(problem) !== way);
    expect(() => planFromJson({ ...plan, problems })).toThrow(`the ${way} way is not covered`);
  });
});
