import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluate, InputError, run, verify } from '../shared';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { Frontier } from '../shared/local/frontier';
import { scratch, sofa } from './support';

const gapOf = ({ upperBound, lowerBound }) => toDouble(fromExact(upperBound).sub(fromExact(lowerBound)));

describe('sofa run', () => {
  test.each(['fast', 'paper'])(
    'certifies a target by the %s method, with a certificate that verifies',
    (method) => {
      const { code, json } = sofa([
        'run',
        'thm9-bound2',
        '--method',
        method,
        '--out',
        `${method}.sofa`,
        '--json',
      ]);
      expect({ code, ...json }).toMatchObject({
        code: 0,
        status: 'certified',
        upperBound: '221/100',
        method,
      });
      expect(sofa(['verify', `${method}.sofa`, '--json']).json).toMatchObject({
        valid: true,
        leaves: json.leaves,
      });
      expect(existsSync(join(scratch, `${method}.sofa.checkpoint`))).toBe(false);
    },
  );

  test('refutes a false target with an exact witness, and leaves an earlier file alone', () => {
    writeFileSync(join(scratch, 'earlier.sofa'), 'earlier');
    const { code, json } = sofa([
      'run',
      'thm9-bound1',
      '--target',
      '2.333',
      '--out',
      'earlier.sofa',
      '--json',
    ]);
    expect({ code, status: json.status }).toEqual({ code: 1, status: 'refuted' });
    expect(
      evaluate(
        'thm9-bound1',
        json.witness.map((value) => [value, value]),
      ).g,
    ).toBe(json.lowerBound);
    expect(fromExact(json.lowerBound).gt(fromExact('2333/1000'))).toBe(true);
    expect(readFileSync(join(scratch, 'earlier.sofa'), 'utf8')).toBe('earlier');
  });

  test("encloses G within a gap, which replaces the profile's target", () => {
    const { json } = sofa(['run', 'example-30-45-60', '--gap', '1e-6', '--workers', '3', '--json']);
    expect(json.status).toBe('certified');
    expect(gapOf(json)).toBeLessThanOrEqual(1e-6);
  });

  test('stops with both bounds at a target equal to G', () => {
    const { code, json } = sofa(['run', '-', '--target', '35/12', '--json'], '{"angles": [[3, 4, 5]]}');
    expect({ code, status: json.status }).toEqual({ code: 3, status: 'stopped' });
    expect(gapOf(json)).toBeLessThan(1e-5);
  });

  test('with no goal tightens to the limit, reports as asked, and certifies the last round', () => {
    const { code, json, stderr } = sofa(
      ['run', '-', '--out', 'tight.sofa', '--json'],
      'setslope 1 3 4 5\nreportevery 10 iter',
    );
    expect({ code, status: json.status }).toEqual({ code: 3, status: 'stopped' });
    expect(gapOf(json)).toBeLessThanOrEqual(1e-9);
    expect(stderr.match(/^<iterations=\d+ \| upper bound=\d\.\d{3} \| time=0:\d\d:\d\d>$/gm)).toHaveLength(
      Math.floor(json.nodes / 10),
    );
    expect(sofa(['verify', 'tight.sofa', '--json']).json.lemmas[0].bound).toBe(json.certifiedBound);
  });

  test('says which triple stands for an angle in degrees', () => {
    expect(sofa(['run', '-'], '{"angles": [45], "target": 3}').stderr).toMatch(
      /45° is taken as \(\d+,\d+,\d+\)/,
    );
  });

  test.each([
    [['nothing'], /no profile file at "nothing"/],
    [['example-45', '--target', 'two'], /target: "two" is not a number/],
    [['example-45', '--target', '3', '--gap', '1'], /not both/],
    [['example-45', '--gap', '0'], /gap: must be above 0/],
    [['example-45', '--method', 'slow'], /method: expected fast.*second-order or paper/],
    [['example-45', '--split', 'longest'], /settings of the paper method/],
    [['example-45', '--workers', '1.5'], /workers: must be a whole number/],
    [['example-45', '--max-seconds', 'soon'], /--max-seconds/],
    [['example-45', '--out', 'missing/x.sofa'], /cannot write missing\/x\.sofa: no such file/],
    [['example-45', '--out', '.'], /it is a directory/],
    [['example-45', '--colour'], /unknown option/],
  ])('refuses %j', (args, message) => {
    expect(sofa(['run', ...args])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

describe('the library', () => {
  const hard = { angles: '6:84:6', target: '2.262', method: 'chords' };

  test('reports valid, narrowing bounds, and stops when aborted', async () => {
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) === 8 && controller.abort();

    const result = await run(hard, { signal: controller.signal, onProgress });

    expect(result).toMatchObject({ status: 'stopped', upperBound: seen.at(-1).upperBound });
    const gaps = seen.map(gapOf);
    expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
    expect(gaps.at(-1)).toBeGreaterThan(0);
  });

  test('stops at its time limit', async () => {
    expect((await run(hard, { maxSeconds: 0.2 })).status).toBe('stopped');
  });

  test('verifies bytes, and rejects when aborted', async () => {
    const out = join(scratch, 'library.sofa');
    await run('ambidextrous-two', { out });
    expect((await verify(readFileSync(out))).valid).toBe(true);
    await expect(verify(out, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  });

  test("passes on a listener's own error", async () => {
    const enough = new RangeError('enough');
    const onProgress = () => {
      throw enough;
    };
    await expect(run(hard, { onProgress })).rejects.toBe(enough);
  });

  test('throws a typed error for bad input', async () => {
    await expect(run({ angles: [[1, 2, 3]] })).rejects.toThrow(InputError);
  });
});

describe('a profile with many angles', () => {
  const many = { angles: '3:87:3' };
  const out = join(scratch, 'many.sofa');

  test('is enclosed by the ladder, which goes on from its finished rungs after a stop', async () => {
    const controller = new AbortController();
    const stopSoon = ({ jobs }) => jobs.done >= 8 && controller.abort();
    const stopped = await run(many, { gap: '1e-4', out, signal: controller.signal, onProgress: stopSoon });
    expect(stopped).toMatchObject({ status: 'stopped', method: 'second-order' });
    expect(gapOf(stopped)).toBeLessThan(0.2);
    expect(await verify(out)).toMatchObject({ valid: true, upperBound: stopped.upperBound });

    const onProgress = jest.fn();
    const result = await run(many, { gap: '1e-4', out, resume: true, onProgress });

    expect(onProgress.mock.calls[0][0].jobs.done).toBeGreaterThan(8);
    expect(result.status).toBe('certified');
    expect(gapOf(result)).toBeLessThanOrEqual(1e-4);
    const { upperBound, leaves } = result;
    expect(await verify(out)).toMatchObject({ valid: true, upperBound, leaves });
  });

  test('is refuted by an exact witness', async () => {
    const { status, witness, lowerBound } = await run(many, { target: '2.23' });
    expect([status, fromExact(lowerBound).gt('2.23')]).toEqual(['refuted', true]);
    expect(
      evaluate(
        many,
        witness.map((value) => [value, value]),
      ).g,
    ).toBe(lowerBound);
  });

  test('whose lone mirrored corner leaves no concave bound still gets the bound of a few hallways', async () => {
    const result = await run({ angles: '1:89:1', mirroredAngles: [45] }, { out });
    expect(result.status).toBe('stopped');
    expect(gapOf(result)).toBeLessThan(0.05);
    expect(await verify(out)).toMatchObject({ valid: true, upperBound: result.upperBound });
  });

  test('whose gap is out of reach ends with a wider one, whose bound can be certified', async () => {
    const angles = { angles: '1:89:1', mirroredAngles: [10] };
    const result = await run({ ...angles, gap: '1e-5' });
    expect(result.status).toBe('stopped');
    expect(gapOf(result)).toBeLessThan(0.1);
    await run({ ...angles, target: result.upperBound }, { out });
    expect(await verify(out)).toMatchObject({ valid: true, upperBound: result.upperBound });
  });

  test('with no goal keeps the certificate of its last whole round', async () => {
    const controller = new AbortController();
    const onProgress = (progress) => gapOf(progress) < 0.002 && controller.abort();
    const own = `${out}.rounds`;
    const result = await run(many, { out: own, signal: controller.signal, onProgress });
    expect(gapOf(result)).toBeLessThanOrEqual(0.001);
    expect(await verify(own)).toMatchObject({ valid: true, upperBound: result.upperBound });
  });
});

test('a full frontier hands out its lowest boxes, to be finished depth first', () => {
  const boxes = (count) => Array.from({ length: count }, (_, bound) => ({ lo: Array(100), hi: [], bound }));
  expect(new Frontier('fast', boxes(100)).lend(50)).toMatchObject({
    boxes: [{ bound: 99 }, { bound: 98 }],
    bestFirstDownTo: 97,
  });
  const fromFull = new Frontier('fast', boxes(2000)).lend(2000);
  expect(fromFull).toEqual({ boxes: [expect.objectContaining({ bound: 0 })] });
});
