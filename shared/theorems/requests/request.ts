import { z } from 'zod';
import { corridorOf } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { type Exact, exactText, fromExact, smaller, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { exactBend } from '../../profile/bend';
import { parseDegreeList, radiansWarnings } from '../../profile/degrees';
import { InputError } from '../../profile/errors';
import { checkArgument, isRecord, numeral, type OnNotice } from '../../profile/fields';
import { warn } from '../../profile/keys';
import { parseGap, parsePositive, parseTarget } from '../../profile/number';
import type { ProfileInput } from '../../profile/profile';
import { parseWidth, parseWidthList, storedWidths } from '../../profile/width';
import { schemeProblems } from '../planning/kallus-romik';
import { type Plan, planFromJson } from '../planning/plan';
import { type AreaClaim, type AtLeastClaim, claimOf, type EnclosureClaim, type RotationClaim } from './claim';
import {
  CORRIDOR_FIELDS,
  CORRIDOR_KEYS,
  checkedCourse,
  courseOf,
  listedIn,
  type NameOf,
  type Numeral,
  type OneCorner,
  type Turns,
  type TypedCorridors,
} from './course';
import { reachOf, refuseOutOfReach, refuseWithoutUpperBounds } from './reach';
import { labelsOf, pointIn, pointText, type SweepPoint } from './sweep-point';

/** A plan as a file holds it, or as a result gives it. */
export interface PlanJson {
  version?: number;
  claim: { kind: string; [field: string]: unknown };
  problems: readonly ProfileInput[];
}

/** What users ask to have proved. A list of bends or exit widths, such as `'15:90:5'`, makes a sweep. */
export type ProofRequest =
  | (({ area: Numeral; atLeast?: Numeral } | { atLeast: Numeral }) & Turns & OneCorner)
  | ({
      enclose: Numeral;
      bend?: Numeral | readonly Numeral[];
      exitWidth?: Numeral | readonly Numeral[];
    } & Turns)
  | { rotation: Numeral }
  | { scheme: number; gap?: Numeral }
  | { plan: Plan | PlanJson };

/** The narrowest enclosure that one machine can prove in the time given. */
export type BestProofRequest = { best: true } & Turns & OneCorner;

export type BestRequest = { kind: 'best' } & Course;

export type EncloseRequest = {
  kind: 'enclose';
  width: Exact;
  /** `best` may take the sofa of another width. */
  sofaWidth?: Exact;
} & Course;

/** A request for one certificate. */
export type SingleRequest =
  | AreaClaim
  | RotationClaim
  | AtLeastClaim
  | EnclosureClaim
  | EncloseRequest
  | { kind: 'scheme'; scheme: number; gap: Exact }
  | { kind: 'plan'; plan: Plan };

/** A point of a sweep, with its bend under the name that checkpoints store. */
type SweepEntry = Omit<SweepPoint, 'bend'> & { degrees: string; request: EncloseRequest };

export interface CheckedSweep {
  kind: 'sweep';
  /** Each bend with each exit width: by rising bend, and then by rising exit width. */
  bends: SweepEntry[];
}

export const pointOf = (entry: SweepEntry): SweepPoint => pointIn({ ...entry, bend: entry.degrees });

/** A request in its standard form, as plain JSON. */
export type CheckedRequest = SingleRequest | CheckedSweep;

const FIELDS = {
  area: numeral,
  rotation: numeral,
  atLeast: numeral,
  enclose: numeral,
  scheme: numeral,
  plan: z.custom<object>(isRecord, 'expected a plan, as an object'),
  ...CORRIDOR_FIELDS,
  gap: numeral,
};
type RequestKey = keyof typeof FIELDS;
export const REQUEST_KEYS = Object.keys(FIELDS) as RequestKey[];

const GOALS: RequestKey[] = ['area', 'rotation', 'atLeast', 'enclose', 'scheme', 'plan'];
const ABOUT_A_CORRIDOR: RequestKey[] = ['area', 'atLeast', 'enclose'];
const GOES_WITH: [RequestKey, RequestKey[]][] = [
  ...CORRIDOR_KEYS.map((key): [RequestKey, RequestKey[]] => [key, ABOUT_A_CORRIDOR]),
  ['gap', ['scheme']],
];
const DEFAULT_GAP = '0.001';
const MOST_POINTS = 1000;

interface RequestOptions {
  /** Hears of keys that are ignored. By default they are warnings of the process. */
  onNotice?: OnNotice;
  nameOf?: NameOf;
}

/** A request that works for the corridor that these fields name, as flags if keys are named so. */
function exampleFor(fields: Partial<Record<RequestKey, unknown>>, nameOf: NameOf): string {
  const { ambidextrous, corridor, bend, width, exitWidth, way } = fields;
  // An example is meant to be pasted, so it repeats only values that no shell would change.
  const plain = (value: unknown, otherwise: number) =>
    value && (/^[\w.,:/°]{1,40}$/.test(String(value)) ? value : otherwise);
  const enclose = Number((0.001 * (Number(width) || 1) ** 2).toPrecision(1));
  const example = Object.entries({
    enclose,
    ambidextrous,
    corridor,
    bend: way ? plain(bend ?? 120, 120) : plain(bend, 60),
    way,
    width: plain(width, 1),
    exitWidth: plain(exitWidth, 1.5),
  }).filter(([, value]) => value);
  const flags = example.map(([key, value]) => (value === true ? nameOf(key) : `${nameOf(key)} ${value}`));
  const text =
    nameOf('enclose') === 'enclose'
      ? JSON.stringify(Object.fromEntries(example))
      : `sofa prove ${flags.join(' ')}`;
  return `this encloses the largest area to within ${enclose}: ${text}`;
}

function checkCombination(fields: Partial<Record<RequestKey, unknown>>, nameOf: NameOf): void {
  const has = (key: RequestKey) => fields[key] !== undefined && fields[key] !== false;
  const names = (keys: RequestKey[], last: string) =>
    keys
      .map(nameOf)
      .join(', ')
      .replace(/, ([^,]*)$/, ` ${last} $1`);
  const goals = GOALS.filter(has);
  if (goals.length !== 1 && String(goals) !== 'area,atLeast') {
    const choice = `give exactly one of ${names(GOALS, 'and')}, or else ${nameOf('best')}`;
    throw new InputError(
      goals.length > 1
        ? `${choice}; only ${names(['area', 'atLeast'], 'and')} go together`
        : `nothing to prove: ${choice}. For example, ${exampleFor(fields, nameOf)}`,
    );
  }
  for (const [key, partners] of GOES_WITH) {
    if (has(key) && !partners.some(has))
      throw new InputError(`${nameOf(key)} goes with ${names(partners, 'or')}`);
  }
}

function upperClaim(area: Numeral, course: Course, nameOf: NameOf): AreaClaim {
  refuseWithoutUpperBounds(course, nameOf);
  const claim = claimOf({ area, ...course }) as AreaClaim;
  refuseOutOfReach('area', claim.area, course, nameOf('area'));
  return claim;
}

function lowerClaim(atLeast: Numeral, course: Course, nameOf: NameOf): AtLeastClaim {
  const claim = claimOf({ atLeast, ...course });
  refuseOutOfReach('atLeast', claim.atLeast, course, nameOf('atLeast'));
  return claim;
}

function enclosureClaim({ atLeast }: AtLeastClaim, upper: AreaClaim, nameOf: NameOf): EnclosureClaim {
  if (fromExact(atLeast).gte(fromExact(upper.area)))
    throw new InputError(`${nameOf('atLeast')} must be below ${nameOf('area')}`);
  return { kind: 'enclosure', atLeast, area: upper.area, ...checkedCourse(upper) };
}

/** Whether it is within reach is still to be checked. */
function encloseRequest(given: Numeral, turns: Partial<Course>, nameOf: NameOf): EncloseRequest {
  const course = checkedCourse(turns);
  refuseWithoutUpperBounds(course, nameOf);
  const { hasWidths, unitArea } = corridorOf(course);
  // In a large unit a plain gap can dwarf the area, and a narrower enclosure costs no more.
  const width = toExact(
    hasWidths ? smaller(parsePositive(given, 'enclose'), unitArea) : parseTarget(given, 'enclose'),
  );
  return { kind: 'enclose', width, ...course };
}

const listOf = (given: Numeral | Numeral[]): string | Numeral[] =>
  typeof given === 'number' ? [given] : given;
const rising = (values: Fraction[]): Fraction[] => values.sort((first, second) => first.compare(second));

function sweepOf(gap: Numeral, typed: TypedCorridors, nameOf: NameOf): CheckedSweep {
  const { bend = 90, width, exitWidth, ...turns } = typed;
  const bends = rising(parseDegreeList(listOf(bend), 'bend', MOST_POINTS));
  const entry = width === undefined ? undefined : parseWidth(width, nameOf('width'));
  const exits =
    exitWidth === undefined
      ? [undefined]
      : rising(parseWidthList(listOf(exitWidth), nameOf('exitWidth'), MOST_POINTS));
  if (bends.length * exits.length > MOST_POINTS) {
    throw new InputError(
      `a sweep may have at most ${MOST_POINTS} corridors, not ${bends.length} bends by ${exits.length} exit widths`,
    );
  }
  const entries = bends.flatMap((degrees) => {
    const corner = { ...turns, ...exactBend(degrees) };
    return exits.map((exit) => {
      const request = encloseRequest(gap, { ...corner, ...storedWidths(entry, exit) }, nameOf);
      return {
        degrees: exactText(toExact(degrees.round(9))),
        ...labelsOf(corridorOf(request)),
        request,
      };
    });
  });
  const hardest = entries.reduce((most, next) =>
    reachOf(next.request, 'enclose').gt(reachOf(most.request, 'enclose')) ? next : most,
  );
  const subject = `this sweep, by its bend of ${pointText(pointOf(hardest))},`;
  refuseOutOfReach('enclose', hardest.request.width, hardest.request, nameOf('enclose'), subject);
  const distinct = new Map(entries.map((entry) => [pointText(pointOf(entry)), entry]));
  return { kind: 'sweep', bends: [...distinct.values()] };
}

/**
 * `best` is no field, since programs may have keys of their own, such as `test`, that would look like slips
 * for it.
 */
export const asksForBest = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && value.best === true;

/** @throws InputError if it is malformed or not supported. */
export function checkBestRequest(value: Record<string, unknown>, options: RequestOptions = {}): BestRequest {
  const { onNotice, nameOf = String } = options;
  const fields = checkArgument(FIELDS, { ...value, best: undefined }, 'request', onNotice);
  const other = REQUEST_KEYS.find((key) => !(key in CORRIDOR_FIELDS) && fields[key] !== undefined);
  if (other) throw new InputError(`${nameOf('best')} cannot go with ${nameOf(other)}`);
  const listed = listedIn(fields);
  if (listed)
    throw new InputError(
      `${nameOf('best')} takes one ${listed}; for a list, name a gap with ${nameOf('enclose')} instead`,
    );
  const course = courseOf(fields, nameOf);
  refuseWithoutUpperBounds(course, nameOf);
  return { kind: 'best', ...course };
}

/**
 * The one check of a request, whether it comes from a program, the command line or a cloud execution.
 * @throws InputError if it is malformed, not supported or out of reach, or contradicts a known sofa or a
 * known bound.
 */
export function checkRequest(value: unknown, options: RequestOptions = {}): CheckedRequest {
  const { onNotice = warn, nameOf = String } = options;
  if (asksForBest(value)) {
    throw new InputError(
      `${nameOf('best')} goes by one machine's clock, so it has no estimate and does not run in the cloud; name a gap with ${nameOf('enclose')} instead`,
    );
  }
  const fields = checkArgument(FIELDS, value, 'request', onNotice);
  checkCombination(fields, nameOf);
  const { area, rotation, atLeast, enclose, scheme, plan, gap, ...typed } = fields;

  const listed = listedIn(typed);
  if (listed) {
    if (enclose === undefined) throw new InputError(`a list of ${listed}s goes with ${nameOf('enclose')}`);
    return sweepOf(enclose, typed, nameOf);
  }
  const course = courseOf(typed, nameOf);
  const upper = area === undefined ? undefined : upperClaim(area, course, nameOf);
  const lower = atLeast === undefined ? undefined : lowerClaim(atLeast, course, nameOf);
  const bounds = lower && upper ? enclosureClaim(lower, upper, nameOf) : (lower ?? upper);
  if (bounds) return bounds;
  if (enclose !== undefined) {
    const request = encloseRequest(enclose, course, nameOf);
    refuseOutOfReach('enclose', request.width, course, nameOf('enclose'));
    return request;
  }
  if (rotation !== undefined) {
    const claim = claimOf({ rotation });
    for (const warning of radiansWarnings([rotation], nameOf('rotation'))) onNotice(warning);
    return claim;
  }
  // A plan in a result has no version, and a plan from a file has one.
  if (plan !== undefined) return { kind: 'plan', plan: planFromJson({ version: 1, ...plan }, onNotice) };
  schemeProblems(Number(scheme));
  return { kind: 'scheme', scheme: Number(scheme), gap: toExact(parseGap(gap ?? DEFAULT_GAP, 'gap')) };
}
