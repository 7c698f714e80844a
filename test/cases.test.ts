import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, cpSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { degreesOf } from '../shared/kernel/problem/angle';
import { parseProfile } from '../shared/profile/parse';
import { checkRequest } from '../shared/theorems/requests/request';
import { HANG_GUARD } from './hang-guard';
import { FIXTURES, SOFA, scratch, sofa, startSofa } from './support';

// The built library, as it starts threads.
const { decimalAbove, decimalBelow, estimate, evaluate, prove, run, verify } = require('../dist');

const CERTIFICATE = join(FIXTURES, 'certificates/v1-fast.sofa');
const PLAN = join(FIXTURES, 'plans/v1.json');

const refusal = (reason) =>
  expect.objectContaining({ name: 'InputError', message: expect.stringMatching(reason) });
const problemIn = (text) => parseProfile(Buffer.from(text)).problem;

function file(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

describe('a request', () => {
  test.each([
    [{ area: 2.3 }, { kind: 'area', area: '23/10', ambidextrous: false }],
    [
      { area: '2.3', bend: '90°' },
      { kind: 'area', area: '23/10', ambidextrous: false },
    ],
    [
      { area: 1.7, corridor: 'Z' },
      { kind: 'area', area: '17/10', ambidextrous: true, corridor: 'z' },
    ],
    [
      { atLeast: 1.6, ambidextrous: true },
      { kind: 'at-least', atLeast: '8/5', ambidextrous: true },
    ],
    [
      { enclose: '1e-2', bend: null },
      { kind: 'enclose', width: '1/100', ambidextrous: false },
    ],
    [
      { rotation: 89.9, ambidextrous: false },
      { kind: 'rotation', degrees: '899/10', area: '4439/2000' },
    ],
    [{ scheme: 5 }, { kind: 'scheme', scheme: 5, gap: '1/1000' }],
  ])('%j has a standard form', (request, standard) => {
    expect(JSON.stringify(checkRequest(request))).toBe(JSON.stringify(standard));
  });

  test.each([
    ['15:30:5', ['15', '20', '25', '30']],
    ['60°, 22.5 ,90', ['22.5', '60', '90']],
    ['10:10.35:0.1,10.2', ['10', '10.1', '10.2', '10.3']],
    [
      [30, 40, '50'],
      ['30', '40', '50'],
    ],
    [['100/3'], ['33.333333333']],
  ])('sweeps the bends %j', (bend, wanted) => {
    const { bends } = checkRequest({ enclose: 0.01, bend });
    expect(bends.map(({ degrees }) => degrees)).toEqual(wanted);
    for (const { degrees, request } of bends)
      expect(Math.abs(degreesOf(request.bend ?? [1, 0, 1]) - degrees)).toBeLessThan(1.4e-9);
  });

  test.each([
    [{ area: 3, bend: 175 }, /bend: 175° is not supported: .* 10° to 170°/],
    [{ area: 30, bend: 9.99 }, /not supported: .* 10° to 170°/],
    [{ enclose: 0.1, bend: '5:90:5' }, /5° is not supported/],
    [{ area: 3, bend: 60, ambidextrous: true }, /two turns is not supported: .* right angles only/],
    [{ enclose: 0.1, bend: [60, 90], corridor: 'z' }, /two turns is not supported/],
    [{ area: 3, corridor: 'u' }, /corridor: expected z/],
    [{ area: 3, atLeast: 3.1, bend: 60 }, /atLeast must be below area/],
    [{ bend: 60 }, /nothing to prove.* \{"enclose":0.001,"bend":60\}/],
    [{ area: 6, bend: '30,45' }, /a list of bends goes with enclose/],
    [{ enclose: 0.1, bend: [] }, /the list is empty/],
    [{ enclose: 0.1, bend: '15:90' }, /FIRST:LAST:STEP/],
    [{ enclose: 0.1, bend: '90:15:5' }, /must rise/],
    [{ enclose: 0.1, bend: '15:90:1e-99' }, /at most 1000/],
    [{ enclose: 0 }, /enclose: must be above 0/],
    [{ rotation: 80, bend: 60 }, /bend goes with area, atLeast or enclose/],
    [{ rotation: 89.91 }, /up to 89.9°/],
    [{ area: 2.2195 }, /false: Gerver's sofa/],
    [{ area: 1.6449, corridor: 'z' }, /false: Romik's/],
    [{ area: 2.8, bend: 60 }, /false: .* Hammersley's kind has area 2.845/],
    [{ atLeast: 2.2196 }, /known bound: Gerver's sofa .* Baek/],
    [{ atLeast: 1.645, ambidextrous: true }, /known bound: Romik's/],
    [{ atLeast: 1.74, corridor: 'z' }, /known bound: .* 1.6449553/],
    [{ atLeast: 4.1, bend: 60 }, /known bound: .* above 4.000/],
  ])('%j is refused', (request, reason) => {
    expect(() => checkRequest(request)).toThrow(refusal(reason));
  });
});

describe('the library checks its arguments', () => {
  test.each([
    ['two claims', () => prove({ area: '2.0', rotation: 80 }), /exactly one of/],
    ['two claims to estimate', () => estimate({ area: 2.4, scheme: 5 }), /exactly one of/],
    ['no request', () => prove(), /request: expected an object/],
    ['a key of another claim', () => prove({ area: 2.4, gap: 0.1 }), /gap goes with scheme/],
    [
      'a text for a flag',
      () => prove({ area: '2.4', ambidextrous: 'false' }),
      /ambidextrous: expected true or/,
    ],
    ['a text for resume', () => run('example-45', { resume: 'false' }), /resume: expected true or false/],
    ['swapped letters', () => run('example-45', { traget: '2.8' }), /"traget"; did you mean target/],
    ['a dropped letter', () => prove({ area: 2.4, ambidextrus: true }), /did you mean ambidextrous/],
    ["a flag's spelling", () => prove({ area: 2.4 }, { 'max-seconds': 1 }), /did you mean maxSeconds/],
    ['a slip for verify', () => verify(CERTIFICATE, { worker: 1 }), /did you mean workers/],
    ['a claim among the options', () => prove({ area: 2.4 }, { bend: 60 }), /bend belongs in the first/],
    ['angles among the options', () => run('example-45', { angles: [30] }), /angles belongs in the first/],
    ['a plan that is none', () => prove({ plan: { problems: [] } }), /claim/],
    ['a number for a path', () => run('example-45', { out: 1 }), /out: expected a path/],
    [
      'a controller for its signal',
      () => run('example-45', { signal: new AbortController() }),
      /AbortSignal/,
    ],
    ['a callback that is none', () => run('example-45', { onProgress: true }), /expected a function/],
    ['a number for a certificate', () => verify(7), /expected a path, a file URL or the bytes/],
    ['a URL of no file', () => verify(new URL('data:,text')), /scheme file/],
    ['65 hallways to evaluate', async () => evaluate({ angles: '1:65:1' }, []), /at most 64/],
    ['a text to round', async () => decimalAbove('two'), /"two" is not a number/],
    ['a division by zero', async () => decimalBelow('1/0'), /is not a number/],
    ['half a place', async () => decimalAbove('1', 0.5), /places: expected a whole number/],
  ])('%s', (_name, call, reason) => expect(call()).rejects.toEqual(refusal(reason)));

  test('a key that resembles none is only a notice', async () => {
    const notices = [];
    const onNotice = (notice) => notices.push(notice);
    expect((await run('example-45', { label: 'mine', onNotice })).status).toBe('certified');
    checkRequest({ area: 2.4, comment: 'mine' }, { onNotice });
    expect(notices).toEqual([expect.stringContaining('"label"'), expect.stringContaining('"comment"')]);
  });

  test('decimals, numbers and long fractions are rounded outward', () => {
    expect([decimalAbove('2.3701', 2), decimalBelow('2.3799', 2)]).toEqual(['2.38', '2.37']);
    expect([decimalAbove(2.37, 2), decimalAbove('1e-6', 3)]).toEqual(['2.37', '0.001']);
    expect(decimalAbove(`1${'0'.repeat(500)}/3${'0'.repeat(500)}`, 2)).toBe('0.34');
  });

  test('a file may be a URL, and bytes an ArrayBuffer', async () => {
    expect((await verify(pathToFileURL(CERTIFICATE))).valid).toBe(true);
    expect((await verify(Uint8Array.from(readFileSync(CERTIFICATE)).buffer)).valid).toBe(true);
    const profile = pathToFileURL(file('url.json', '{"angles": [[3, 4, 5]], "target": 3}'));
    expect((await run(profile)).status).toBe('certified');
  });
});

describe('the library agrees with the command', () => {
  const keysOf = (result) => Object.keys(JSON.parse(JSON.stringify(result)));

  test('on the bounds of the scheme', async () => {
    const { lowerBound, upperBound } = sofa(['prove', '--scheme', '5', '--gap', '0.01', '--json']).json;
    expect([lowerBound, upperBound]).toEqual([expect.any(String), expect.any(String)]);
    expect(await prove({ scheme: 5, gap: '0.01' })).toMatchObject({ lowerBound, upperBound });
  });

  test('on a verdict', async () => {
    const { seconds, ...printed } = sofa(['verify', CERTIFICATE, '--json']).json;
    expect(printed).toMatchObject({ upperBound: printed.lemmas[0].bound });
    expect(await verify(CERTIFICATE)).toMatchObject(printed);
  });

  test('on a plan from a file, and the fields of its estimate', async () => {
    const { status, ...printed } = sofa(['prove', '--plan', PLAN, '--estimate', '--json']).json;
    const estimated = await estimate({ plan: JSON.parse(readFileSync(PLAN, 'utf8')) });
    expect(estimated.plan).toEqual(printed.plan);
    expect(keysOf(estimated)).toEqual(expect.arrayContaining(keysOf(printed)));
  });

  test('that a certificate may not replace its profile', async () => {
    const path = file('mine.json', '{"angles": [30], "target": 4}');
    await expect(run(path, { out: path })).rejects.toEqual(refusal(/it is an input/));
  });
});

describe('the command takes the request as flags', () => {
  test.each([
    [['--at-least', '2', '--enclose', '0.1'], /exactly one of --area, --rotation, --at-least, --enclose,/],
    [['--bend', '60'], /For example, .*: sofa prove --enclose 0.001 --bend 60$/m],
    [['--area', '3', '--bend', '60', '--bend', '70'], /a list of bends goes with --enclose/],
    [['--at-least', '2', '--save-plan', 'plan.json'], /a lower bound has no plan/],
    [['--area', '3', '--save-plan', 'same', '--out', './same'], /the same file/],
    [['--at-least', '2', '--out', 'sofa.SVG'], /writes a certificate, .* sofa picture/],
    [['--area', '3', '--out', 'absent/'], /a file, not a folder/],
    [['--enclose', '1', '--bend', '60,90', '--out', SOFA], /cannot make the folder/],
  ])('refuses %j', (args, reason) => {
    expect(sofa(['prove', ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(reason) });
  });

  test('sweeps into a folder, with the bounds that verify finds', () => {
    const { code, stdout } = sofa(['prove', '--enclose', '0.5', '--bend', '60°:90°:30', '--out', 'swept/']);
    const { lowerBound, upperBound } = sofa(['verify', 'swept/bend-60.sofa', '--json']).json;
    const [, lower, upper] = /bend 60° +(\S+) ≤ largest area ≤ (\S+)\n +bend 90°/.exec(stdout);
    expect([decimalBelow(lower), decimalAbove(upper)]).toEqual([
      decimalBelow(lowerBound),
      decimalAbove(upperBound),
    ]);
    expect([code, stdout]).toEqual([0, expect.stringContaining('swept/sweep.csv')]);
  });

  test('finds a checkpoint of version 1 that was named after its request', () => {
    const name = createHash('sha256').update('[{"area":"1.7","ambidextrous":true},null]').digest('hex');
    const folder = join(scratch, `state/sofa/${name.slice(0, 16)}.checkpoint`);
    cpSync(join(FIXTURES, 'checkpoints/v1-prove'), folder, { recursive: true });
    expect(sofa(['prove', '--ambidextrous', '--area', '1.7', '--resume']).code).toBe(0);
    expect(existsSync(folder)).toBe(false);
  });
});

describe('angles as people type them', () => {
  test.each(['80°', '80deg', '80 degrees', ' 80 º', '160/2'])('a rotation of %j', (rotation) => {
    expect(checkRequest({ rotation })).toEqual(checkRequest({ rotation: 80 }));
  });

  test.each([
    ['{"angles": ["30°", "60"]}', '{"angles": [30, 60]}'],
    ['["pi/6", "π/3"]', '[30, 60]'],
    ['{"angles": "30°, 40:60:10"}', '{"angles": [30, 40, 50, 60]}'],
    [
      '{"angles": [30.1], "final": {"min": "70deg", "max": "90°"}}',
      '{"angles": ["30.1"], "final": {"min": 70}}',
    ],
    ['{"angles": ["(5,12,13)", ["3", "4", "5"]]}', '{"angles": [[5, 12, 13], [3, 4, 5]]}'],
    ['{"angles": [{"cos": "12/13", "sin": "5/13"}]}', '{"angles": [[5, 12, 13]]}'],
    [
      '[{"cos": "24/26", "sin": "5/13"}, {"Sin": 0.6, "Cos": 0.8}, 60]',
      '{"angles": [[5, 12, 13], [3, 4, 5], 60]}',
    ],
    ['{"angles": [[3.0, 40e-1, 5], 29.99999999999999999999]}', '{"angles": [[3, 4, 5], 30]}'],
  ])('%s', (typed, plain) => expect(problemIn(typed)).toEqual(problemIn(plain)));

  test.each([
    ['["0.5 gon"]', /angles\[0\]: "0.5 gon" is not an angle; write degrees/],
    ['[{"cos": 0.8660254, "sin": 0.5}]', /angles\[0\]: sin² \+ cos² is not exactly 1/],
    ['[{"cos": "-4/5", "sin": "3/5"}]', /may not be negative/],
    ['[{"cos": "4/5"}]', /angles\[0\]: sin: expected a number/],
    ['[{"cos": 0.80000000000000001, "sin": 0.6}]', /not exactly 1/],
    ['{"angles": [[3.0000000000000001, 4, 5]]}', /whole numbers .* not "3.0000000000000001"/],
    ['{"angles": [30], "final": {"max": [1, 1e-999, 1]}}', /final.max: .* whole numbers/],
    ['{"angles": [30], "version": 1.00000000000000001}', /version: /],
  ])('%s is refused', (text, reason) => expect(() => problemIn(text)).toThrow(refusal(reason)));
});

describe('a file of the wrong kind says what it seems to be', () => {
  const profile = () => file('profile.json', '{"angles": [30]}');
  const huge = () => file('huge.sofa', Buffer.concat([readFileSync(CERTIFICATE), Buffer.alloc(2 ** 24)]));

  test.each([
    ['a certificate', () => ['run', CERTIFICATE], /a certificate; check it with sofa verify/],
    ['a large certificate', () => ['run', huge()], /a certificate/],
    ['a plan', () => ['run', PLAN], /a plan; follow it with sofa prove --plan/],
    ['a CSV', () => ['run', file('a.csv', 'a,b,c\r\n3,4,5\r\n')], /a table .* \{"angles": \[\[3, 4, 5\]/],
    ['an archive', () => ['run', file('a.zip', 'PK\x03\x04')], /an archive/],
    [
      'a checkpoint',
      () => ['run', join(FIXTURES, 'checkpoints/v1-run/state.json')],
      /a checkpoint.* --resume/,
    ],
    [
      'but a plan in a fence is a plan',
      () => ['prove', '--plan', file('a.md', `\`\`\`\n${readFileSync(PLAN)}`)],
      /lines around the plan/,
    ],
    ['a profile for a plan', () => ['prove', '--plan', profile()], /not a plan: .* sofa run/],
  ])('%s', (_name, args, hint) => {
    expect(sofa(args())).toMatchObject({ code: 2, stderr: expect.stringMatching(hint) });
  });

  test('to verify', () => {
    expect(sofa(['verify', PLAN])).toMatchObject({ code: 1, stdout: expect.stringContaining('be a plan') });
  });

  test('to verify on standard input, as for its path', () => {
    const { stdout } = sofa(['verify', PLAN]);
    expect(sofa(['verify', '-'], readFileSync(PLAN))).toMatchObject({ code: 1, stdout });
  });
});

describe('lost output', () => {
  test('a closed pipe lets a command finish its files', async () => {
    const { child, ended } = startSofa(['shell']);
    child.stdout.destroy();
    child.stdin.end('load example-45\nrun\nwait\nsave piped.txt\n');
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
    expect(existsSync(join(scratch, 'piped.txt'))).toBe(true);
  });

  test('a closed pipe ends eval, which has none', async () => {
    const { child, ended } = startSofa(['eval', 'example-45', '--boxes', '-']);
    child.stdout.destroy();
    child.stdin.on('error', () => undefined);
    const feeding = setInterval(() => child.stdin.write('{"box": [[0, 0], [0, 0]]}\n'), 20);
    expect((await ended.finally(() => clearInterval(feeding))).code).toBe(0);
  });

  test('output that cannot be written is a failure, after the files', () => {
    const [out, readOnly] = [join(scratch, 'kept.sofa'), openSync(PLAN, 'r')];
    const command = [SOFA, 'run', 'example-45', '--out', out];
    const { status, stderr } = spawnSync(process.execPath, command, {
      ...HANG_GUARD,
      stdio: ['ignore', readOnly, 'pipe'],
    });
    closeSync(readOnly);
    expect([status, String(stderr)]).toEqual([4, expect.stringContaining('cannot write the output')]);
    expect(existsSync(out)).toBe(true);
  });
});
