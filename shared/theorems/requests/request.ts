import { z } from 'zod';
import { corridorOf } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { type Exact, exactText, fromExact, smaller, toExact } from '../../kernel/exact/rational';
import { type Course, NAMED_CORRIDORS } from '../../kernel/format/header';
import { exactBend } from '../../profile/bend';
import { parseDegreeList, parseDegrees, radiansWarnings } from '../../profile/degrees';
import { InputError } from '../../profile/errors';
import { checkArgument, flag, isRecord, numeral, type OnNotice, word } from '../../profile/fields';
import { warn } from '../../profile/keys';
import { parseGap, parsePositive, parseTarget } from '../../profile/number';
import type { ProfileInput } from '../../profile/profile';
import { parseWidth, parseWidthList, storedWidths } from '../../profile/width';
import { schemeProblems } from '../planning/kallus-romik';
import { type Plan, planFromJson } from '../planning/plan';
import {
  type AreaClaim,
  type AtLeastClaim,
  checkedCourse,
  claimOf,
  type EnclosureClaim,
  type Numeral,
  type RotationClaim,
} from './claim';
import { refuseOutOfReach } from './reach';
import { pointIn, pointText, type SweepPoint, widthLabelsOf } from './sweep-point';

export type { Numeral };

export interface Turns {
  /** For a sofa that can turn either way from one start. */
  ambidextrous?: boolean;
  /** `'z'` for the Z-shaped corridor. */
  corridor?: string;
  /** Of the corridor, in the user's own unit; 1 if absent. Areas and gaps are in that unit squared. */
  width?: Numeral;
}

/** One corner: its bend in degrees, and the width of its second arm. */
export interface OneCorner {
  bend?: Numeral;
  exitWidth?: Numeral;
}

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

export type EncloseRequest = { kind: 'enclose'; width: Exact } & Course;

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
  ambidextrous: flag,
  corridor: word(NAMED_CORRIDORS),
  bend: z.union([numeral, z.array(numeral)], 'expected degrees, a list of degrees, or a range "15:90:5"'),
  width: numeral,
  exitWidth: z.union(
    [numeral, z.array(numeral)],
    'expected a width, a list of widths, or a range "1:2:0.25"',
  ),
  gap: numeral,
};
type RequestKey = keyof typeof FIELDS;
export const REQUEST_KEYS = Object.keys(FIELDS) as RequestKey[];

const GOALS: RequestKey[] = ['area', 'rotation', 'atLeast', 'enclose', 'scheme', 'plan'];
const ABOUT_A_CORRIDOR: RequestKey[] = ['area', 'atLeast', 'enclose'];
const GOES_WITH: [RequestKey, RequestKey[]][] = [
  ['ambidextrous', ABOUT_A_CORRIDOR],
  ['corridor', ABOUT_A_CORRIDOR],
  ['bend', ABOUT_A_CORRIDOR],
  ['width', ABOUT_A_CORRIDOR],
  ['exitWidth', ABOUT_A_CORRIDOR],
  ['gap', ['scheme']],
];
const DEFAULT_GAP = '0.001';
const MOST_POINTS = 1000;

/** What the user calls a key, such as `--at-least`. */
type NameOf = (key: string) => string;

interface RequestOptions {
  /** Hears of keys that are ignored. By default they are warnings of the process. */
  onNotice?: OnNotice;
  nameOf?: NameOf;
}

/** A request that works for the corridor that these fields name, as flags if keys are named so. */
function exampleFor(fields: Partial<Record<RequestKey, unknown>>, nameOf: NameOf): string {
  const { ambidextrous, corridor, bend, width, exitWidth } = fields;
  // An example is meant to be pasted, so it repeats only values that no shell would change.
  const plain = (value: unknown, otherwise: number) =>
    value && (/^[\w.,:/°]{1,40}$/.test(String(value)) ? value : otherwise);
  const enclose = Number((0.001 * (Number(width) || 1) ** 2).toPrecision(1));
  const example = Object.entries({
    enclose,
    ambidextrous,
    corridor,
    bend: plain(bend, 60),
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

function encloseRequest(given: Numeral, turns: Partial<Course>, nameOf: NameOf): EncloseRequest {
  const course = checkedCourse(turns);
  const { hasWidths, unitArea } = corridorOf(course);
  // In a large unit a plain gap can dwarf the area, and a narrower enclosure costs no more.
  const width = toExact(
    hasWidths ? smaller(parsePositive(given, 'enclose'), unitArea) : parseTarget(given, 'enclose'),
  );
  refuseOutOfReach('enclose', width, course, nameOf('enclose'));
  return { kind: 'enclose', width, ...course };
}

type TypedCorridor = Pick<Partial<Course>, 'ambidextrous' | 'corridor'> & Pick<Turns, 'width'> & OneCorner;
type TypedCorridors = Omit<TypedCorridor, keyof OneCorner> & {
  [RequestKey in keyof OneCorner]: Numeral | Numeral[];
};

const isList = (given?: Numeral | Numeral[]): boolean =>
  typeof given === 'object' || (typeof given === 'string' && /[,:]/.test(given));

const isOneCorridor = (typed: TypedCorridors): typed is TypedCorridor =>
  !isList(typed.bend) && !isList(typed.exitWidth);

/** What a sweep has a list of. */
const listedIn = ({ bend }: TypedCorridors): string => (isList(bend) ? 'bend' : 'exit width');

function courseOf({ bend, width, exitWidth, ...turns }: TypedCorridor, nameOf: NameOf): Course {
  const widthIn = (given: Numeral | undefined, key: RequestKey) =>
    given === undefined ? undefined : parseWidth(given, nameOf(key));
  return checkedCourse({
    ...turns,
    ...(bend !== undefined && exactBend(parseDegrees(bend, 'bend'))),
    ...storedWidths(widthIn(width, 'width'), widthIn(exitWidth, 'exitWidth')),
  });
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
        ...widthLabelsOf(corridorOf(request)),
        request,
      };
    });
  });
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
  const { ambidextrous, corridor, bend, width, exitWidth, ...others } = checkArgument(
    FIELDS,
    { ...value, best: undefined },
    'request',
    onNotice,
  );
  const other = Object.entries(others).find(([, field]) => field !== undefined);
  if (other) throw new InputError(`${nameOf('best')} cannot go with ${nameOf(other[0])}`);
  const typed = { ambidextrous, corridor, bend, width, exitWidth };
  if (!isOneCorridor(typed))
    throw new InputError(
      `${nameOf('best')} takes one ${listedIn(typed)}; for a list, name a gap with ${nameOf('enclose')} instead`,
    );
  return { kind: 'best', ...courseOf(typed, nameOf) };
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

  if (!isOneCorridor(typed)) {
    if (enclose === undefined)
      throw new InputError(`a list of ${listedIn(typed)}s goes with ${nameOf('enclose')}`);
    return sweepOf(enclose, typed, nameOf);
  }
  const course = courseOf(typed, nameOf);
  const upper = area === undefined ? undefined : upperClaim(area, course, nameOf);
  const lower = atLeast === undefined ? undefined : lowerClaim(atLeast, course, nameOf);
  const bounds = lower && upper ? enclosureClaim(lower, upper, nameOf) : (lower ?? upper);
  if (bounds) return bounds;
  if (enclose !== undefined) return encloseRequest(enclose, course, nameOf);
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
