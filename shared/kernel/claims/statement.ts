// What a valid certificate says, in the words of docs/certificate.md.

import { type Corridor, type CorridorKind, corridorOf, SHORTEST_Z } from '../corridor/corridor';
import { type Exact, exactText } from '../exact/rational';
import type { Claim, Header } from '../format/header';
import { degreesOf, isObtuse } from '../problem/angle';
import { problemText } from '../problem/problem';
import { PUBLISHED } from './published';

export interface Conclusion {
  statement: string;
  /** On the largest area of a sofa, or on G, where the claim has them. */
  lowerBound?: Exact;
  upperBound?: Exact;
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
  z({ course: { entryWidth } }, lengths) {
    const scaled = entryWidth ? `, scaled to width ${exactText(entryWidth)},` : '';
    return `sofa that passes the Z-shaped corridor Z_D${scaled} for ${lengths} D ≥ ${SHORTEST_Z}`;
  },
};

const sofaText = (corridor: Corridor, lengths: 'some' | 'every'): string =>
  SOFAS[corridor.kind](corridor, lengths);

export function theoremText(claim: Exclude<Claim, { kind: 'bound' }>): string {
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
    assumptions: claim.kind === 'rotation' ? [GERVER] : [],
  };
}
