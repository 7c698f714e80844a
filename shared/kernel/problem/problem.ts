import { createHash } from 'node:crypto';
import type { Fraction } from '../exact/fraction';
import { type Exact, exactText, fromExact } from '../exact/rational';
import {
  type Angle,
  angleDifference,
  angleFault,
  angleText,
  compareAngles,
  type Direction,
  isObtuse,
  isRightAngle,
  RIGHT_ANGLE,
  supplement,
  type Triple,
  tripleFault,
  tripleText,
} from './angle';

/** Round a bend b above 90°, a sofa turns by more than b − 90°, or else noses in and backs out. */
export const WAYS = ['forward', 'reverse'] as const;
export type Way = (typeof WAYS)[number];

/** The shape of a hallway. */
export interface Corner {
  /** How far the corridor turns; 90° if absent. */
  bend?: Triple;
  /** The width of the second arm, above 1; 1 if absent. The first has width 1. */
  exitWidth?: Exact;
  /** Forward if absent. The angles of the reverse way count anticlockwise. */
  way?: Way;
}

/**
 * The hallways and final angles that define one value G. All its angles are rotations, from 0° to the full
 * turn.
 */
export interface Problem extends Corner {
  angles: Triple[];
  mirroredAngles: Triple[];
  final: { min: Triple; max: Triple };
}

export interface Hallway {
  angle: Triple;
  mirrored: boolean;
}

export const MAX_HALLWAYS = 20_000;
/** The most hallways in a tree of the fast or the paper's method. */
export const MAX_TREE_HALLWAYS = 64;
export const MAX_EXIT_WIDTH = 4;
/** Problems too large for a tree may have walls this flat, as 1/sine. */
const FLATTEST = 2 ** 20;

export const bendOf = ({ bend }: Corner): Triple => bend ?? RIGHT_ANGLE;

export const exitWidthOf = ({ exitWidth }: Corner): Fraction => fromExact(exitWidth ?? '1');

/** Just the keys of a corner. */
export const cornerIn = ({ bend, exitWidth, way }: Corner): Corner => ({
  ...(bend && { bend }),
  ...(exitWidth && { exitWidth }),
  ...(way === 'reverse' && { way }),
});

export const isSharp = (corner: Corner): boolean => isObtuse(bendOf(corner));

export const wayOf = ({ way }: Corner): Way => way ?? 'forward';

/** Ω: how far a sofa turns if it ends parallel to the second arm. */
export const fullTurnOf = (corner: Corner): Triple =>
  wayOf(corner) === 'reverse' ? supplement(bendOf(corner)) : bendOf(corner);

export const hallwayCount = ({ angles, mirroredAngles }: Problem): number =>
  angles.length + mirroredAngles.length;

/** The angle rotation + 90° − bend: the normal of a hallway's f-walls, and of the final strip. */
export function fNormal(problem: Corner, rotation: Angle): Direction {
  const [sine, cosine, hypotenuse] = angleDifference(bendOf(problem), rotation);
  return [cosine, sine, hypotenuse];
}

/** The hallways in the order of their coordinates: u₁, v₁, u₂, …, mirrored ones last. */
export function hallwaysOf({ angles, mirroredAngles }: Problem): Hallway[] {
  return [
    ...angles.map((angle) => ({ angle, mirrored: false })),
    ...mirroredAngles.map((angle) => ({ angle, mirrored: true })),
  ];
}

export function hasButterfly(problem: Corner & Pick<Problem, 'final'>): boolean {
  return compareAngles(problem.final.max, fullTurnOf(problem)) < 0;
}

export function withoutButterfly(problem: Problem): Problem {
  return { ...problem, final: { min: fullTurnOf(problem), max: fullTurnOf(problem) } };
}

export interface Fault {
  /** The JSON path of the offending value, such as `angles[2]`. */
  field: string;
  reason: string;
}

/** Why a triple is no usable bend, or undefined if it is one. The least sine, 1/6, is a little under 10°. */
export function bendFault(bend: Triple): string | undefined {
  const fault = tripleFault(bend, true);
  if (fault || 6 * bend[0] >= bend[2]) return fault;
  return `${angleText(bend)} is out of range: the bend must lie between 10° and 170°`;
}

/** The first place at which a list repeats an earlier angle, if any. */
function firstRepeat(angles: Triple[]): number | undefined {
  const order = [...angles.keys()].sort((i, j) => compareAngles(angles[i], angles[j]));
  return order
    .filter((index, place) => place > 0 && compareAngles(angles[order[place - 1]], angles[index]) === 0)
    .sort((i, j) => i - j)[0];
}

const isWellBelowRightAngle = ([, cosine, hypotenuse]: Angle): boolean =>
  1024n * BigInt(cosine) >= BigInt(hypotenuse);

