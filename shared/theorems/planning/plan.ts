import { z } from 'zod';
import { checkClaim } from '../../kernel/claims/claim';
import { coverGoalOf } from '../../kernel/claims/cover';
import { type Exact, exactText, fromExact, roundedDown, toExact } from '../../kernel/exact/rational';
import { MAX_LEMMAS } from '../../kernel/format/constants';
import { type Claim, leastVersionOf, NAMED_CORRIDORS } from '../../kernel/format/header';
import { isObtuse } from '../../kernel/problem/angle';
import { bendFault, MAX_HALLWAYS, type Problem, problemFault, WAYS } from '../../kernel/problem/problem';
import { Rejection } from '../../kernel/rejection';
import { InputError, within } from '../../profile/errors';
import { amount, flag, numeral, type OnNotice, parseWith, record, word } from '../../profile/fields';
import { ignoredNotices } from '../../profile/keys';
import { parsePositive } from '../../profile/number';
import { profileFromJson, roundedSimply } from '../../profile/profile';
import { parseWidth } from '../../profile/width';
import { claimOf } from '../requests/claim';
import { refuseWithoutUpperBounds } from '../requests/reach';

export type TheoremClaim = Extract<Claim, { kind: 'area' | 'rotation' }>;

const TARGET_PLACES = 12;

/**
 * What each lemma of a claim must reach: its area, or where that is scaled, a short decimal at most a little
 * below.
 */
export function lemmaTargetOf(claim: TheoremClaim): Exact {
  const { area } = coverGoalOf(claim);
  return area.equals(fromExact(claim.area)) ? claim.area : toExact(roundedDown(area, TARGET_PLACES));
}

/** A claim, and the problems whose lemmas would prove it, by rising final angle. */
export interface Plan {
  claim: TheoremClaim;
  problems: Problem[];
}

/** @throws InputError unless the claim would follow from the plan's lemmas. */
export function checkPlan({ claim, problems }: Plan): void {
  const target = lemmaTargetOf(claim);
  try {
    checkClaim({
      claim,
      lemmas: problems.map((problem) => ({ problem, method: 'fast', floor: target, bound: target })),
    });
  } catch (error) {
    throw error instanceof Rejection
      ? new InputError(`the plan does not prove its claim: ${error.message}`)
      : error;
  }
}

/** The keys of a claim that hold a number, which a file has as a decimal where that is exact. */
export const EXACT_KEYS = ['area', 'degrees', 'bendDegrees', 'entryWidth', 'exitWidth'] as const;

const wholeNumber = amount.pipe(z.int('expected a whole number'));
const triple = z.tuple([wholeNumber, wholeNumber, wholeNumber], 'expected a triple [a, b, c]');
const claimSchema = record({
  kind: word(['area', 'rotation']),
  area: numeral,
  degrees: numeral.optional(),
  ambidextrous: flag.optional(),
  corridor: word(NAMED_CORRIDORS).optional(),
  bend: triple.optional(),
  bendDegrees: numeral.optional(),
  entryWidth: numeral.optional(),
  exitWidth: numeral.optional(),
  way: word(WAYS).optional(),
});
/** Above 90° a problem is no profile. Its angles are those of its way, and only triples. */
const sharpProblemSchema = record(
  {
    angles: z.array(triple).max(MAX_HALLWAYS),
    mirroredAngles: z.array(triple).default([]),
    final: record({ min: triple, max: triple }),
    bend: triple,
    way: word(WAYS).optional(),
  },
  'open',
);
const planSchema = record(
  {
    version: amount.pipe(z.literal([1, 2, 3, 4], 'this release reads plan versions 1 to 4')),
    claim: claimSchema,
    problems: z.array(z.unknown()).max(MAX_LEMMAS),
  },
  'open',
);

function claimFrom(written: z.infer<typeof claimSchema>): TheoremClaim {
  const { kind, area, degrees, ignored: _, ...course } = written;
  const { ambidextrous, corridor, bend, way } = course;
  const foreign = kind === 'area' ? { degrees } : course;
  const [stray] = Object.entries(foreign).find(([, value]) => value !== undefined) ?? [];
  if (stray) throw new InputError(`claim.${stray}: a claim of the kind ${kind} has no such key`);
  if (kind === 'rotation') {
    if (degrees === undefined) throw new InputError('claim.degrees: missing; expected a number');
    return claimOf({ rotation: degrees });
  }
  const fault = bend && bendFault(bend);
  if (fault) throw new InputError(`claim.bend: ${fault}`);
  const exact = (key: (typeof EXACT_KEYS)[number], parse: typeof parsePositive) =>
    written[key] === undefined ? undefined : toExact(parse(written[key], `claim.${key}`));
  return claimOf({
    area,
    ambidextrous,
    corridor,
    bend,
    way,
    bendDegrees: exact('bendDegrees', parsePositive),
    entryWidth: exact('entryWidth', parseWidth),
    exitWidth: exact('exitWidth', parseWidth),
  });
}

function sharpProblemFrom(value: unknown): { problem: Problem; notices: string[] } {
  const { angles, mirroredAngles, final, bend, way, ignored } = parseWith(
    sharpProblemSchema,
    value,
    'problem',
  );
  const problem: Problem = {
    angles,
    mirroredAngles,
    final: { min: final.min, max: final.max },
    bend,
    ...(way === 'reverse' && { way }),
  };
  const fault = problemFault(problem);
  if (fault) throw new InputError(`${fault.field}: ${fault.reason}`);
  return { problem, notices: ignoredNotices(ignored) };
}

/** @throws InputError naming the field at fault. */
export function planFromJson(value: unknown, onNotice?: OnNotice): Plan {
  const { claim: written, problems, ignored } = parseWith(planSchema, value, 'plan');
  for (const notice of ignoredNotices(ignored)) onNotice?.(`plan: ${notice}`);
  const claim = { ...claimFrom(written), area: toExact(parsePositive(written.area, 'claim.area')) };
  if (claim.kind === 'area') refuseWithoutUpperBounds(claim);
  const isSharp = written.bend && isObtuse(written.bend);
  const plan: Plan = {
    claim,
    problems: problems.map((problem, index) => {
      const read = within(`problems[${index}]`, () =>
        isSharp ? sharpProblemFrom(problem) : roundedSimply(profileFromJson(problem)),
      );
      for (const notice of read.notices) onNotice?.(`problems[${index}]: ${notice}`);
      return read.problem;
    }),
  };
  checkPlan(plan);
  return plan;
}

/** A plan as a file, one problem a line, in the oldest version that has its claim. */
export function planText({ claim, problems }: Plan): string {
  const version = leastVersionOf({ claim, lemmas: [] });
  const written = JSON.stringify(claim, (key, value) =>
    value && EXACT_KEYS.some((exact) => exact === key) ? exactText(value) : value,
  );
  const lines = problems.map((problem) => `    ${JSON.stringify(problem)}`).join(',\n');
  return `{\n  "version": ${version},\n  "claim": ${written},\n  "problems": [\n${lines}\n  ]\n}\n`;
}
