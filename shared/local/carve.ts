import type { ValidVerdict } from '../kernel';
import { corridorOf } from '../kernel/corridor/corridor';
import { type Exact, fromExact, toDouble, toExact } from '../kernel/exact/rational';
import type { Course, SofaClaim } from '../kernel/format/header';
import { InputError } from '../profile/errors';
import { checkArgument, type OnNotice } from '../profile/fields';
import { warn } from '../profile/keys';
import { MOTION_FLAG_KEYS, type MotionFlags } from '../profile/motion/flags';
import type { StatedCorridor } from '../profile/motion/table';
import { CARVING_ACCURACY, type Changes, carveMotion } from '../search/carve';
import { corridorFacts } from '../theorems/corridors';
import {
  CORRIDOR_FIELDS,
  CORRIDOR_KEYS,
  type CorridorKey,
  courseOf,
  type NameOf,
  type OneCorner,
  type Turns,
  type TypedCorridors,
} from '../theorems/requests/course';
import { checkOptions, withoutUrl } from './arguments';
import { chosenReading, NO_SOFA, NO_SOFA_ADVICE, type ReadingResult } from './carve-reading';
import { type CertifyOptions, certify, computingWithin } from './certify';
import { checkOutput } from './files';
import type { MotionSource } from './load-motion';
import { TimeLimit } from './time-limit';

export interface CarveOptions extends Turns, OneCorner, MotionFlags, CertifyOptions {}

export interface CarveResult extends Changes {
  status: 'certified';
  statement: string;
  /** The carved sofa has at least this area. */
  lowerBound: Exact;
  /** An estimate of how far that may be from the area that the finished motion leaves. */
  shortfall: number;
  /** No sofa is larger. The certificate does not prove this. `gap` is this less `lowerBound`. */
  knownUpperBound: Exact;
  gap: Exact;
  /** Whether some sofa is known to come within 10⁻⁶ of `knownUpperBound`. */
  isUpperBoundSharp: boolean;
  reading: ReadingResult;
  /** The best of the readings that carry less. */
  otherReading?: ReadingResult;
  rowCount: number;
  /** The path of the certificate, if one was written. */
  certificate?: string;
  bytes: number;
  seconds: number;
}

/** The options once checked. `readingsOf` checks the values of the motion's flags. */
type CarveOrder = Omit<CarveOptions, CorridorKey> & TypedCorridors & { onNotice: OnNotice };

/** What a program passed to `carve`. @throws InputError naming the key at fault. */
export function carveOrderOf(options: CarveOptions): CarveOrder {
  const heeded = [...CORRIDOR_KEYS, ...MOTION_FLAG_KEYS];
  const { out, maxSeconds, signal, onNotice = warn } = checkOptions('carve', options, heeded);
  const given = (keys: (keyof CarveOptions)[]) => Object.fromEntries(keys.map((key) => [key, options[key]]));
  const corridor = checkArgument(CORRIDOR_FIELDS, given(CORRIDOR_KEYS), 'options');
  return { ...given(MOTION_FLAG_KEYS), ...corridor, out, maxSeconds, signal, onNotice };
}

/** The user's keys win over those that the file states. */
function courseFor(order: CarveOrder, stated: StatedCorridor, nameOf: NameOf): Course {
  const taken = Object.entries(stated).filter(([key]) => order[key as CorridorKey] === undefined);
  const fields = checkArgument(CORRIDOR_FIELDS, Object.fromEntries(taken), 'the file’s corridor');
  const words = taken.map(([key, value]) => (value === true ? nameOf(key) : `${nameOf(key)} ${value}`));
  if (taken.length > 0) order.onNotice(`the file states its corridor: ${words.join(' ')}`);
  const given = Object.entries(order).filter(([, value]) => value !== undefined);
  return courseOf({ ...fields, ...Object.fromEntries(given) }, nameOf);
}

/**
 * Carves the sofa that a motion carries, and checks the certificate.
 * @throws InputError if the motion, the corridor or the path is unusable, or the motion carries no sofa.
 */
export async function carveSofa(
  motion: MotionSource,
  order: CarveOrder,
  limit = new TimeLimit(order.maxSeconds),
  nameOf: NameOf = String,
): Promise<{ result: CarveResult; course: Course; verdict: ValidVerdict }> {
  const { out, signal, onNotice } = order;
  const started = performance.now();
  if (out !== undefined) await checkOutput(out, withoutUrl(motion));
  // Other commands need not wait for the readers of files to load.
  const { loadMotion } = await import('./load-motion');
  const table = await limit.wait(() => loadMotion(motion), signal);
  for (const notice of table.notices) onNotice(notice);
  const course = courseFor(order, table.corridor ?? {}, nameOf);
  const compute = computingWithin(limit, signal);
  const { path, ...readings } = compute(() => chosenReading(table, course, order));
  const carved = compute(() => carveMotion(course, path));
  if (!carved) throw new InputError(`${NO_SOFA}, read as ${readings.reading.description}: ${NO_SOFA_ADVICE}`);

  const { area, piece, changes, shortfall } = carved;
  const claim: SofaClaim = { kind: 'at-least', atLeast: area, ...course };
  const verdict = await certify({ claim, piece }, compute, out);

  const corridor = corridorOf(course);
  if (shortfall > CARVING_ACCURACY * toDouble(corridor.unitArea)) {
    onNotice(
      'the motion has more detail than a certificate can hold, ' +
        `so the area may be about ${shortfall.toPrecision(2)} from the one that it leaves`,
    );
  }
  const { upperBound, best } = corridorFacts(corridor);
  const known = upperBound.area.mul(corridor.unitArea);
  const result: CarveResult = {
    status: 'certified',
    statement: verdict.statement,
    lowerBound: area,
    shortfall,
    knownUpperBound: toExact(known),
    gap: toExact(known.sub(fromExact(area))),
    isUpperBoundSharp: best !== undefined,
    ...readings,
    ...changes,
    rowCount: table.rows.length,
    ...(out !== undefined && { certificate: out }),
    bytes: verdict.bytes,
    seconds: (performance.now() - started) / 1000,
  };
  return { result, course, verdict };
}
