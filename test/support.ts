import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { profileFromJson } from '../shared/profile/profile';
import { beginSearch, step } from '../shared/search/engine';
import { highest, isRefuted, thresholdFor } from '../shared/search/goal';
import { encodeCertificate } from '../shared/theorems/results/encode';
import { HANG_GUARD } from './hang-guard';

export const SOFA = join(__dirname, '../dist/sofa.js');
export const FIXTURES = join(__dirname, 'fixtures');

/** A folder for one test file, removed after it. */
export const scratch = mkdtempSync(join(tmpdir(), 'sofa-test-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const inScratch = {
  ...HANG_GUARD,
  cwd: scratch,
  env: { ...process.env, XDG_STATE_HOME: join(scratch, 'state') },
};

/** Runs the built command in the scratch folder. */
export function sofa(args, input = '') {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [SOFA, ...args], {
    ...inScratch,
    input,
    encoding: 'utf8',
  });
  // A command that refuses its input may leave the rest of it unread.
  if (error && !error.message.includes('EPIPE')) throw new Error(`sofa ${args.join(' ')}: ${error.message}`);
  return {
    code: status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}

/** Starts the built command; `ended` gives its exit code and output. */
export function startSofa(args) {
  const child = spawn(process.execPath, [SOFA, ...args], inScratch);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (data) => {
      output[stream] += data;
    });
  }
  return {
    child,
    output,
    ended: new Promise((done) => child.on('close', (code) => done({ code, ...output }))),
  };
}

/** Drives the engine in this thread, in small deterministic steps. */
export function searchHere(json, nodesPerStep = 200) {
  const { problem, goal, strategy } = profileFromJson(json);
  let { job, root, witness } = beginSearch(problem, strategy);
  let [open, bound, leaves] = [[root], thresholdFor(job, goal, witness.area), 0];
  const pieces = [];
  while (open.length > 0 && !isRefuted(goal, witness.area)) {
    const result = step({
      job,
      boxes: open,
      threshold: bound,
      lowerBound: witness.area,
      budget: { nodes: nodesPerStep },
    });
    // Jest cannot time out a loop that never yields.
    if (pieces.push(result.piece) > 5000) throw new Error('the search does not converge');
    open = result.open;
    leaves += result.leaves;
    witness = result.witness ?? witness;
    bound = highest(result.threshold, thresholdFor(job, goal, witness.area));
  }
  const lemma = { problem, method: job.method, floor: job.floor, bound };
  return { goal, lemma, pieces, witness, leaves, header: { claim: { kind: 'bound' }, lemmas: [lemma] } };
}

/** A certificate with a correct digest, whatever it holds. */
export async function certificateBytes(header, ...piecesByLemma) {
  const chunks = [];
  for await (const chunk of encodeCertificate(header, (index) => piecesByLemma[index])) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The vertices in a picture's `.txt`, and their area, which is positive if they run counterclockwise. */
export function polygonIn(text) {
  const vertices = text
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const twice = vertices.reduce((sum, [x, y], index) => {
    const [lastX, lastY] = vertices.at(index - 1);
    return sum + lastX * y - lastY * x;
  }, 0);
  return { vertices, area: twice / 2 };
}
