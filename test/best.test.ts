import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { estimate, prove, TimeLimitError, verify } from '../shared';
import { parseExecutionInput } from '../shared/cloud/input';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact } from '../shared/kernel/exact/rational';
import { proveChecked } from '../shared/local/prove';
import { Forecast } from '../shared/theorems/planning/best-forecast';
import { choicesFor, WidthChooser } from '../shared/theorems/planning/best-widths';
import { reachOf } from '../shared/theorems/requests/reach';
import { checkRequest } from '../shared/theorems/requests/request';
import { MACHINES, provedIn, ratiosToEnclose, secondsToEnclose, summaryOf } from './simulated-machine';
import { scratch, sofa, startSofa } from './support';

const at = (name) => join(scratch, name);
const widthOf = ({ lowerBound, upperBound }) => fromExact(upperBound).sub(fromExact(lowerBound)).valueOf();

/** Runs `best` until it has given this many enclosures. */
async function bestOf(count, request, options) {
  const [controller, widths] = [new AbortController(), []];
  const onEnclosure = (result) => void (widths.push(widthOf(result)) === count && controller.abort());
  const { signal } = controller;
  return {
    widths,
    result: await prove({ best: true, ...request }, { workers: 1, ...options, signal, onEnclosure }),
  };
}

async function expectVerified({ certificate, statement, lowerBound, upperBound }) {
  expect(await verify(certificate, { workers: 1 })).toMatchObject({
    valid: true,
    statement,
    lowerBound,
    upperBound,
  });
}

