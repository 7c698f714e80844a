import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { prove, run, verify } from '../shared';
import { CheckpointFolder } from '../shared/local/checkpoints/folder';
import { isLemmaByLemma } from '../shared/local/checkpoints/version-1';
import { proveChecked } from '../shared/local/prove';
import { searchOnThreads } from '../shared/local/search';
import { checkRequest } from '../shared/theorems/requests/request';
import { HANG_GUARD } from './hang-guard';
import { FIXTURES, SOFA, scratch, sofa } from './support';

const at = (...names) => join(scratch, ...names);
const evenly = (count) => Array.from({ length: count }, (_, index) => (90 * (index + 1)) / (count + 1));
writeFileSync(at('long.json'), JSON.stringify({ angles: evenly(14), target: '2.27', method: 'chords' }));

/** Runs a command on one thread, and signals it once it has saved some pieces. */
function interrupted(args, out, signal) {
  const command = ['--require', join(__dirname, 'signal-once-saved.cjs'), SOFA, ...args];
  return spawnSync(process.execPath, [...command, '--out', out, '--workers', '1', '--json'], {
    ...HANG_GUARD,
    cwd: scratch,
    env: { ...process.env, STOP_SIGNAL: signal },
    encoding: 'utf8',
  });
}

function expectResumed(args, out) {
  const { code, json, stderr } = sofa([...args, '--out', out, '--resume', '--json']);
  expect({ code, status: json.status }).toEqual({ code: 0, status: 'certified' });
  expect(stderr).not.toMatch(/from the beginning/);
  expect(sofa(['verify', out, '--json']).json).toMatchObject({ valid: true, leaves: json.leaves });
  expect(existsSync(at(`${out}.checkpoint`))).toBe(false);
}

