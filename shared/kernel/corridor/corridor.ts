// What a claim is about, parsed from its stored form. No other file reads the keys of a course to tell
// corridors apart.

import type { Fraction } from '../exact/fraction';
import { fromExact, larger, smaller, toExact } from '../exact/rational';
import type { Claim, Course, Header } from '../format/header';
import { complement, isObtuse, isRightAngle, RIGHT_ANGLE, type Triple } from '../problem/angle';
import {
  bendFault,
  type Corner,
  cornerIn,
  MAX_EXIT_WIDTH,
  type Problem,
  WAYS,
  type Way,
} from '../problem/problem';
import { demand } from '../rejection';
import { type BendMargin, checkBendDegrees, marginFor } from './exact-bend';

/** Each table of corridors has an entry for every kind, so the compiler finds one that is left out. */
export type CorridorKind = 'rightAngle' | 'bend' | 'sharpBend' | 'unequalArms' | 'ambidextrous' | 'z';

/** One turn that a sofa must make. */
export interface Passage {
  /**
   * Whether it is the sofa's reflection by y → 1 − y that turns to the right. Its hallways are then mirrored.
   */
  mirrored: boolean;
  /**
   * The least final angle of a sofa that has met this passage's hallway of an angle. It is its own inverse.
   */
  metAt(angle: Triple): Triple;
}

interface Route {
  passages: readonly Passage[];
  /** How far behind the inner walls the arms reach, if they are not endless. */
  armLength?: number;
}

export interface Corridor extends Route {
  kind: CorridorKind;
  /** The stored form, without any other key. */
  course: Course;
  /**
   * The keys that each of its problems has. They are about the standard corridor, whose narrower arm is first
   * and has width 1.
   */
  corner: Corner;
  bend: Triple;
  /** Those of which the claim speaks. */
  ways: readonly Way[];
  /** Of the first arm and of the last, in the user's unit. */
  widths: [entry: Fraction, exit: Fraction];
  /** Whether its course names a width. */
  hasWidths: boolean;
  /** w: the wider over the narrower. */
  exitWidth: Fraction;
  /** U²: what the area 1 of the standard corridor is in the user's unit. */
  unitArea: Fraction;
  /** For an exact bend, how far its areas may be from those of the triple `bend`. */
  margin?: BendMargin;
}

/** The least D of the Z-shaped corridors that claims are about. */
export const SHORTEST_Z = 7;

const PLAIN: Passage = { mirrored: false, metAt: (angle) => angle };

/** Theorems A and B of docs/theorems.md, and C of z-corridor.md. */
const LAYOUTS: Record<CorridorKind, Route> = {
  rightAngle: { passages: [PLAIN] },
  bend: { passages: [PLAIN] },
  sharpBend: { passages: [PLAIN] },
  unequalArms: { passages: [PLAIN] },
  ambidextrous: { passages: [PLAIN, { ...PLAIN, mirrored: true }] },
  z: { passages: [PLAIN, { mirrored: true, metAt: complement }], armLength: SHORTEST_Z },
};

function kindOf({ ambidextrous, corridor, bend, exitWidth, way }: Course, corner: Corner): CorridorKind {
  demand(ambidextrous || !corridor, 'a claim on the Z-shaped corridor must be ambidextrous');
  demand(!ambidextrous || !bend, 'a claim with a bend is for one turn only');
  demand(!ambidextrous || !exitWidth, 'a claim with an exit width is for one turn only');
  const isSharp = bend !== undefined && isObtuse(bend);
  demand(
    !way || (isSharp && !corner.exitWidth),
    'a claim with a way needs a bend above 90° and arms of one width',
  );
  if (isSharp) return 'sharpBend';
  if (ambidextrous) return corridor ?? 'ambidextrous';
  if (corner.exitWidth) return 'unequalArms';
  return bend ? 'bend' : 'rightAngle';
}

/** The keys of the course alone, in the order in which they are stored. */
function courseIn(course: Course): Course {
  const { ambidextrous, corridor, bend, bendDegrees, entryWidth, exitWidth, way } = course;
  const optional = Object.entries({ corridor, bend, bendDegrees, entryWidth, exitWidth, way });
  return { ambidextrous, ...Object.fromEntries(optional.filter(([, value]) => value)) };
}

/** Rejects keys that do not go together. Their values are for `checkCorridor`. */
export function corridorOf(course: Course): Corridor {
  const { bend, bendDegrees, entryWidth = '1', exitWidth: exit = entryWidth } = course;
  const widths: Corridor['widths'] = [fromExact(entryWidth), fromExact(exit)];
  const unit = smaller(...widths);
  const exitWidth = larger(...widths).div(unit);
  const corner = cornerIn({ bend, exitWidth: exitWidth.gt(1) ? toExact(exitWidth) : undefined });
  const kind = kindOf(course, corner);
  return {
    kind,
    course: courseIn(course),
    corner,
    bend: bend ?? RIGHT_ANGLE,
    ways: course.way ? [course.way] : WAYS,
    widths,
    hasWidths: Boolean(course.entryWidth || course.exitWidth),
    exitWidth,
    unitArea: unit.mul(unit),
    ...(bendDegrees && { margin: marginFor(exitWidth) }),
    ...LAYOUTS[kind],
  };
}

/** The corridor with its narrower arm first, and of width 1. */
export const standardCorridorOf = ({ course, corner }: Corridor): Corridor =>
  corridorOf({ ...course, entryWidth: undefined, exitWidth: corner.exitWidth });

/**
 * The area for the corridor's problems to which every sofa must be held, so that none has more than `area`.
 */
export const areaToBound = (area: Fraction, { unitArea, margin }: Corridor): Fraction =>
  area.div(unitArea).div(margin?.shrinkage ?? 1);

/** The area that some sofa reaches, if a polygon of `area` gets round the corridor's corner. */
export const areaReached = (area: Fraction, { unitArea, margin }: Corridor): Fraction =>
  area.mul(unitArea).div(margin?.shrinkage ?? 1);

export function checkCorridor({ course, exitWidth }: Corridor): void {
  const { bend } = course;
  if (bend) {
    const fault = bendFault(bend);
    demand(!fault, `the claim's bend: ${fault}`);
    demand(!isRightAngle(bend), 'a claim on a right angle must name no bend');
  }
  demand(exitWidth.lte(MAX_EXIT_WIDTH), `one arm is more than ${MAX_EXIT_WIDTH} times as wide as the other`);
  checkBendDegrees(course);
}

export const mirroredPassageOf = ({ passages }: Corridor): Passage | undefined =>
  passages.find(({ mirrored }) => mirrored);

/** A rotation claim is about one right-angled corner. */
export const corridorOfClaim = (claim: Exclude<Claim, { kind: 'bound' }>): Corridor =>
  corridorOf(claim.kind === 'rotation' ? { ambidextrous: false } : claim);

/** The corridor on which a problem's G bears. */
export function corridorOfProblem({ mirroredAngles, bend, exitWidth }: Problem): Corridor {
  return corridorOf({
    ambidextrous: mirroredAngles.length > 0,
    bend: bend && !isRightAngle(bend) ? bend : undefined,
    exitWidth,
  });
}

export const corridorIn = ({ claim, lemmas }: Header): Corridor =>
  claim.kind === 'bound' ? corridorOfProblem(lemmas[0].problem) : corridorOfClaim(claim);
