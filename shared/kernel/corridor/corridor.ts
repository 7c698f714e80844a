// What a claim is about, parsed from its stored form. No other file reads the keys of a course to tell corridors apart.

import { Fraction } from '../exact/fraction';
import type { Claim, Course, Header } from '../format/header';
import { complement, isRightAngle, RIGHT_ANGLE, type Triple } from '../problem/angle';
import { bendFault, type Corner, type Problem } from '../problem/problem';
import { demand } from '../rejection';
import { checkBendDegrees, SHRINKAGE } from './exact-bend';

/** Each table of corridors has an entry for every kind, so the compiler finds one that is left out. */
export type CorridorKind = 'rightAngle' | 'bend' | 'ambidextrous' | 'z';

/** One turn that a sofa must make. */
export interface Passage {
  /** Whether it is the sofa's reflection by y → 1 − y that turns to the right. Its hallways are then mirrored. */
  mirrored: boolean;
  /** The least final angle of a sofa that has met this passage's hallway of an angle. It is its own inverse. */
  metAt(angle: Triple): Triple;
}

interface Layout {
  passages: readonly Passage[];
  /** How far behind the inner walls the arms reach, if they are not endless. */
  armLength?: number;
}

export interface Corridor extends Layout {
  kind: CorridorKind;
  /** The stored form, without any other key. */
  course: Course;
  /** The keys that each of its problems has. */
  corner: Corner;
  bend: Triple;
  /** An area for `corner`, times this, is one for the corridor itself: as an upper bound. As a lower one, divided by it. */
  shrinkage: Fraction;
}

/** The least D of the Z-shaped corridors that claims are about. */
export const SHORTEST_Z = 7;

const PLAIN: Passage = { mirrored: false, metAt: (angle) => angle };

/** Theorems A and B of docs/theorems.md, and C of z-corridor.md. */
const LAYOUTS: Record<CorridorKind, Layout> = {
  rightAngle: { passages: [PLAIN] },
  bend: { passages: [PLAIN] },
  ambidextrous: { passages: [PLAIN, { ...PLAIN, mirrored: true }] },
  z: { passages: [PLAIN, { mirrored: true, metAt: complement }], armLength: SHORTEST_Z },
};

function kindOf({ ambidextrous, corridor, bend }: Course): CorridorKind {
  demand(ambidextrous || !corridor, 'a claim on the Z-shaped corridor must be ambidextrous');
  demand(!ambidextrous || !bend, 'a claim with a bend is for one turn only');
  return corridor ?? (ambidextrous ? 'ambidextrous' : bend ? 'bend' : 'rightAngle');
}

/** Rejects keys that do not go together. Their values are for `checkCorridor`. */
export function corridorOf({ ambidextrous, corridor, bend, bendDegrees }: Course): Corridor {
  const corner = { ...(bend && { bend }) };
  const course = {
    ambidextrous,
    ...(corridor && { corridor }),
    ...corner,
    ...(bendDegrees && { bendDegrees }),
  };
  const kind = kindOf(course);
  return {
    kind,
    course,
    corner,
    bend: bend ?? RIGHT_ANGLE,
    shrinkage: bendDegrees ? SHRINKAGE : new Fraction(1),
    ...LAYOUTS[kind],
  };
}

export function checkCorridor({ course }: Corridor): void {
  const { bend } = course;
  if (bend) {
    const fault = bendFault(bend);
    demand(!fault, `the claim's bend: ${fault}`);
    demand(!isRightAngle(bend), 'a claim on a right angle must name no bend');
  }
  checkBendDegrees(course);
}

export const mirroredPassageOf = ({ passages }: Corridor): Passage | undefined =>
  passages.find(({ mirrored }) => mirrored);

/** A rotation claim is about one right-angled corner. */
export const corridorOfClaim = (claim: Exclude<Claim, { kind: 'bound' }>): Corridor =>
  corridorOf(claim.kind === 'rotation' ? { ambidextrous: false } : claim);

/** The corridor on which a problem's G bears. */
export function corridorOfProblem({ mirroredAngles, bend }: Problem): Corridor {
  return corridorOf({
    ambidextrous: mirroredAngles.length > 0,
    bend: bend && !isRightAngle(bend) ? bend : undefined,
  });
}

export const corridorIn = ({ claim, lemmas }: Header): Corridor =>
  claim.kind === 'bound' ? corridorOfProblem(lemmas[0].problem) : corridorOfClaim(claim);
