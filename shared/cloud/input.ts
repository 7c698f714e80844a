import { z } from 'zod';
import { type Corridor, corridorOf, corridorOfClaim, corridorOfProblem } from '../kernel/corridor/corridor';
import { decimalBelow, type Exact, fromExact } from '../kernel/exact/rational';
import { InputError } from '../profile/errors';
import { isRecord, parseWith } from '../profile/fields';
import { refuseWeightyKeys } from '../profile/keys';
import { MAX_NUMBER_LENGTH } from '../profile/number';
import { PROFILE_KEYS, type Profile, profileFromJson, type RunBudget } from '../profile/profile';
import { asksForBest, type CheckedRequest, checkRequest, REQUEST_KEYS } from '../theorems/requests/request';
import { FORMAT_VERSION, NEWEST, versionsFor, WRITTEN } from './format';
import { runPrefix } from './ledger/objects';
import { RUN_ID, RUN_ID_RULE } from './ledger/runs';
import { type Tuning, tuningSchema } from './tuning';

const version = z.literal(FORMAT_VERSION, `this release reads input version ${FORMAT_VERSION}`).optional();
const requestVersion = z
  .literal(
    Object.values(WRITTEN).map(({ input }) => input),
    `this release reads input versions 1 to ${NEWEST.input}`,
  )
  .optional();
const limit = z.number().positive('must be above 0').optional();
const budget = z.strictObject({ seconds: limit, batches: limit, dollars: limit }).default({});
const startShape = {
  tuning: tuningSchema.prefault({}),
  runId: z.string().regex(RUN_ID, RUN_ID_RULE).optional(),
};

const PROBLEM_KEYS = [...PROFILE_KEYS.filter((key) => key !== 'budget'), 'way'];
const BUCKET_FOLDER = runPrefix('').slice(0, -1);

/** By the key that tells each from a profile. */
const SCHEMAS = {
  prove: z.strictObject({ version: requestVersion, prove: z.unknown(), budget, ...startShape }),
  resume: z.strictObject({ version, resume: z.string('expected the id of a run'), budget }),
  continue: z.object({ version, continue: z.object({ runId: z.string(), owner: z.string() }) }),
  inputKey: z.strictObject({
    version,
    inputKey: z.string().regex(new RegExp(`^${BUCKET_FOLDER}[^/]+/.`), `expected ${BUCKET_FOLDER}RUN/NAME`),
  }),
};

export type StartRequest = { budget: RunBudget; tuning: Tuning; notices: string[]; runId?: string } & (
  | { profile: Profile }
  | { request: CheckedRequest }
);

type ExecutionInput = StartRequest | z.infer<(typeof SCHEMAS)['resume' | 'continue' | 'inputKey']>;

/** Runs a check of keys, and adds to its refusal of a limit where one belongs. */
export function withPlaceOfLimits(place: string, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (error instanceof InputError && error.message.endsWith('a limit')) error.message += `; ${place}`;
    throw error;
  }
}

/** A problem of a plan is written as a profile, but only the whole run has a budget. */
function refuseStrayKeysIn(request: unknown): void {
  const plan = isRecord(request) ? request.plan : undefined;
  const problems = isRecord(plan) && Array.isArray(plan.problems) ? plan.problems : [];
  withPlaceOfLimits('write {"prove": REQUEST, "budget": {"dollars": …, "seconds": …}}', () => {
    if (!asksForBest(request)) refuseWeightyKeys(request, REQUEST_KEYS, 'prove');
    for (const problem of problems) refuseWeightyKeys(problem, PROBLEM_KEYS, 'prove.plan.problems');
  });
}

/** @throws InputError naming the field at fault, in the words of the local commands. */
export function parseExecutionInput(input: unknown): ExecutionInput {
  const fields = isRecord(input) ? input : {};
  if ('resume' in fields) return parseWith(SCHEMAS.resume, input, 'input');
  if ('continue' in fields) return parseWith(SCHEMAS.continue, input, 'input');
  if ('inputKey' in fields) return parseWith(SCHEMAS.inputKey, input, 'input');
  if ('prove' in fields) {
    const { prove, ...rest } = parseWith(SCHEMAS.prove, input, 'input');
    refuseStrayKeysIn(prove);
    const notices: string[] = [];
    return { ...rest, request: checkRequest(prove, { onNotice: (notice) => notices.push(notice) }), notices };
  }
  const { tuning, runId, ...written } = fields;
  const profile = profileFromJson(isRecord(input) ? written : input);
  const { budget, notices } = profile;
  return { profile, budget, notices, ...parseWith(z.object(startShape), { tuning, runId }, 'input') };
}

/** A long decimal is twice as long as a fraction, which could take it past the limit on a number's length. */
function shortText(value: Exact): string {
  if (value.length <= MAX_NUMBER_LENGTH) return value;
  const isWhole = fromExact(value).mul(10n ** BigInt(MAX_NUMBER_LENGTH)).d === 1n;
  return isWhole ? decimalBelow(value, MAX_NUMBER_LENGTH).replace(/\.?0+$/, '') : value;
}

export function startInput(
  { problem, goal, strategy, budget }: Pick<Profile, 'problem' | 'goal' | 'strategy' | 'budget'>,
  tuning: unknown = {},
): object {
  const written = Object.entries(goal ?? {}).map(([key, value]) => [key, shortText(value)]);
  const { input: version } = versionsFor([corridorOfProblem(problem)]);
  return { version, ...problem, ...Object.fromEntries(written), ...strategy, budget, tuning };
}

export function corridorsOf(request: CheckedRequest): Corridor[] {
  if (request.kind === 'sweep') return request.bends.map((entry) => corridorOf(entry.request));
  if (request.kind === 'plan') return [corridorOfClaim(request.plan.claim)];
  return 'ambidextrous' in request ? [corridorOf(request)] : [];
}

/** @param checked What the request comes to. The stack checks it again. */
export function proveInput(
  request: unknown,
  checked: CheckedRequest,
  budget: RunBudget,
  tuning: unknown = {},
): object {
  return { version: versionsFor(corridorsOf(checked)).input, prove: request, budget, tuning };
}

export function resumeInput(runId: string, budget: RunBudget): object {
  return { version: FORMAT_VERSION, resume: runId, budget };
}