/** A checkpoint of thm9-bound1, stopped after its first steps. */
function stoppedEarly(out) {
  const controller = new AbortController();
  return run('thm9-bound1', {
    out: at(out),
    target: '2.334',
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
}
const BOUND_1 = ['run', 'thm9-bound1', '--target', '2.334'];

test('Ctrl-C prints the bounds so far, and --resume finishes the run', () => {
  const { status: code, stdout } = interrupted(['run', 'long.json'], 'int.sofa', 'SIGINT');
  expect({ code, ...JSON.parse(stdout) }).toMatchObject({
    code: 3,
    status: 'stopped',
    upperBound: expect.any(String),
    checkpoint: 'int.sofa.checkpoint',
  });
  expectResumed(['run', 'long.json'], 'int.sofa');
});

test('a proof goes on after kill -9, even with a torn piece', () => {
  const args = ['prove', '--area', '2.23'];
  expect(interrupted(args, 'kill.sofa', 'SIGKILL').signal).toBe('SIGKILL');
  const { finished } = JSON.parse(readFileSync(at('kill.sofa.checkpoint', 'state.json'), 'utf8')).state;
  // A save on the way, and not the last one before the certificate.
  expect(Object.values(finished).filter(({ pieces }) => pieces).length).toBeLessThan(3);
  const newest = readdirSync(at('kill.sofa.checkpoint'))
    .filter((name) => name.endsWith('.pieces'))
    .sort()
    .at(-1);
  appendFileSync(at('kill.sofa.checkpoint', newest), 'torn');
  expectResumed(args, 'kill.sofa');
});

test('a run with no output path is saved too, and can be finished into one', () => {
  const { checkpoint } = sofa([...BOUND_1, '--max-seconds', '0.001', '--json']).json;
  expect(checkpoint.startsWith(at('state'))).toBe(true);
  expect(sofa([...BOUND_1, '--resume', checkpoint, '--out', 'late.sofa']).code).toBe(0);
  expect(sofa(['verify', 'late.sofa']).code).toBe(0);
});

test.each([
  ['run', BOUND_1],
  ['prove', ['prove', '--area', '1.7', '--ambidextrous']],
])('the stored version 1 checkpoint of %s goes on', (name, args) => {
  cpSync(join(FIXTURES, 'checkpoints', `v1-${name}`), at(`${name}.sofa.checkpoint`), { recursive: true });
  expectResumed(args, `${name}.sofa`);
});

describe('a stored checkpoint keeps the work that it holds:', () => {
  const stored = (name) => {
    cpSync(join(FIXTURES, 'checkpoints', name), at(name), { recursive: true });
    const { state } = JSON.parse(readFileSync(at(name, 'state.json'), 'utf8'));
    return { state, options: { checkpoint: at(name), resume: true, out: at(`${name}.sofa`) } };
  };

  test('version 2, of an enclosure', async () => {
    const { state, options } = stored('v2-enclose');
    const request = { enclose: '0.2', bend: 60 };
    const paused = await prove(request, { ...options, signal: AbortSignal.abort() });
    const searches = [Object.values(state.finished).at(-1).outcome, Object.values(state.searches)[0].state];
    expect(paused.lemmas.map(({ seconds }) => seconds)).toEqual(searches.map(({ seconds }) => seconds));

    const onNotice = jest.fn();
    const result = await prove(request, { ...options, onNotice });
    expect(onNotice).toHaveBeenCalledWith(
      expect.stringMatching(/for the Pythagorean angle next to the bend/),
    );
    expect(result.statement).toMatch(/bend of arcsin/);
    expect(await verify(options.out)).toMatchObject({ valid: true, leaves: result.leaves });
  });

  test('version 2, of a run whose degrees were rounded by up to 0.05°', async () => {
    const { state, options } = stored('v2-degrees');
    const onNotice = jest.fn();
    const go = (more) => run({ angles: [30, 45, 60] }, { ...options, gap: '1e-9', ...more });
    const [{ state: search }] = Object.values(state.searches);
    expect((await go({ signal: AbortSignal.abort() })).status).toBe('stopped');
    const result = await go({ onNotice });
    expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/rounds the degrees otherwise/));
    expect(result).toMatchObject({ status: 'certified', problem: search.job.problem });
    expect(await verify(options.out)).toMatchObject({ valid: true, leaves: result.leaves });
  });

  test('version 1, of a scheme', async () => {
    const { state, options } = stored('v1-scheme');
    const searched = new Set();
    const result = await prove({ scheme: 8 }, { ...options, onProgress: ({ lemma }) => searched.add(lemma) });
    expect([...searched]).toEqual([3]);
    expect(result).toMatchObject({ status: 'certified', plan: state.plan });
    expect(await verify(options.out)).toMatchObject({ valid: true, leaves: result.leaves });
  });

  test('version 1, of a run with no goal', async () => {
    const { state, options } = stored('v1-no-goal');
    const profile = { angles: state.search.job.problem.angles };
    const paused = await run(profile, { ...options, signal: AbortSignal.abort() });
    expect(paused).toMatchObject({ nodes: state.search.nodes, certifiedBound: state.proved[0].lemma.bound });
    expect((await verify(options.out)).valid).toBe(true);

    const { certifiedBound, checkpoint } = await run(profile, options);
    expect(checkpoint).toBeUndefined();
    expect(certifiedBound).not.toBe(paused.certifiedBound);
    expect(await verify(options.out)).toMatchObject({ valid: true, upperBound: certifiedBound });
  });

  test('version 1, of a proof in the cloud', async () => {
    const { state, options } = stored('v1-cloud');
    const request = checkRequest({ area: '1.7', ambidextrous: true });
    const asked = [];
    const stopsAtItsBudget = async ({ problem }, { saved }) => void asked.push([problem, saved.cloudRun]);

    expect(await isLemmaByLemma(options.checkpoint)).toBe(true);
    expect((await proveChecked(request, options, stopsAtItsBudget)).status).toBe('stopped');
    expect(asked).toEqual([[state.plan.problems[1], state.cloudRun]]);
    expect(await isLemmaByLemma(options.checkpoint)).toBe(true);
    expect((await proveChecked(request, options, searchOnThreads)).status).toBe('certified');
    expect((await verify(options.out)).valid).toBe(true);
    expect(await isLemmaByLemma(join(FIXTURES, 'checkpoints/v1-prove'))).toBe(false);
  });
});