describe('the best enclosure', () => {
  test.each([
    [{ ambidextrous: true }, /ambidextrous/],
    [{ corridor: 'z' }, /Z-shaped/],
    [{ bend: 60 }, /60°/],
  ])('for %j is certified once there is one', async (request, statement) => {
    const { result } = await bestOf(1, request, { out: at(`${Object.keys(request)}.sofa`) });
    expect(result).toMatchObject({ status: 'certified', statement: expect.stringMatching(statement) });
    await expectVerified(result);
  });

  test('narrows, and on resuming starts from the narrowest so far', async () => {
    const out = at('resumed.sofa');
    const first = await bestOf(2, {}, { out });
    expect(first.widths[1]).toBeLessThan(first.widths[0] / 10);
    expect([widthOf(first.result), first.result.checkpoint]).toEqual([first.widths[1], `${out}.checkpoint`]);

    const second = await bestOf(1, {}, { out, resume: true });
    expect(second.widths).toEqual([first.widths[1]]);
    await expectVerified(second.result);
  });

  test.each([{}, { bend: 60 }])('for %j can take the coarsest sofa that is on offer', async (corner) => {
    const request = checkRequest({ enclose: '0.01', ...corner });
    const { sofaWidth, sofaGap } = choicesFor(request).find(({ width }) => width === request.width);
    const result = await proveChecked({ ...request, sofaWidth }, { out: at('coarse.sofa'), workers: 1 });
    expect([sofaGap >= 0.05, widthOf(result)]).toEqual([true, 0.01]);
    await expectVerified(result);
  });

  test('gives up a width only when it has failed with a sofa of its own', async () => {
    const course = { ambidextrous: false };
    const chooser = new WidthChooser(
      course,
      {
        sofa: (width) => 1 / fromExact(width).valueOf(),
        lemmas: async () => ({ coreSeconds: 0, hasLadder: false }),
      },
      2,
    );
    const [widest] = choicesFor(course);
    chooser.recordSofa(widest.sofaWidth, 1);
    chooser.recordProved(widest);
    const coarse = await chooser.next(() => 100);
    expect([coarse.sofaGap > coarse.gap, chooser.recordFailed(coarse)]).toEqual([true, false]);
    const own = await chooser.next(() => 100);
    expect([own.sofaGap, chooser.recordFailed(own)]).toEqual([own.gap, true]);
    expect((await chooser.next(() => 1e9)).gap).toBeGreaterThan(own.gap);
  });

  test('is printed at Ctrl-C, with exit code 0', async () => {
    const { child, output, ended } = startSofa([
      'prove',
      '--best',
      '--workers',
      '1',
      '--out',
      'int.sofa',
      '--json',
    ]);
    child.stderr.on(
      'data',
      () => /so far: .* ≤ largest area ≤/.test(output.stderr) && !child.killed && child.kill('SIGINT'),
    );
    const { code, stdout } = await ended;
    expect(code).toBe(0);
    await expectVerified({ ...JSON.parse(stdout), certificate: at('int.sofa') });
  });

  test('is stopped if there is no time for any', () => {
    const { code, json } = sofa([
      'prove',
      '--best',
      '--max-seconds',
      '0.001',
      '--out',
      'none.sofa',
      '--json',
    ]);
    expect([code, json.status, existsSync(at('none.sofa'))]).toEqual([3, 'stopped', false]);
  });

  test('on the simulated machines it is mostly within ten times the width that fits', async () => {
    const ratios = await Promise.all(Object.values(MACHINES).map((machine) => ratiosToEnclose(machine, 5)));
    const { withinTen, mean } = summaryOf(ratios.flat());
    expect(withinTen).toBeGreaterThan(0.5);
    expect(mean).toBeLessThan(25);
  });

  test('does not take the cost of large trees for that of the ladders beyond them', () => {
    const forecast = new Forecast(corridorOf({ ambidextrous: false }), 2);
    forecast.recordSofa({ took: 1, estimate: 2 });
    forecast.recordPlan(0.05, { coreSeconds: 8, hasLadder: false });
    forecast.recordPlan(1e-5, { coreSeconds: 3, hasLadder: true });
    const [trees, between, narrow] = [0.05, 1e-3, 1e-5].map((room) => forecast.lemmaSeconds(room));
    expect([between < narrow, narrow < trees, forecast.knows(0.01)]).toEqual([true, true, false]);
  });

  describe.each(Object.entries(MACHINES))('on a simulated machine, for %s,', (_, machine) => {
    test.each([1, 2.5])('at the pace %d it comes within fifty times the width that fits', async (pace) => {
      const proved = await provedIn(machine, pace * secondsToEnclose(machine, 1e-6), () => pace);
      expect(proved.at(-1)).toBeLessThanOrEqual(5e-5);
    });

    test('with little time it has more than the widest enclosure', async () => {
      expect((await provedIn(machine, secondsToEnclose(machine, 1e-4))).at(-1)).toBeLessThanOrEqual(0.01);
    });

    test('if the machine stalls in the last enclosure, it has a trial to fall back on', async () => {
      const seconds = 2 * secondsToEnclose(machine, 1e-6);
      const stalling = (left) => (left < 0.88 * seconds ? 100 : 1);
      const proved = await provedIn(machine, seconds, stalling);
      expect(proved.at(-1)).toBeLessThanOrEqual(0.1);
      expect(proved.at(-1)).toBeGreaterThan(1e-4);
    });

    test('with no limit it goes in strides to the narrowest that may be asked for', async () => {
      const proved = await provedIn(machine, Number.POSITIVE_INFINITY);
      expect(Math.max(...proved.slice(1).map((width, index) => proved[index] / width))).toBeLessThan(100);
      expect(proved.at(-1)).toBe(reachOf(machine.course, 'enclose').valueOf());
    });
  });

  test.each([
    [['--cloud'], /--best .* does not run in the cloud; name a gap with --enclose/],
    [['--estimate'], /--best .* has no estimate/],
    [['--bend', '30,60'], /--best takes one bend/],
    [['--area', '2.3'], /--best cannot go with --area/],
    [['--bend', '60', '--corridor', 'z'], /a bend with two turns/],
  ])('is refused with %j', (args, message) => {
    expect(sofa(['prove', '--best', ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test("is refused as an execution's input", () => {
    expect(() => parseExecutionInput({ prove: { best: true } })).toThrow(/does not run in the cloud/);
  });
});

describe('a request that cannot be met is refused before any work:', () => {
  test.each([
    [{ enclose: '1e-8' }],
    [{ enclose: '1e-12', corridor: 'z' }],
    [{ enclose: '1e-7', bend: 30 }],
    [{ enclose: '1e-7', bend: '30,90' }],
    [{ area: '2.21953167' }],
    [{ area: '1.64495522', ambidextrous: true }],
    [{ atLeast: '2.21953166' }],
    [{ atLeast: '1.64495521', corridor: 'z' }],
  ])('%j, with the tightest that is taken', async (request) => {
    const { message } = await prove(request).catch((error) => error);
    const [, key, tightest] = /^the claim is out of reach: .* is (\w+) ([\d.]+)$/.exec(message);
    expect(request).toHaveProperty(key);
    expect(() => checkRequest({ ...request, [key]: tightest })).not.toThrow();
  });

  test('a sofa above our own bound for the Z-shaped corridor, as false', () => {
    expect(sofa(['prove', '--at-least', '1.7', '--corridor', 'z'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/the claim is false.* above 1\.64/),
    });
  });
});

describe('an estimate', () => {
  const LONG = { enclose: '1e-5', bend: 30 };

  test('stops at its time limit', async () => {
    await expect(estimate(LONG, { maxSeconds: 0.05, workers: 1 })).rejects.toThrow(TimeLimitError);
    const args = [
      'prove',
      '--enclose',
      '1e-5',
      '--bend',
      '30,45',
      '--estimate',
      '--max-seconds',
      '0.05',
      '--json',
    ];
    expect(sofa(args)).toMatchObject({ code: 3, json: { status: 'stopped' } });
  });

  test('can be aborted', async () => {
    await expect(estimate(LONG, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});
