// What a valid certificate says, in the words of docs/certificate.md.

import { createHash } from 'node:crypto';
import { type Corridor, type CorridorKind, corridorOf, SHORTEST_Z } from '../corridor/corridor';
import { type Exact, exactText } from '../exact/rational';
import type { Claim, FitClaim, Header } from '../format/header';
import { degreesOf, isObtuse } from '../problem/angle';
import { problemText } from '../problem/problem';
import { PUBLISHED } from './published';

export interface Conclusion {
  statement: string;
  /** On the largest area of a sofa, or on G, where the claim has them. */
  lowerBound?: Exact;
  upperBound?: Exact;
  /** On the largest scale at which the polygon of a fit gets through. */
  scaleAtLeast?: Exact;
  scaleAtMost?: Exact;
  /** What the statement rests on that is not proved in docs/. */
  assumptions: string[];
}

function bendText({ bend, course }: Corridor): string {
  if (course.bendDegrees) return `${exactText(course.bendDegrees)}°`;
  if (!course.bend) return '90°';
  const arcsine = `${isObtuse(bend) ? '180° − ' : ''}arcsin(${bend[0]}/${bend[2]})`;
  return `${arcsine} ≈ ${Number(degreesOf(bend).toFixed(8))}°`;
}

/** The widths as they were given, after a space; or nothing. */
export function widthsText({ course: { entryWidth, exitWidth } }: Corridor): string {
  const entry = exactText(entryWidth ?? '1');
  if (exitWidth) return ` from an arm of width ${entry} into one of width ${exactText(exitWidth)}`;
  return entryWidth ? ` in a corridor of width ${entry}` : '';
}

const roundBend = (corridor: Corridor): string =>
  `sofa that gets round a bend of ${bendText(corridor)}${widthsText(corridor)}`;

function zText({ course: { entryWidth } }: Corridor, lengths: 'some' | 'every'): string {
  const scaled = entryWidth ? `, scaled to width ${exactText(entryWidth)},` : '';
  return `the Z-shaped corridor Z_D${scaled} for ${lengths} D ≥ ${SHORTEST_Z}`;
}

/**
 * The sofas of a corridor. In the Z-shaped one an upper bound holds for each D, and one sofa serves for all.
 */
const SOFAS: Record<CorridorKind, (corridor: Corridor, lengths: 'some' | 'every') => string> = {
  rightAngle: (corridor) => (widthsText(corridor) ? roundBend(corridor) : 'moving sofa'),
  bend: roundBend,
  sharpBend: (corridor) =>
    roundBend(corridor) + (corridor.course.way ? ` by the ${corridor.course.way} way` : ''),
  unequalArms: roundBend,
  ambidextrous: (corridor) => `ambidextrous sofa${widthsText(corridor)}`,
  z: (corridor, lengths) => `sofa that passes ${zText(corridor, lengths)}`,
};

const sofaText = (corridor: Corridor, lengths: 'some' | 'every'): string =>
  SOFAS[corridor.kind](corridor, lengths);

const MOST_LISTED_VERTICES = 8;

function polygonText(outline: string): string {
  const vertices = outline.split(',');
  if (vertices.length <= MOST_LISTED_VERTICES) return `The polygon (${vertices.join(', ')})`;
  const hash = createHash('sha256').update(outline).digest('hex');
  return `The polygon of ${vertices.length} vertices whose outline has the SHA-256 ${hash}`;
}

function getsThroughText(corridor: Corridor, mirrored = false): string {
  if (corridor.kind === 'z')
    return `passes ${mirrored ? 'the mirror image of ' : ''}${zText(corridor, 'every')}`;
  if (corridor.kind === 'ambidextrous') return `turns either way from one start${widthsText(corridor)}`;
  const hand = mirrored ? 'left' : 'right';
  return `gets round a bend of ${bendText(corridor)} to the ${hand}${widthsText(corridor)}`;
}

function fitText(claim: FitClaim): string {
  const corridor = corridorOf(claim);
  const stuck = `scale of ${exactText(claim.scaleAtMost)} or more`;
  return [
    polygonText(claim.outline),
    getsThroughText(corridor, claim.mirrored),
    `at every scale up to ${exactText(claim.scaleAtLeast)},`,
    corridor.kind === 'z'
      ? `and for no such D at any ${stuck} at which it lies in a disc of a diameter below D − 1 widths.`
      : `and at no ${stuck}.`,
  ].join(' ');
}

export function theoremText(claim: Exclude<Claim, { kind: 'bound' }>): string {
  if (claim.kind === 'fit') return fitText(claim);
  if (claim.kind === 'rotation') {
    const [area, degrees] = [exactText(claim.area), exactText(claim.degrees)];
    return `Every moving sofa of area above ${area}, and so every largest one, rotates by at least ${degrees}°.`;
  }
  const corridor = corridorOf(claim);
  const sentences = [
    'atLeast' in claim && `Some ${sofaText(corridor, 'every')} has area ≥ ${exactText(claim.atLeast)}.`,
    'area' in claim && `Every ${sofaText(corridor, 'some')} has area ≤ ${exactText(claim.area)}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

const GERVER = `A moving sofa of area ${PUBLISHED.gerver}… exists (Gerver 1992).`;

/** What a header says, once its claim is checked and its sections are proved. */
export function conclusionOf({ claim, lemmas }: Header): Conclusion {
  if (claim.kind === 'bound') {
    const [{ problem, bound }] = lemmas;
    return { statement: `${problemText(problem)} ≤ ${exactText(bound)}`, upperBound: bound, assumptions: [] };
  }
  return {
    statement: theoremText(claim),
    ...('atLeast' in claim && { lowerBound: claim.atLeast }),
    ...((claim.kind === 'area' || claim.kind === 'enclosure') && { upperBound: claim.area }),
    ...(claim.kind === 'fit' && { scaleAtLeast: claim.scaleAtLeast, scaleAtMost: claim.scaleAtMost }),
    assumptions: claim.kind === 'rotation' ? [GERVER] : [],
  };
}
