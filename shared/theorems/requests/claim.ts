import { corridorOf } from '../../kernel/corridor/corridor';
import type { Fraction } from '../../kernel/exact/fraction';
import { type Exact, exactText, toExact } from '../../kernel/exact/rational';
import type { Claim, Course } from '../../kernel/format/header';
import { parseDegrees } from '../../profile/degrees';
import { InputError } from '../../profile/errors';
import { parsePositive } from '../../profile/number';
import { checkedCourse, type Numeral } from './course';
import { refuseAboveKnownBound, refuseBelowKnownSofa } from './reach';

export type AreaClaim = Extract<Claim, { kind: 'area' }>;
export type AtLeastClaim = Extract<Claim, { kind: 'at-least' }>;
export type EnclosureClaim = Extract<Claim, { kind: 'enclosure' }>;
export type RotationClaim = Extract<Claim, { kind: 'rotation' }>;

/** Just below the area of Gerver's sofa. */
const ROTATION_AREA: Exact = '4439/2000';
const LARGEST_ROTATION = '89.9';
const LARGEST_AREA = 1000;

/** @throws InputError naming `field` unless this is a sensible area. */
function parseArea(given: Numeral, field: string, course: Course): Fraction {
  const largest = corridorOf(course).unitArea.mul(LARGEST_AREA);
  const area = parsePositive(given, field);
  if (area.gt(largest)) throw new InputError(`${field}: must be at most ${exactText(toExact(largest))}`);
  return area;
}

function rotationClaim(given: Numeral): RotationClaim {
  const degrees = parseDegrees(given, 'rotation');
  if (degrees.lte(0)) throw new InputError('rotation: must be above 0');
  if (degrees.gt(90)) throw new InputError("the claim is false: Gerver's sofa needs to rotate by only 90°");
  if (degrees.gt(LARGEST_ROTATION))
    throw new InputError(`rotation: this method reaches only angles up to ${LARGEST_ROTATION}°`);
  if (degrees.d > 10n ** 15n) throw new InputError('rotation: give at most 15 decimal places');
  return { kind: 'rotation', degrees: toExact(degrees), area: ROTATION_AREA };
}

type Upper = ({ area: Numeral } & Partial<Course>) | { rotation: Numeral };
type Lower = { atLeast: Numeral } & Partial<Course>;

/** @throws InputError if the claim is malformed, or contradicts a known sofa or a known bound. */
export function claimOf(theorem: Upper): AreaClaim | RotationClaim;
export function claimOf(theorem: Lower): AtLeastClaim;
export function claimOf(theorem: Upper | Lower): AreaClaim | RotationClaim | AtLeastClaim {
  if ('rotation' in theorem) return rotationClaim(theorem.rotation);
  const course = checkedCourse(theorem);
  if ('atLeast' in theorem) {
    const atLeast = parseArea(theorem.atLeast, 'atLeast', course);
    refuseAboveKnownBound(atLeast, course);
    return { kind: 'at-least', atLeast: toExact(atLeast), ...course };
  }
  const area = parseArea(theorem.area, 'area', course);
  refuseBelowKnownSofa(area, course);
  return { kind: 'area', area: toExact(area), ...course };
}
