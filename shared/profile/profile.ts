import { z } from 'zod';
import { decimalBelow, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Triple } from '../kernel/problem/angle';
import { hallwayCount, MAX_TREE_HALLWAYS, type Problem } from '../kernel/problem/problem';
import type { Goal } from '../search/goal';
import { METHODS, PRIORITIES, SPLIT_RULES, type Strategy } from '../search/types';
import { radiansWarnings } from './degrees';
import { seconds } from './duration';
import { InputError } from './errors';
import { amount, isRecord, numeral, parseWith, record, word } from './fields';
import { ignoredNotices } from './keys';
import { parseGap, parseTarget, SMALLEST_GAP } from './number';
import { LEAST_TOLERANCE } from './rounding';
import { type AngleJson, readAngle, readAngles, readDegrees } from './typed-angle';
import { type Rounded, type TypedProblem, withNearTriples, withSmallTriples } from './typed-problem';
import { PROFILE_UNIT, profileExitWidth } from './width';

/** Limits on a run. A local run heeds `seconds` alone. */
export interface RunBudget {
  seconds?: number;
  batches?: number;
  dollars?: number;
}

/** SofaBounds' `reportevery` settings; 0 is off. */
export interface ReportEvery {
  sec: number;
  iter: number;
  jump: number;
}

/** A checked profile. */
export interface Profile {
  problem: Problem;
  goal?: Goal;
  strategy: Partial<Strategy>;
  budget: RunBudget;
  reportEvery?: ReportEvery;
  /** Settings of a cloud run, which checks them. */
  tuning?: unknown;
  /** What the user should be told, such as which triple stands for an angle in degrees. */
  notices: string[];
  /**
   * Those of the notices that speak of a likely mistake. They are shown even to a program that asks for none.
   */
  warnings?: string[];
  /** About the most by which G differs from that of the typed degrees. */
  roundingCost?: number;
  /** The angles as they were typed, from which `problem` is rounded anew for another goal. */
  typed?: { problem: TypedProblem; tolerance?: number; warnings: string[] };
}

/** A profile in its plainest JSON. An angle is a triple or a number of degrees. */
export interface ProfileJson extends Partial<Strategy> {
  version?: 1 | 2;
  angles: readonly (Triple | number)[];
  mirroredAngles?: readonly (Triple | number)[];
  final?: { min?: Triple | number; max?: Triple | number };
  bend?: Triple | number;
  /** The width of the second arm, from 1 to 4. The strip has width 1. */
  exitWidth?: string | number;
  target?: string | number;
  gap?: string | number;
  /** How far, in degrees, a triple may lie from the degrees for which it stands. */
  angleTolerance?: string | number;
  budget?: RunBudget;
  tuning?: object;
}

/** A strategy as programs write it: TypeScript takes the `'paper'` in a plain object for any string. */
export type StrategyInput = { [Key in keyof Strategy]?: Strategy[Key] | (string & {}) };

/** A profile in any form that is read, with the wide types that TypeScript infers for a plain object. */
export interface ProfileInput
  extends StrategyInput,
    Pick<ProfileJson, 'exitWidth' | 'target' | 'gap' | 'angleTolerance' | 'budget' | 'tuning'> {
  version?: number;
  /** A list, or a text of degrees and ranges such as `'1:89:0.5'`. */
  angles: readonly AngleJson[] | string;
  mirroredAngles?: readonly AngleJson[] | string;
  final?: { min?: AngleJson; max?: AngleJson };
  bend?: AngleJson;
}

/** The keys of a goal and a strategy, which options may replace. */
export const GOAL_FIELDS = {
  target: numeral.optional(),
  gap: numeral.optional(),
  angleTolerance: numeral.optional(),
  method: word(METHODS).optional(),
  priority: word(PRIORITIES).optional(),
  split: word(SPLIT_RULES).optional(),
};

const angle = z.unknown().optional();
const limit = (number: typeof amount) => number.refine((value) => value > 0, 'must be above 0').optional();

const FIELDS = {
  version: z
    .literal([1, '1', 2, '2'], 'expected the number 1 or 2, the profile versions that this release reads')
    .optional(),
  angles: angle,
  mirroredAngles: angle,
  final: record({ min: angle, max: angle }).optional(),
  bend: angle,
  exitWidth: numeral.optional(),
  tuning: z.unknown().optional(),
  ...GOAL_FIELDS,
  budget: record({ seconds: limit(seconds), batches: limit(amount), dollars: limit(amount) }).optional(),
};
export const PROFILE_KEYS = Object.keys(FIELDS);
const schema = record(FIELDS, 'open');

/** @throws InputError if both are given, or one is out of range. */
export function goalFrom(target?: string | number, gap?: string | number): Goal | undefined {
  if (target !== undefined && gap !== undefined) throw new InputError('give a target or a gap, not both');
  if (target !== undefined) return { target: toExact(parseTarget(target, 'target')) };
  return gap === undefined ? undefined : { gap: toExact(parseGap(gap, 'gap')) };
}