test('a run with no goal keeps only the pieces of its last round and the next', async () => {
  const controller = new AbortController();
  const bounds = new Set();
  const onProgress = ({ upperBound }) => bounds.add(upperBound).size > 12 && controller.abort();
  await run({ angles: [30, 60] }, { checkpoint: at('rounds'), signal: controller.signal, onProgress });
  const { finished } = JSON.parse(readFileSync(at('rounds', 'state.json'), 'utf8')).state;
  expect(Object.keys(finished).length).toBeGreaterThan(2);
  expect(readdirSync(at('rounds')).filter((name) => name.endsWith('.pieces')).length).toBeLessThanOrEqual(2);
});

describe("a checkpoint's path", () => {
  const stopAt = (checkpoint, more = {}) =>
    run('example-45', { checkpoint, signal: AbortSignal.abort(), workers: 1, ...more });

  test('may end in a slash', () => {
    const args = ['run', 'thm9-bound1', '--method', 'paper', '--max-seconds', '0.01', '--checkpoint', 'ck/'];
    expect(sofa(args).code).toBe(3);
    expect(sofa(args)).toMatchObject({ code: 3, stderr: expect.stringMatching(/now at ck\.previous\n/) });
    expect(existsSync(at('ck.previous', 'state.json'))).toBe(true);
  });

  test.each([
    ['dot/.', 'dot'],
    ['slashes//', 'slashes'],
    ['up/../down', 'down'],
    ['a folder/with/parents/', 'a folder/with/parents'],
  ])('%s is set aside beside %s, without the hidden files in it', async (spelling, name) => {
    mkdirSync(at('up'), { recursive: true });
    await stopAt(`${scratch}/${spelling}`);
    writeFileSync(at(name, '.gitignore'), '*');
    await stopAt(`${scratch}/${spelling}`);
    expect(readdirSync(at(`${name}.previous`))).toEqual(['state.json']);
    expect(readdirSync(at(name)).sort()).toEqual(['.gitignore', 'state.json']);
  });

  test('may be the working folder, which is never removed', () => {
    mkdirSync(at('here'));
    const command = [SOFA, ...BOUND_1, '--checkpoint', '.'];
    const inIt = (...more) =>
      spawnSync(process.execPath, [...command, ...more], { ...HANG_GUARD, cwd: at('here') }).status;
    expect([inIt('--max-seconds', '0.001'), inIt()]).toEqual([3, 0]);
    expect([readdirSync(at('here')), readdirSync(at('here.previous'))]).toEqual([[], ['state.json']]);
  });

  test('is one folder under all its names', async () => {
    mkdirSync(at('real'));
    symlinkSync(at('real'), at('link'));
    const controller = new AbortController();
    let second = null;
    const onProgress = () => {
      second ??= stopAt(`${at('link')}/`)
        .catch((error) => error)
        .finally(() => controller.abort());
    };
    await run('thm9-bound1', {
      method: 'paper',
      checkpoint: at('real'),
      signal: controller.signal,
      onProgress,
    });
    expect((await second).message).toMatch(/is in use/);
  });

  test('is held by one of several that come at once, though a dead process left its lock', async () => {
    mkdirSync(at('contested'));
    writeFileSync(at('contested', 'lock'), String(spawnSync('true').pid));

    const claims = await Promise.allSettled([1, 2, 3].map(() => CheckpointFolder.claim(at('contested'))));

    const [held, ...others] = claims.sort((one, other) => one.status.localeCompare(other.status));
    expect(others.map(({ reason }) => reason?.message)).toEqual(
      Array(2).fill(expect.stringMatching(/is in use/)),
    );
    await held.value.release();
    expect(existsSync(at('contested'))).toBe(false);
  });

  test('is kept from the same command in another process, from the moment that it is chosen', async () => {
    const folder = await CheckpointFolder.claim(at('chosen'));
    folder.reserve();

    expect(sofa([...BOUND_1, '--checkpoint', 'chosen']).stderr).toMatch(/is in use/);
    expect((await run('example-45', { checkpoint: at('chosen'), workers: 1 })).status).toBe('certified');
  });

  test('may hold the certificate, again and again', async () => {
    mkdirSync(at('both'));
    const options = { checkpoint: at('both'), out: at('both', 'a.sofa') };
    for (const _ of [1, 2]) expect((await run('thm9-bound2', options)).status).toBe('certified');
    expect(readdirSync(at('both'))).toEqual(['a.sofa']);
  });

  test('is refused before any work if it is empty, a file, or the output', async () => {
    writeFileSync(at('a-file'), 'text');
    await expect(stopAt('')).rejects.toThrow(/give the path of a folder/);
    await expect(stopAt(at('a-file'))).rejects.toThrow(/cannot write a checkpoint at .*a-file/);
    await expect(stopAt(`${at('same')}/`, { out: at('same') })).rejects.toThrow(/needs that path/);
    await expect(stopAt(scratch, { out: at('state.json') })).rejects.toThrow(/needs that path/);
  });
});

