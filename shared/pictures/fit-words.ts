// Whether a polygon fits, in plain words. Each figure is rounded so that its sentence stays true.

import type { Fraction } from '../kernel/exact/fraction';
import { fromExact, roundedDown, roundedUp, toDouble, toExact } from '../kernel/exact/rational';
import { decimalText } from '../profile/decimals';
import type { FitView } from './fit-view';
import type { Answer } from './page';
import { centred } from './polygon';
import type { Sticking } from './sticking';
import { bendWords } from './words';

/** Significant digits. A width has those that an enclosure within 10⁻⁶ settles; a scale has more. */
const DIGITS = { width: 7, scale: 10 };

const textOf = (value: Fraction, round: typeof roundedUp, digits = DIGITS.scale): string =>
  decimalText(toExact(round(value, Math.max(0, digits - 1 - Math.floor(Math.log10(toDouble(value)))))));

export const scaleTexts = ({ claim }: FitView): [atLeast: string, atMost: string] => [
  textOf(fromExact(claim.scaleAtLeast), roundedDown),
  textOf(fromExact(claim.scaleAtMost), roundedUp),
];

function widthWords([entry, exit]: string[]): string {
  return entry === exit ? `a width of ${entry}` : `widths of ${entry} and ${exit}`;
}

/** The corridor in which the polygon at its own size is as the polygon at this scale is in the given one. */
const widthsFor = ({ corridor }: FitView, scale: Fraction, round: typeof roundedUp): string =>
  widthWords(corridor.widths.map((width) => textOf(width.div(scale), round, DIGITS.width)));

function corridorWords({ claim, corridor }: FitView): string {
  const widths = widthWords(corridor.widths.map((width) => decimalText(toExact(width))));
  const hand = claim.mirrored ? 'left' : 'right';
  if (corridor.kind === 'ambidextrous') return `a right angle to either side, with ${widths}`;
  if (corridor.kind === 'z')
    return `a Z-shaped corridor that turns ${claim.mirrored ? 'right' : 'left'} first, with ${widths}`;
  return `a bend of ${bendWords(corridor)} to the ${hand}, with ${widths}`;
}

const FIGURES = { fits: 'It fits', stuck: 'It is stuck', borderline: 'It is borderline' };

export const fitAnswer = (view: FitView): Answer => ({
  subject: `This outline and ${corridorWords(view)}`,
  figure: FIGURES[view.status],
});

const proviso = ({ corridor }: FitView): string =>
  corridor.kind === 'z' ? ' That is for corners so far apart that it meets one at a time.' : '';

export function verdictText(view: FitView): string {
  const [atLeast, atMost] = scaleTexts(view);
  const verdict = {
    fits: 'The outline gets through at its own size.',
    stuck: 'No motion at all gets the outline through at its own size.',
    borderline: 'At its own size the outline is so close to the limit that the proof does not tell.',
  }[view.status];
  return `${verdict} The largest scale at which it gets through lies between ${atLeast} and ${atMost}.${proviso(view)}`;
}

export function fitCaption(view: FitView): string {
  const [atLeast, atMost] = scaleTexts(view);
  return `${FIGURES[view.status]}. For ${corridorWords(view)}, the outline’s largest scale is from ${atLeast} to ${atMost}.${proviso(view)}`;
}

export function widthsAdvice(view: FitView): string {
  const enough = widthsFor(view, fromExact(view.claim.scaleAtLeast), roundedUp);
  const tooLittle = widthsFor(view, fromExact(view.claim.scaleAtMost), roundedDown);
  return `It would ${view.status === 'fits' ? 'still ' : ''}get through with ${enough}, but not with ${tooLittle}.`;
}

export const sizeWords = (view: FitView): string =>
  view.status === 'fits' ? 'at its own size' : `shrunk to the scale ${scaleTexts(view)[0]}`;

export function stickingText({ fit, unit }: FitView, { place, degrees, point }: Sticking): string {
  const places = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(unit * centred(fit.vertices).size))));
  const [x, y] = point.map((coordinate) => Number(coordinate.toFixed(places)));
  const angle = Math.round(Math.abs(degrees));
  const turned = angle > 0 ? `, turned by about ${angle}° ${degrees > 0 ? 'counter' : ''}clockwise` : '';
  return `At its own size, and on the best route, the outline sticks ${place}${turned}. Pushed against the outer walls, it still crosses an inner one, most of all at its point near (${x}, ${y}).`;
}
