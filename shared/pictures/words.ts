import type { Corridor } from '../kernel/corridor/corridor';
import { exactText, toExact } from '../kernel/exact/rational';
import type { Lemma } from '../kernel/format/header';
import { compareAngles, degreesOf, type Triple } from '../kernel/problem/angle';
import {
  fullTurnOf,
  hallwayCount,
  hasButterfly,
  isSharp,
  type Problem,
  problemText,
  wayOf,
} from '../kernel/problem/problem';
import { decimalText } from '../profile/decimals';
import { placesApart } from './digits';

export const countText = (count: number): string => count.toLocaleString('en-US');

const degreesText = (degrees: number, places: number): string => `${Number(degrees.toFixed(places))}°`;

export function bendText(bend: Triple): string {
  return `about ${degreesText(degreesOf(bend), placesApart([[degreesOf(bend), 90]], 3))}`;
}

/** A corridor's bend: exact where it is a right angle or was given in degrees. */
export function bendWords({ course: { bend, bendDegrees } }: Corridor): string {
  if (bendDegrees) return `${exactText(bendDegrees)}°`;
  return bend ? bendText(bend) : '90°';
}

/** Its ends read differently from each other, and from the problem's full turn. */
function spanText(angles: Triple[], problem: Problem): string {
  const sorted = angles.toSorted(compareAngles);
  const [from, to, fullTurn] = [sorted[0], sorted[sorted.length - 1], fullTurnOf(problem)].map(degreesOf);
  const places = placesApart(
    [
      [from, to],
      [to, fullTurn],
    ],
    3,
  );
  if (from === to) return `of about ${degreesText(to, places)}`;
  return `from about ${degreesText(from, places)} to ${degreesText(to, places)}`;
}

export const isWiderFirst = ({ widths: [entry, exit] }: Corridor): boolean => entry.gt(exit);

/** How the corridor of the lemmas differs from the user's, if it does. */
export function standardCorridorText(corridor: Corridor): string | undefined {
  const { unitArea, exitWidth } = corridor;
  const changes = [
    isWiderFirst(corridor) && 'taken in reverse',
    !unitArea.equals(1) && `scaled to ${exitWidth.gt(1) ? 'a narrower arm of ' : ''}width 1`,
  ].filter(Boolean);
  if (changes.length === 0) return undefined;
  const factor = unitArea.equals(1) ? '' : `: multiply their areas by ${decimalText(toExact(unitArea))}`;
  return `the lemmas are for the corridor ${changes.join(' and ')}${factor}`;
}

const exitWidthText = ({ exitWidth }: Problem): string | undefined =>
  exitWidth && `a second arm of width ${exactText(exitWidth)}`;

/** A statement for a place that has no subscripts. */
export const withoutSubscripts = (statement: string): string =>
  statement.replace(/Z_D for (some|every)/g, 'of $1 height');

/** What a lemma proves. A ridge lemma asks more of a shape than G does, so it is no bound on G. */
export function lemmaText({ problem, method, bound }: Lemma): string {
  if (method !== 'ridge') return `${problemText(problem)} ≤ ${exactText(bound)}`;
  const { angles, mirroredAngles, final, bend } = problem;
  const lastArm = isSharp(problem) ? 'the last arm for some final angle' : 'the butterfly of final angles';
  const conditions = [
    'the strip',
    angles.length > 0 && `a hallway of every angle ${spanText(angles, problem)}`,
    mirroredAngles.length > 0 && `a mirrored one of every angle ${spanText(mirroredAngles, problem)}`,
    hasButterfly(problem) && `${lastArm} ${spanText([final.min, final.max], problem)}`,
  ].filter((condition) => condition !== false);
  const atBend = bend ? `, at a bend of ${bendText(bend)}` : '';
  const withExit = problem.exitWidth ? `, with ${exitWidthText(problem)}` : '';
  const byWay = isSharp(problem) ? `, by the ${wayOf(problem)} way` : '';
  return `area ≤ ${exactText(bound)} for each connected shape that fits ${new Intl.ListFormat('en-GB').format(conditions)}${atBend}${withExit}${byWay}`;
}

export function hallwayCountText({ angles, mirroredAngles }: Problem): string {
  const mirrored = mirroredAngles.length > 0 ? ` + ${countText(mirroredAngles.length)} mirrored` : '';
  return countText(angles.length) + mirrored;
}

/** A problem in a few words. A bound on G is false without its corner and final angles, so it names them. */
export function problemWords(problem: Problem): string {
  const { angles, mirroredAngles, bend, final } = problem;
  const mirrored = mirroredAngles.length > 0 ? ` plain and ${countText(mirroredAngles.length)} mirrored` : '';
  return [
    hallwayCount(problem) > 1 ? `these ${countText(angles.length)}${mirrored} hallways` : 'this hallway',
    bend && ` with a bend of ${bendText(bend)}`,
    problem.exitWidth && ` ${bend ? 'and' : 'with'} ${exitWidthText(problem)}`,
    hasButterfly(problem) && ` and final angles ${spanText([final.min, final.max], problem)}`,
  ]
    .filter(Boolean)
    .join('');
}
