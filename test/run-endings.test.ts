import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, verify } from '../shared';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { scratch, sofa } from './support';

const at = (name) => join(scratch, name);
const gapOf = ({ upperBound, lowerBound }) => toDouble(fromExact(upperBound).sub(fromExact(lowerBound)));

const FOURTEEN = {
  angles: '2.154,10.962,13.212,15.045,20.072,22.698,25.594,42.278,48.851,51.507,68.384,71.149,80.279,81.638',
};
const BUTTERFLY = { angles: '3:75:3', final: { min: 76, max: 84 } };

async function expectCertificate({ certificate, certifiedBound, upperBound }) {
  expect(certifiedBound).toBe(upperBound);
  expect(await verify(certificate, { workers: 1 })).toMatchObject({ valid: true, upperBound });
}

/** Options that interrupt a run at its `count`th report. */
function stoppedAfter(count, out) {
  const controller = new AbortController();
  let reports = 0;
  const onProgress = () => ++reports === count && controller.abort();
  return { out: at(out), workers: 1, signal: controller.signal, onProgress };
}

describe('the method', () => {
  test.each([
    [FOURTEEN, 'second-order'],
    [{ angles: '8,21,23,40,41,66,70,83' }, 'second-order'],
    [{ angles: '20,35,50,65,70', mirroredAngles: '22,33,48,60,71' }, 'second-order'],
    [{ angles: '30,45,60' }, 'fast'],
  ])('for %j is %s', async (profile, method) => {
    expect(await run(profile, { gap: '1e-5', workers: 1 })).toMatchObject({ status: 'certified', method });
  });

  test.each([
    ['second-order', '45', 'second-order'],
    ['second-order', '30,45,60', 'second-order'],
    ['chords', '10:80:10', 'fast'],
  ])('%s can be asked for, with the angles %s', async (asked, angles, method) => {
    const args = ['run', '-', '--method', asked, '--gap', '0.01', '--out', 'asked.sofa', '--json'];
    const { code, json } = sofa(args, JSON.stringify({ angles }));
    expect({ code, method: json.method }).toEqual({ code: 0, method });
    expect(await verify(at('asked.sofa'))).toMatchObject({ valid: true, lemmas: [{ method }] });
  });

  test('second-order is kept to, even where it falls short', async () => {
    const result = await run(BUTTERFLY, { method: 'second-order', gap: '1e-4', out: at('kept.sofa') });
    expect(result).toMatchObject({ status: 'stopped', method: 'second-order' });
    expect(result.reason).toMatch(/out of reach of a second-order proof/);
    await expectCertificate(result);
  });

  test('chords is refused for more hallways than a tree can have', async () => {
    await expect(run({ angles: '1:65:1', method: 'chords' })).rejects.toThrow(/at most 64 hallways/);
  });
});

describe('a goal that is out of reach', () => {
  test('ends early with the best bound, and is pursued only on resuming', async () => {
    const options = { gap: '1e-5', out: at('far.sofa'), workers: 1 };
    const result = await run(BUTTERFLY, options);
    expect(result).toMatchObject({ status: 'stopped', reason: expect.stringMatching(/out of reach.*take/) });
    expect(gapOf(result)).toBeLessThan(0.01);
    await expectCertificate(result);

    const controller = new AbortController();
    let sinceEstimate = 0;
    const onProgress = ({ secondsLeft }) => secondsLeft && ++sinceEstimate === 2 && controller.abort();
    const onNotice = jest.fn();
    const resumed = await run(BUTTERFLY, {
      ...options,
      resume: true,
      signal: controller.signal,
      onProgress,
      onNotice,
    });
    expect(resumed).toMatchObject({ reason: 'it was interrupted', certificate: options.out });
    expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/the search will take about/));
  });

  test('of a target with many hallways ends with a looser certificate', async () => {
    const profile = { angles: '1:75:1', final: { min: 76, max: 84 } };
    const { lowerBound } = await run(profile, { target: 1, workers: 1 });
    const target = fromExact(lowerBound).add('0.00001').toFraction();
    const result = await run(profile, { target, out: at('large.sofa'), workers: 1 });
    expect([result.status, gapOf(result) < 0.02]).toEqual(['stopped', true]);
    await expectCertificate(result);
  });
});

describe('a run that is stopped short of its goal', () => {
  const LONG = { ...FOURTEEN, gap: '1e-6', method: 'chords' };

  test.each([
    ['chords', LONG],
    ['paper', { angles: '15:75:15', gap: '1e-6', method: 'paper' }],
    ['second-order', { ...LONG, method: 'second-order' }],
  ])('certifies the bound that it reports, by %s', async (name, profile) => {
    const result = await run(profile, stoppedAfter(4, `${name}.sofa`));
    expect(result).toMatchObject({ status: 'stopped', reason: 'it was interrupted' });
    await expectCertificate(result);
  });

  test('says what its certificate proves, and why it stopped', () => {
    const { code, stdout } = sofa(
      ['run', '-', '--max-seconds', '0.01', '--out', 'said.sofa'],
      JSON.stringify(LONG),
    );
    expect(code).toBe(3);
    expect(stdout).toMatch(/reason: the time limit was reached\n {2}the certificate proves G ≤ \d/);
  });

  test('replaces its own looser certificate, and keeps no pieces of it', async () => {
    const first = await run(LONG, stoppedAfter(2, 'own.sofa'));
    const second = await run(LONG, { ...stoppedAfter(4, 'own.sofa'), resume: true });
    expect(second.certificate).toBe(first.certificate);
    await expectCertificate(second);
    expect(readdirSync(second.checkpoint).sort()).toEqual(['0.pieces', 'state.json']);
  });

  test.each([
    ['a tighter certificate', (out) => run(FOURTEEN, { gap: '1e-3', out })],
    ['any other file', async (out) => writeFileSync(out, 'a thesis')],
  ])('does not replace %s', async (name, write) => {
    await write(at(name));
    const earlier = readFileSync(at(name));
    const result = await run(LONG, stoppedAfter(2, name));
    expect([readFileSync(at(name)), result.certificate]).toEqual([earlier, at(`${name}.stopped`)]);
    expect(existsSync(result.certificate)).toBe(true);
  });
});