/** Whether each wedge holds the vertical slice under its corner, as a tree needs. */
export const isUpright = (problem: Problem): boolean =>
  !isSharp(problem) ||
  (wayOf(problem) === 'forward' &&
    problem.angles.every((angle) =>
      [angle, angleDifference(bendOf(problem), angle)].every(isWellBelowRightAngle),
    ));

/** The first rule that a problem breaks, or undefined if G is defined for it. */
export function problemFault(problem: Problem): Fault | undefined {
  const { angles, mirroredAngles, final } = problem;
  if (angles.length === 0) return { field: 'angles', reason: 'at least one angle is needed' };
  if (hallwayCount(problem) > MAX_HALLWAYS) {
    return {
      field: 'angles',
      reason: `at most ${MAX_HALLWAYS} hallways are allowed, mirrored ones included`,
    };
  }
  const bend = bendOf(problem);
  const badBend = bendFault(bend);
  if (badBend) return { field: 'bend', reason: badBend };
  if (problem.way && !isObtuse(bend)) return { field: 'way', reason: 'it is only for a bend above 90°' };
  if (problem.exitWidth && isObtuse(bend))
    return { field: 'exitWidth', reason: 'it is only for a bend of at most 90°' };
  if (mirroredAngles.length > 0 && !isRightAngle(bend)) {
    return { field: 'mirroredAngles', reason: 'mirrored hallways are supported only for a bend of 90°' };
  }
  if (problem.exitWidth && !(exitWidthOf(problem).gt(1) && exitWidthOf(problem).lte(MAX_EXIT_WIDTH)))
    return { field: 'exitWidth', reason: `it must be above 1 and at most ${MAX_EXIT_WIDTH}` };
  if (problem.exitWidth && mirroredAngles.length > 0)
    return { field: 'mirroredAngles', reason: 'mirrored hallways are supported only for arms of one width' };
  const fullTurn = fullTurnOf(problem);
  const flattest = hallwayCount(problem) > MAX_TREE_HALLWAYS ? FLATTEST : undefined;
  for (const [key, list] of Object.entries({ angles, mirroredAngles })) {
    for (const [index, angle] of list.entries()) {
      const reason = angleFault(angle, false, fullTurn, flattest);
      if (reason) return { field: `${key}[${index}]`, reason };
    }
    const repeat = firstRepeat(list);
    if (repeat !== undefined)
      return { field: `${key}[${repeat}]`, reason: `the angle ${angleText(list[repeat])} is given twice` };
  }
  for (const end of ['min', 'max'] as const) {
    const reason = angleFault(final[end], true, fullTurn, flattest);
    if (reason) return { field: `final.${end}`, reason };
  }
  if (compareAngles(final.min, final.max) > 0) {
    const reason = `the least final angle ${angleText(final.min)} is above the greatest, ${angleText(final.max)}`;
    return { field: 'final.min', reason };
  }
  if (isObtuse(bend) && hasButterfly(problem) && !isWellBelowRightAngle(angleDifference(fullTurn, final.min)))
    return { field: 'final.min', reason: 'it must be less than 89.9° short of the full turn' };
  const late = angles.findIndex((angle) => compareAngles(angle, final.min) > 0);
  if (late < 0) return undefined;
  const reason = `${angleText(angles[late])} is above the least final angle, ${angleText(final.min)}`;
  return { field: `angles[${late}]`, reason };
}

/**
 * Lists the angles, or for a large problem gives their number, their ends and the start of the list's
 * SHA-256.
 */
function anglesText(problem: Problem, angles: Triple[]): string {
  const list = angles.map(tripleText).join(' ');
  if (hallwayCount(problem) <= MAX_TREE_HALLWAYS || angles.length < 4) return list;
  const digest = createHash('sha256').update(list).digest('hex').slice(0, 16);
  const [first, last] = [angles[0], angles[angles.length - 1]].map(tripleText);
  return `${first} … ${last}, ${angles.length} in all, SHA-256 ${digest}`;
}

/** Names G for a problem. */
export function problemText(problem: Problem): string {
  const { angles, mirroredAngles, final, bend, exitWidth } = problem;
  const parts = [`angles ${anglesText(problem, angles)}`];
  if (mirroredAngles.length > 0) parts.push(`mirrored ${anglesText(problem, mirroredAngles)}`);
  if (hasButterfly(problem)) parts.push(`final ${tripleText(final.min)} to ${tripleText(final.max)}`);
  if (bend && !isRightAngle(bend)) parts.push(`bend ${tripleText(bend)}`);
  if (problem.way) parts.push(`${problem.way} way`);
  if (exitWidth) parts.push(`exit width ${exactText(exitWidth)}`);
  return `G[${parts.join('; ')}]`;
}