test('a full disk is named, harms no earlier file, and leaves work that can go on', async () => {
  await stoppedEarly('full.sofa');
  writeFileSync(at('full.sofa'), 'earlier');
  const command = [process.execPath, SOFA, ...BOUND_1, '--out', 'full.sofa', '--resume'];
  // A limit on file size fails a write as a full disk does.
  const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 40; exec "$@"', '-', ...command], {
    ...HANG_GUARD,
    cwd: scratch,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({
    status: 4,
    stderr: expect.stringMatching(/cannot write full\.sofa.*: file too large/),
  });
  expect(readFileSync(at('full.sofa'), 'utf8')).toBe('earlier');
  expectResumed(BOUND_1, 'full.sofa');
});

test('starting afresh keeps the earlier checkpoint', async () => {
  await stoppedEarly('again.sofa');
  expect(sofa(['run', 'example-45', '--out', 'again.sofa']).stderr).toMatch(
    /now at again\.sofa\.checkpoint\.previous/,
  );
  expect(sofa([...BOUND_1, '--resume', 'again.sofa.checkpoint.previous']).code).toBe(0);
});

describe('a checkpoint is refused, and kept, when', () => {
  const rewrite = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  test.each([
    [
      'its state was altered',
      (folder) => rewrite(join(folder, 'state.json'), '"leaves":', '"leaves":1'),
      /does not match its digest/,
    ],
    [
      'it is of a later version',
      (folder) => rewrite(join(folder, 'state.json'), '"version":2', '"version":3'),
      /has version 3/,
    ],
    ['its pieces are cut short', (folder) => truncateSync(join(folder, '0.pieces'), 5), /too short/],
    [
      'it is in use',
      (folder) => writeFileSync(join(folder, 'lock'), String(process.pid)),
      /in use by process/,
    ],
    ['it holds other files', (folder) => mkdirSync(join(folder, 'thesis')), /holds other files/],
  ])('%s', async (name, damage, message) => {
    const { checkpoint } = await stoppedEarly(name);
    damage(checkpoint);
    expect(sofa([...BOUND_1, '--out', name, '--resume'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(checkpoint, 'state.json'))).toBe(true);
  });

  test('it is for another request', async () => {
    const { checkpoint } = await stoppedEarly('other.sofa');
    expect(sofa(['run', 'thm9-bound2', '--resume', checkpoint])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/another request/),
    });
    expectResumed(BOUND_1, 'other.sofa');
  });
});
