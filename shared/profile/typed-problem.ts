import { type Exact, toDouble } from '../kernel/exact/rational';
import {
  angleNear,
  angleText,
  degreesOf,
  isRightAngle,
  RIGHT_ANGLE,
  type Triple,
  tripleFault,
} from '../kernel/problem/angle';
import {
  bendFault,
  bendOf,
  exitWidthOf,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemFault,
} from '../kernel/problem/problem';
import { BEND_TOLERANCE, typedBend } from './bend';
import { InputError } from './errors';
import {
  areaPerDegree,
  LEAST_TOLERANCE,
  powerOfTenBelow,
  type Rounding,
  roundingAbout,
  roundingWithin,
} from './rounding';
import type { TypedAngle } from './typed-angle';

/** A problem whose angles may still be degrees. */
export interface TypedProblem {
  angles: TypedAngle[];
  mirroredAngles: TypedAngle[];
  final: { min?: TypedAngle; max?: TypedAngle };
  bend?: TypedAngle;
  exitWidth?: Exact;
}

export interface Rounded {
  problem: Problem;
  /** Which triple stands for each angle in degrees. */
  notices: string[];
  /** Present if the triples could not be as near as they should. */
  warning?: string;
  /** In degrees: how near the triples were meant to be, and how far off the worst one is. */
  tolerance: number;
  error: number;
  /** About the most by which that changes G. */
  cost: number;
}

const COARSE: Rounding = { tolerance: 0.05, tripleFor: angleNear };
/** Degrees closer than this are one angle. */
const SAME_DEGREES = 2e-9;
const MOST_NOTICES = 10;
const SHARP_PROFILE =
  'bend: a profile may bend by at most 90°. For a corner of up to 170°, ask for a theorem, as in: sofa prove --enclose 0.01 --bend 120';

const degreesIn = (angle: TypedAngle): number => (typeof angle === 'number' ? angle : degreesOf(angle));

/**
 * A hallway at 0° or at the bend is the corridor itself, and so restricts nothing. Ranges often have both.
 */
const isAtAnEnd = (angle: TypedAngle, bend: Triple): boolean =>
  typeof angle === 'number' && (angle === 0 || Math.abs(angle - degreesOf(bend)) <= SAME_DEGREES);

const hallwaysIn = ({ angles, mirroredAngles }: TypedProblem, bend: Triple): TypedAngle[] =>
  [...angles, ...mirroredAngles].filter((angle) => !isAtAnEnd(angle, bend));

/** Between two of the angles, 0° and the bend included. */
function leastDistance({ angles, mirroredAngles, final }: TypedProblem, bend: Triple): number {
  const sorted = [0, bend, final.min ?? 0, final.max ?? 0, ...angles, ...mirroredAngles]
    .map(degreesIn)
    .sort((first, second) => first - second);
  const distances = sorted.slice(1).map((degrees, index) => degrees - sorted[index]);
  return distances.reduce((a, b) => (b > SAME_DEGREES ? Math.min(a, b) : a), 90);
}

/** So small that all angles keep their spacing. */
const spacingTolerance = (typed: TypedProblem, bend: Triple): number =>
  powerOfTenBelow(Math.min(1, leastDistance(typed, bend)) / 32);

/** So small that all angles keep their order. */
const orderTolerance = (typed: TypedProblem, bend: Triple): number => leastDistance(typed, bend) / 3;

/** @throws InputError naming the field at fault. */
function rounded(typed: TypedProblem, bend: Triple, { tolerance, tripleFor }: Rounding): Rounded {
  const taken: string[] = [];
  const most = degreesOf(bend);
  let error = 0;
  const toTriple = (given: TypedAngle, field: string): Triple => {
    if (typeof given !== 'number') return given;
    if (Math.abs(given - most) <= SAME_DEGREES) return bend;
    if (!(given > SAME_DEGREES && given < most)) {
      const range = `between 0° and the bend, ${Number(most.toFixed(6))}°`;
      throw new InputError(`${field}: ${given}° is out of range: the angle must lie ${range}`);
    }
    const triple = tripleFor(given);
    if (tripleFault(triple)) {
      throw new InputError(
        `${field}: no triple of up to 15 digits lies within ${tolerance}° of ${given}°, as the closest two angles would need`,
      );
    }
    error = Math.max(error, Math.abs(degreesOf(triple) - given));
    taken.push(`${field}: ${given}° is taken as ${angleText(triple)}`);
    return triple;
  };
  /** The field of each hallway as it was typed, by its field in the problem. */
  const typedFields = new Map<string, string>();
  const hallwaysAt = (key: 'angles' | 'mirroredAngles'): Triple[] =>
    [...typed[key].entries()]
      .filter(([, given]) => !isAtAnEnd(given, bend))
      .map(([index, given], place) => {
        typedFields.set(`${key}[${place}]`, `${key}[${index}]`);
        return toTriple(given, `${key}[${index}]`);
      });
  const problem: Problem = {
    angles: hallwaysAt('angles'),
    mirroredAngles: hallwaysAt('mirroredAngles'),
    final: {
      min: toTriple(typed.final.min ?? bend, 'final.min'),
      max: toTriple(typed.final.max ?? bend, 'final.max'),
    },
    ...(!isRightAngle(bend) && { bend }),
    ...(typed.exitWidth && { exitWidth: typed.exitWidth }),
  };
  const ends = `hallways at 0° and ${Number(most.toFixed(6))}° restrict nothing, and are left out`;
  const hasEnds = typedFields.size < typed.angles.length + typed.mirroredAngles.length;
  if (hasEnds && problem.angles.length === 0) throw new InputError(`angles: ${ends}, so none is left`);
  const fault = problemFault(problem);
  if (fault) throw new InputError(`${typedFields.get(fault.field) ?? fault.field}: ${fault.reason}`);

  const summary = `${taken.length} angles in degrees are taken as triples within ${tolerance}°. For example, ${taken[0]}`;
  const isBendTyped = problem.bend && typeof typed.bend === 'number';
  const notices = [
    ...(isBendTyped ? [`bend: ${typed.bend}° is taken as ${angleText(bend)}, within 10⁻⁹°`] : []),
    ...(hasEnds ? [ends] : []),
    ...(taken.length > MOST_NOTICES ? [summary] : taken),
  ];
  const widening = toDouble(exitWidthOf(problem));
  const cost = error * widening * areaPerDegree(hallwaysIn(typed, bend).map(degreesIn), most);
  return { problem, notices, tolerance, error, cost };
}

