import { z } from 'zod';
import { corridorOf } from '../../kernel/corridor/corridor';
import { type Exact, exactText, fromExact, smaller, toExact } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { exactBend } from '../../profile/bend';
import { parseDegreeList, parseDegrees, radiansWarnings } from '../../profile/degrees';
import { InputError } from '../../profile/errors';
import { checkArgument, flag, isRecord, numeral, type OnNotice, word } from '../../profile/fields';
import { warn } from '../../profile/keys';
import { parseGap, parsePositive } from '../../profile/number';
import type { ProfileInput } from '../../profile/profile';
import { parseWidth, storedWidths } from '../../profile/width';
import { schemeProblems } from '../planning/kallus-romik';
import { type Plan, planFromJson } from '../planning/plan';
import {
  type AreaClaim,
  type AtLeastClaim,
  checkedCourse,
  claimOf,
  type EnclosureClaim,
  type RotationClaim,
} from './claim';
import { refuseOutOfReach } from './reach';

export type Numeral = string | number;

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

/** What users ask to have proved. A bend is in degrees; a list, `'30,45'` or `'15:90:5'` makes a sweep. */
export type ProofRequest =
  | (({ area: Numeral; atLeast?: Numeral } | { atLeast: Numeral }) & Turns & OneCorner)
  | ({ enclose: Numeral; bend?: Numeral | readonly Numeral[]; exitWidth?: Numeral } & Turns)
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

export interface CheckedSweep {
  kind: 'sweep';
  /** By rising bend. `degrees` is a decimal that no other of them has, and so can name a file. */
  bends: { degrees: string; request: EncloseRequest }[];
}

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
  corridor: word(['z']),
  bend: z.union([numeral, z.array(numeral)], 'expected degrees, a list of degrees, or a range "15:90:5"'),
  width: numeral,
  exitWidth: numeral,
  gap: numeral,
};
type Key = keyof typeof FIELDS;
export const REQUEST_KEYS = Object.keys(FIELDS) as Key[];

const GOALS: Key[] = ['area', 'rotation', 'atLeast', 'enclose', 'scheme', 'plan'];
const ABOUT_A_CORRIDOR: Key[] = ['area', 'atLeast', 'enclose'];
const GOES_WITH: [Key, Key[]][] = [
  ['ambidextrous', ABOUT_A_CORRIDOR],
  ['corridor', ABOUT_A_CORRIDOR],
  ['bend', ABOUT_A_CORRIDOR],
  ['width', ABOUT_A_CORRIDOR],
  ['exitWidth', ABOUT_A_CORRIDOR],
  ['gap', ['scheme']],
];
const DEFAULT_GAP = '0.001';
const MOST_BENDS = 1000;
/** In the standard corridor. An enclosure that may be wider still is given this width. */
const WIDEST_ENCLOSURE = 1e6;

/** What the user calls a key, such as `--at-least`. */
type NameOf = (key: string) => string;

interface RequestOptions {
  /** Hears of keys that are ignored. By default they are warnings of the process. */
  onNotice?: OnNotice;
  nameOf?: NameOf;
}

/** A request that works for the corridor that these fields name, as flags if keys are named so. */
function exampleFor(fields: Partial<Record<Key, unknown>>, nameOf: NameOf): string {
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

function checkCombination(fields: Partial<Record<Key, unknown>>, nameOf: NameOf): void {
  const has = (key: Key) => fields[key] !== undefined && fields[key] !== false;
  const names = (keys: Key[], last: string) =>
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
  const widest = corridorOf(course).unitArea.mul(WIDEST_ENCLOSURE);
  const width = toExact(smaller(parsePositive(given, 'enclose'), widest));
  refuseOutOfReach('enclose', width, course, nameOf('enclose'));
  return { kind: 'enclose', width, ...course };
}

const isSweep = (bend?: Numeral | Numeral[]): bend is string | Numeral[] =>
  typeof bend === 'object' || (typeof bend === 'string' && /[,:]/.test(bend));

type TypedCorridor = Pick<Partial<Course>, 'ambidextrous' | 'corridor'> & Pick<Turns, 'width'> & OneCorner;

function courseOf({ bend, width, exitWidth, ...turns }: TypedCorridor, nameOf: NameOf): Course {
  const widthIn = (given: Numeral | undefined, key: Key) =>
    given === undefined ? undefined : parseWidth(given, nameOf(key));
  return checkedCourse({
    ...turns,
    ...(bend !== undefined && exactBend(parseDegrees(bend, 'bend'))),
    ...storedWidths(widthIn(width, 'width'), widthIn(exitWidth, 'exitWidth')),
  });
}

function sweepOf(
  width: Numeral,
  list: string | Numeral[],
  turns: Partial<Course>,
  nameOf: NameOf,
): CheckedSweep {
  const requests = new Map(
    parseDegreeList(list, 'bend', MOST_BENDS)
      .sort((first, second) => first.compare(second))
      .map((degrees) => [
        exactText(toExact(degrees.round(9))),
        encloseRequest(width, { ...turns, ...exactBend(degrees) }, nameOf),
      ]),
  );
  return { kind: 'sweep', bends: [...requests].map(([degrees, request]) => ({ degrees, request })) };
}

/** `best` is no field, since programs may have keys of their own, such as `test`, that would look like slips for it. */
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
  if (isSweep(bend))
    throw new InputError(
      `${nameOf('best')} takes one bend; for a list, name a gap with ${nameOf('enclose')} instead`,
    );
  return { kind: 'best', ...courseOf({ ambidextrous, corridor, bend, width, exitWidth }, nameOf) };
}

/**
 * The one check of a request, whether it comes from a program, the command line or a cloud execution.
 * @throws InputError if it is malformed, not supported or out of reach, or contradicts a known sofa or a known bound.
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
  const { area, rotation, atLeast, enclose, scheme, plan, bend, gap, ...corridor } = fields;

  if (isSweep(bend)) {
    if (enclose === undefined) throw new InputError(`a list of bends goes with ${nameOf('enclose')}`);
    return sweepOf(enclose, bend, courseOf(corridor, nameOf), nameOf);
  }
  const course = courseOf({ ...corridor, bend }, nameOf);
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
