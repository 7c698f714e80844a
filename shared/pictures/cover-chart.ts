import { placesApart, rangeText } from './digits';
import { type Markup, markup } from './markup';
import { ticks } from './ticks';

/** A range of final angles, in degrees. */
export interface CoverPart {
  name: string;
  from: number;
  to: number;
  /** It needs no search. */
  isFree?: boolean;
}

const ROW = 38;
// In percent of the width.
const THINNEST_BAR = 0.3;
const LABEL_ROOM = 80;

/** The decimal places that tell each part's ends apart, and from the full turn. */
export function coverPlaces(parts: CoverPart[], fullTurn: number): number {
  return placesApart(
    parts.flatMap(({ from, to }) => [[from, to] as const, [to, fullTurn] as const]),
    2,
  );
}

/** One bar for each part, over the final angles up to the full turn, and perhaps one marked angle. */
export function coverChart(
  parts: CoverPart[],
  fullTurn: number,
  mark?: { degrees: number; name: string },
): Markup {
  const places = coverPlaces(parts, fullTurn);
  // The lemmas crowd below the full turn, so the axis leaves out most of the part that needs none.
  const first = Math.min(
    mark?.degrees ?? fullTurn,
    ...parts.map(({ from, to, isFree }) => (isFree && from === 0 && to < fullTurn ? to : from)),
  );
  const start = Math.max(0, first - (fullTurn - first) / 4);
  const percent = (degrees: number) => (100 * Math.max(0, degrees - start)) / (fullTurn - start);
  const height = ROW * parts.length + (mark ? 28 : 6);
  const upright = (kind: string, degrees: number) =>
    markup`<line class="${kind}" x1="${percent(degrees)}%" x2="${percent(degrees)}%" y2="${height}"/>`;
  const axis = ticks(start, fullTurn + 1e-6, 9).map(
    (degrees) =>
      markup`${upright('grid', degrees)}<text class="tick" x="${percent(degrees)}%" y="${height + 18}" text-anchor="middle">${String(degrees)}°</text>`,
  );
  const bars = parts.map((part, row) => {
    const width = Math.max(THINNEST_BAR, percent(part.to) - percent(part.from));
    const [labelAt, anchor] =
      percent(part.to) > 50
        ? [Math.max(LABEL_ROOM, percent(part.to)), 'end']
        : [Math.min(percent(part.from), 100 - LABEL_ROOM), 'start'];
    return markup`<rect class="bar ${part.isFree ? 'free' : 'upper'}" x="${percent(part.from)}%" y="${ROW * row + 21}" width="${width}%" height="13" rx="2"/>
<text class="label" x="${labelAt}%" y="${ROW * row + 15}" text-anchor="${anchor}">${part.name}: ${rangeText(part.from, part.to, places)}</text>\n`;
  });
  return markup`<div class="chart"><svg height="${height}" role="img" aria-label="The cover of final angles">
${axis}${mark && upright('published', mark.degrees)}${bars}
${mark && markup`<text class="label" x="${percent(mark.degrees)}%" dx="-6" y="${height - 8}" text-anchor="end">${mark.name}</text>`}
</svg></div>`;
}
