import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { estimate, prove, verify } from '../shared';
import { fromExact } from '../shared/kernel/exact/rational';
import { proveChecked } from '../shared/local/prove';
import { searchOnThreads } from '../shared/local/search';
import { checkRequest } from '../shared/theorems/requests/request';
import { scratch } from './support';

const at = (...names) => join(scratch, ...names);
const widthOf = ({ lowerBound, upperBound }) => fromExact(upperBound).sub(fromExact(lowerBound)).valueOf();

async function expectVerified({ certificate, statement, lowerBound, upperBound, leaves }) {
  const verdict = await verify(certificate, { workers: 1 });
  expect(verdict).toMatchObject({ valid: true, statement, leaves });
  expect([verdict.lowerBound, verdict.upperBound]).toEqual([lowerBound, upperBound]);
}

test.each([
  [{ area: '1.8', corridor: 'z' }, { upperBound: '9/5' }, /Z-shaped corridor .* ≤ 1\.8\./],
  [{ area: '3.3', bend: 60 }, { upperBound: '33/10' }, /60° has area ≤ 3\.3\./],
  [
    { area: '3.3', atLeast: 2.7, bend: 60 },
    { lowerBound: '27/10', upperBound: '33/10' },
    /≥ 2\.7\..*≤ 3\.3\./,
  ],
  [{ atLeast: '1.6', ambidextrous: true }, { lowerBound: '8/5', lemmas: [] }, /Some ambidextrous sofa/],
])('proves %j', async (request, fields, statement) => {
  const result = await prove(request, { out: at('one.sofa') });
  expect(result).toMatchObject({
    status: 'certified',
    ...fields,
    statement: expect.stringMatching(statement),
  });
  await expectVerified(result);
});

test('encloses the largest area in one certificate, as it estimated', async () => {
  const onEstimate = jest.fn();
  const result = await prove({ enclose: '0.2' }, { out: at('both.sofa'), onEstimate });
  expect(widthOf(result)).toBeLessThanOrEqual(0.2);
  expect(onEstimate.mock.lastCall[0]).toMatchObject({ statement: result.statement, plan: result.plan });
  await expectVerified(result);
});

describe('a sweep', () => {
  const request = { enclose: '0.4', bend: '60:90:15' };
  const statuses = ({ bends }) => bends.map(({ status }) => status);

  test('keeps the other bends when one fails, and resumes with that one alone', async () => {
    const options = { out: `${at('sweep')}/`, workers: 1 };
    const searched = new Set();
    const failingAt = (bad) => (job, context) => {
      const [sine, cosine] = job.problem.bend ?? [1, 0];
      const bend = Math.round((Math.atan2(sine, cosine) * 180) / Math.PI);
      searched.add(bend);
      return bend === bad ? Promise.reject(new Error('out of memory')) : searchOnThreads(job, context);
    };

    const first = await proveChecked(checkRequest(request), options, failingAt(75));

    expect(statuses(first)).toEqual(['certified', 'failed', 'certified']);
    expect(first).toMatchObject({ status: 'stopped', checkpoint: at('sweep.checkpoint') });
    expect(readdirSync(at('sweep')).sort()).toEqual([
      'bend-60.sofa',
      'bend-90.sofa',
      'sweep.csv',
      'sweep.svg',
    ]);
    expect(readFileSync(first.table, 'utf8')).toMatch(/^75,failed,.*out of memory$/m);

    searched.clear();
    const second = await proveChecked(
      checkRequest(request),
      { ...options, resume: true },
      failingAt(undefined),
    );

    expect([second.status, [...searched]]).toEqual(['certified', [75]]);
    expect(existsSync(at('sweep.checkpoint'))).toBe(false);
    expect(readFileSync(second.chart, 'utf8')).toMatch(/<svg/);
    for (const bend of second.bends) {
      expect(widthOf(bend)).toBeLessThanOrEqual(0.4);
      await expectVerified(bend);
    }
  });

  test('is refused before any work if one of its files cannot be written', async () => {
    mkdirSync(at('blocked', 'bend-75.sofa'), { recursive: true });
    await expect(prove(request, { out: at('blocked') })).rejects.toThrow(/bend-75\.sofa: it is a directory/);
  });

  test('is estimated bend by bend', async () => {
    const { bends, bytes, plan } = await estimate({ ...request, bend: [80, 90] });
    expect([plan, bends.map(({ bend }) => bend)]).toEqual([undefined, ['80', '90']]);
    expect(Math.min(bends[0].bytes, bends[1].bytes)).toBeGreaterThan(0);
    expect(bytes).toBe(bends[0].bytes + bends[1].bytes);
  });

  test('of many bends is estimated from a few of them', async () => {
    const { bends } = await estimate({ enclose: '1e-3', bend: '30:90:2' });
    const sizes = bends.map(({ bytes }) => bytes);
    expect(sizes).toHaveLength(31);
    expect(Math.min(...sizes)).toBeGreaterThan(0);
    expect(sizes[5]).toBe(Math.round((sizes[0] + sizes[10]) / 2));
  });
});
