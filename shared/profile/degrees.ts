import type { Fraction } from '../kernel/exact/fraction';
import { quote } from '../kernel/quote';
import { InputError } from './errors';
import { type ListKind, parseList, type TypedList } from './list';
import { MAX_NUMBER_LENGTH, parseRational } from './number';

/** Keyboards offer the ordinal sign and the ring in place of the degree sign. */
const DEGREES = /(?:[°º˚]|deg(?:rees?)?)$/i;
const RADIANS = /rad(?:ian)?s?$/i;
/** A multiple of π, in radians. */
const OF_PI = /^(?:(\d{1,9}(?:\.\d{1,20})?) ?\*? ?)?(?:pi|π)(?: ?\/ ?([1-9]\d{0,8}))?$/i;

const DEGREES_PER_RADIAN = parseRational('57.295779513082320876798154814105', 'radian');
/** Radians become degrees with this many places: fewer than a double has, so that its π/3 is 60°. */
const PLACES = 12;

interface Reading {
  degrees: Fraction;
  /** Whether it came from radians that are no multiple of π. */
  isRough: boolean;
}

/** @param inRadians The unit of a bare number. */
function readingOf(input: string | number, field: string, inRadians = false): Reading {
  const text = String(input).trim();
  const number = text.replace(RADIANS, '').trim();
  const ofPi = OF_PI.exec(number);
  if (ofPi)
    return {
      degrees: parseRational(ofPi[1] ?? 1, field)
        .mul(180)
        .div(ofPi[2] ?? 1),
      isRough: false,
    };
  const isRough = RADIANS.test(text) || (inRadians && !DEGREES.test(text));
  try {
    const value = parseRational(isRough ? number : text.replace(DEGREES, ''), field);
    return { degrees: isRough ? value.mul(DEGREES_PER_RADIAN) : value, isRough };
  } catch (error) {
    if (text.length > MAX_NUMBER_LENGTH) throw error;
    throw new InputError(
      `${field}: ${quote(text)} is not an angle; write degrees, such as 30 or 22.5°, or radians, such as 0.5rad or pi/6`,
    );
  }
}

const tidied = ({ degrees, isRough }: Reading): Fraction => (isRough ? degrees.round(PLACES) : degrees);

/**
 * Reads 80, "80°", "80 deg", "45/2", "pi/3" or "2π/5" exactly, as degrees, and "0.5rad" to 12 places.
 * @throws InputError naming `field` if the text is no such angle.
 */
export const parseDegrees = (input: string | number, field: string): Fraction =>
  tidied(readingOf(input, field));

/** Up to π/2, as users round it. */
const mayBeRadians = (value: number): boolean => value > 0 && value <= 1.6;

/**
 * A warning if all the numbers that were typed without a unit would suit as radians.
 * @param given Angles, and texts of angles and ranges, that have been read without fault.
 */
export function radiansWarnings(given: unknown[], field: string): string[] {
  const largest = given
    .flatMap((item) => (typeof item === 'string' || typeof item === 'number' ? [String(item)] : []))
    .filter((text) => !text.includes('('))
    .flatMap((text) => text.split(','))
    .filter((item) => /^[\d\s.:/e+-]+$/i.test(item) && item.trim() !== '')
    .flatMap((item) => item.split(':').slice(0, 2))
    .reduce((most, number) => Math.max(most, parseRational(number, field).valueOf()), 0);
  if (!mayBeRadians(largest)) return [];
  return [
    `${field}: ${largest} looks like radians, but is read as degrees; write ${largest}rad for radians, or ${largest}deg to confirm`,
  ];
}

/**
 * Reads a list of degrees and ranges, such as "15:30:5,45", exactly. In "0.1:1.5:0.1rad" all three are
 * radians.
 * @throws InputError naming `field`, also if they come to more than `most` angles.
 */
export function parseDegreeList(given: TypedList, field: string, most: number): Fraction[] {
  const read: ListKind['read'] = (parts) => {
    const inRadians = parts.some((part) => RADIANS.test(String(part).trim()));
    const readings = parts.map((part) => readingOf(part, field, inRadians));
    const isRough = readings.some((reading) => reading.isRough);
    return {
      values: readings.map(({ degrees }) => degrees),
      tidy: (degrees) => tidied({ degrees, isRough }),
    };
  };
  return parseList(given, { plural: 'angles', example: '15:90:5', read }, field, most);
}