function unlessRefused(round: () => Rounded): Rounded | undefined {
  try {
    return round();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * The smallest triples that keep the angles apart. Plans, SofaBounds' 32 bits and stored checkpoints rely on
 * them.
 * @throws InputError naming the field at fault.
 */
export function withSmallTriples(typed: TypedProblem): Rounded {
  if (degreesIn(typed.bend ?? 0) > 90 + BEND_TOLERANCE) throw new InputError(SHARP_PROFILE);
  const bend = (typeof typed.bend === 'number' ? typedBend(typed.bend) : typed.bend) ?? RIGHT_ANGLE;
  const badBend = bendFault(bend);
  if (badBend) throw new InputError(`bend: ${badBend}`);
  const hallways = hallwaysIn(typed, bend);
  const isTooFlat = (angle?: TypedAngle) =>
    typeof angle === 'number' && angle !== 90 && !(angle >= 0.06 && angle <= 89.94);
  const mayBeCoarse =
    isRightAngle(bend) &&
    hallways.length <= MAX_TREE_HALLWAYS &&
    ![...hallways, typed.final.min, typed.final.max].some(isTooFlat);
  const coarse = mayBeCoarse ? unlessRefused(() => rounded(typed, bend, COARSE)) : undefined;
  return coarse ?? rounded(typed, bend, roundingWithin(spacingTolerance(typed, bend)));
}

/**
 * The simplest triples within the `tolerance`, in degrees, or else so near ones that rounding changes G by
 * less than the `gap`.
 * @throws InputError naming the field at fault.
 */
export function withNearTriples(typed: TypedProblem, asked: { tolerance?: number; gap: number }): Rounded {
  const small = withSmallTriples(typed);
  const isNear = ({ error, cost }: Rounded) =>
    asked.tolerance === undefined ? cost <= asked.gap : error <= asked.tolerance;
  const smallBend = bendOf(small.problem);
  const loosest = Math.min(asked.tolerance ?? 0, orderTolerance(typed, smallBend));
  if (loosest > small.tolerance)
    return unlessRefused(() => rounded(typed, smallBend, roundingWithin(loosest))) ?? small;
  if (isNear(small)) return small;

  const wanted = asked.tolerance ?? powerOfTenBelow((small.error * asked.gap) / small.cost);
  const tolerance = Math.max(wanted, LEAST_TOLERANCE);
  const rounding = roundingAbout(Math.min(tolerance, spacingTolerance(typed, smallBend)));
  const needsNearerBend = small.problem.bend && tolerance < BEND_TOLERANCE;
  const bend = typeof typed.bend === 'number' && needsNearerBend ? rounding.tripleFor(typed.bend) : smallBend;
  const near = unlessRefused(() => rounded(typed, bend, rounding));
  if (near && isNear(near)) return near;
  const { error, cost } = near ?? small;
  const cause = near ? 'no nearer triple has up to 15 digits' : 'nearer triples make no valid profile';
  const warning = `an angle is rounded by ${error.toPrecision(1)}°, which may change G by ${cost.toPrecision(1)}: ${cause}`;
  return { ...(near ?? small), warning };
}

/** Whether two problems can both stand for what was typed, as its triples for degrees depend on the goal. */
export function areRoundings(first: Problem, second: Problem, typed?: TypedProblem): boolean {
  const anglesIn = ({ angles, mirroredAngles, final, bend }: TypedProblem): TypedAngle[] => [
    ...angles,
    ...mirroredAngles,
    final.min ?? RIGHT_ANGLE,
    final.max ?? RIGHT_ANGLE,
    bend ?? RIGHT_ANGLE,
  ];
  const hasDegrees = typed && anglesIn(typed).some((angle) => typeof angle === 'number');
  const loosest = orderTolerance(first, bendOf(first));
  const isAlike = (one: number, other: number) => {
    const distance = Math.abs(one - other);
    if (distance <= (hasDegrees ? 2 * COARSE.tolerance : 0)) return true;
    // A run may have been given a wide tolerance, and then took the simplest triple within it.
    return (
      hasDegrees &&
      distance <= loosest &&
      degreesOf(roundingWithin(distance + SAME_DEGREES).tripleFor(one)) === other
    );
  };
  const [ours, theirs] = [first, second].map((problem) => anglesIn(problem).map(degreesIn));
  return (
    first.exitWidth === second.exitWidth &&
    first.angles.length === second.angles.length &&
    ours.length === theirs.length &&
    ours.every((degrees, index) => isAlike(degrees, theirs[index]))
  );
}