/** @throws InputError unless triples can be this near. */
export function toleranceFrom(given?: string | number): number | undefined {
  const degrees = given === undefined ? undefined : readDegrees(given, 'angleTolerance');
  if (degrees === undefined || degrees >= LEAST_TOLERANCE) return degrees;
  throw new InputError(`angleTolerance: must be at least ${LEAST_TOLERANCE}°`);
}

type Unrounded = Omit<Profile, 'problem' | 'notices'> & Required<Pick<Profile, 'typed'>>;

function profileWith(profile: Unrounded, { problem, notices, warning, cost }: Rounded): Profile {
  const warnings = [...profile.typed.warnings, ...(warning ? [warning] : [])];
  return { ...profile, problem, notices: [...warnings, ...notices], warnings, roundingCost: cost };
}

/**
 * What rounding must cost less than: the gap, a unit in the target's last place, or where a run with neither
 * ends.
 */
function precisionOf(goal: Goal | undefined): number {
  if (!goal) return Number(SMALLEST_GAP);
  if ('gap' in goal) return toDouble(fromExact(goal.gap));
  const [, places = ''] = decimalBelow(goal.target, 12).replace(/0+$/, '').split('.');
  return Math.max(10 ** -places.length, Number(SMALLEST_GAP));
}

/** The profile with triples that are near enough to its degrees for its goal. */
export function roundedForGoal(profile: Unrounded): Profile {
  const { problem, tolerance } = profile.typed;
  return profileWith(profile, withNearTriples(problem, { tolerance, gap: precisionOf(profile.goal) }));
}

/**
 * The profile with small triples, unless they are outside its tolerance. They serve where G is not sought.
 */
export function roundedSimply(profile: Profile): Profile {
  const { typed } = profile;
  if (!typed) return profile;
  const small = withSmallTriples(typed.problem);
  return small.error > (typed.tolerance ?? small.error) ? profile : profileWith({ ...profile, typed }, small);
}

/**
 * The profile for the exact area of a box: with the triples of its own goal or tolerance, or if it has
 * neither with small ones.
 */
export const roundedForBoxes = (profile: Profile): Profile =>
  profile.goal || profile.typed?.tolerance ? profile : roundedSimply(profile);

/** A strategy with no key for what is not given. */
export function strategyFrom({ method, priority, split }: Partial<Strategy>): Partial<Strategy> {
  return { ...(method && { method }), ...(priority && { priority }), ...(split && { split }) };
}

/** @throws InputError if a problem is too large for `user`, which sweeps or branches on every hallway. */
export function demandFewHallways(problem: Problem, user: string): void {
  const count = hallwayCount(problem);
  if (count > MAX_TREE_HALLWAYS) {
    throw new InputError(
      `${user} takes at most ${MAX_TREE_HALLWAYS} hallways, not ${count}; sofa run takes more by its default method`,
    );
  }
}

/** @throws InputError if the method cannot take so many hallways, or unequal arms. */
export function demandFitsMethod(problem: Problem, method?: Strategy['method']): void {
  if (method === 'paper' && problem.exitWidth)
    throw new InputError('the paper method takes only arms of one width; leave out the method, or exitWidth');
  if (method === 'paper' || method === 'chords') demandFewHallways(problem, `the ${method} method`);
}

/**
 * Checks a profile that was given as JSON. A bare list is its angles.
 * @throws InputError naming the field at fault.
 */
export function profileFromJson(value: unknown): Profile {
  if (isRecord(value) && value.width) throw new InputError(`profile: unknown key "width": ${PROFILE_UNIT}`);
  const fields = parseWith(schema, Array.isArray(value) ? { angles: value } : value, 'profile');
  const { angles, mirroredAngles = [], final, bend, exitWidth, target, gap, tuning } = fields;
  if (exitWidth !== undefined && Number(fields.version) === 1)
    throw new InputError('version: a profile with exitWidth has version 2');
  const { ignored: _, ...budget } = fields.budget ?? {};
  const ignored = new Set(fields.ignored);
  const ifGiven = (given: unknown, field: string) =>
    given === undefined ? undefined : readAngle(given, field, ignored);
  const problem = {
    angles: readAngles(angles, 'angles', ignored),
    mirroredAngles: readAngles(mirroredAngles, 'mirroredAngles', ignored),
    final: { min: ifGiven(final?.min, 'final.min'), max: ifGiven(final?.max, 'final.max') },
    bend: ifGiven(bend, 'bend'),
    exitWidth: exitWidth === undefined ? undefined : profileExitWidth(exitWidth),
  };
  const warnings = [
    ...ignoredNotices(ignored),
    ...radiansWarnings([angles].flat(), 'angles'),
    ...radiansWarnings([mirroredAngles].flat(), 'mirroredAngles'),
    ...radiansWarnings([final?.min, final?.max], 'final'),
  ];
  const profile = roundedForGoal({
    typed: { problem, tolerance: toleranceFrom(fields.angleTolerance), warnings },
    goal: goalFrom(target, gap),
    strategy: strategyFrom(fields),
    budget,
    tuning,
  });
  demandFitsMethod(profile.problem, fields.method);
  return profile;
}
