import { decimalAbove, decimalBelow, type Exact, fromExact, toDouble } from '../kernel/exact/rational';
import { gapText, placesApart } from './digits';
import { markup, pointList } from './markup';
import { extentOf } from './polygon';
import { svgFile, WIDTH } from './svg-file';
import { ticks } from './ticks';

/** One bend of a sweep. One that failed lacks a bound. */
export interface SweepRow {
  degrees: number;
  lowerBound?: Exact;
  upperBound?: Exact;
}

type Enclosure = Required<SweepRow>;

// In pixels.
const HEIGHT = 500;
const PLOT = { left: 76, right: WIDTH - 56, top: 30, bottom: HEIGHT - 62 };
const LABEL_WIDTH = 44;
/** The axis goes this many degrees beyond the first and the last bend. */
const BEYOND = 2;

const isEnclosed = (row: SweepRow): row is Enclosure =>
  row.lowerBound !== undefined && row.upperBound !== undefined;
const numberOf = (value: Exact): number => toDouble(fromExact(value));

function captionOf(enclosures: Enclosure[], failures: number): string {
  const widths = enclosures.map(({ lowerBound, upperBound }) =>
    fromExact(upperBound).sub(fromExact(lowerBound)),
  );
  const widest = widths.sort((a, b) => a.compare(b)).at(-1);
  return [
    widest
      ? `The largest area of a sofa against the bend. Each mark spans a proved enclosure, at most ${gapText(widest)} wide.`
      : 'No bend was enclosed.',
    enclosures.length > 1 && 'Nothing is proved between the marks.',
    failures > 0 && 'A cross is a bend without a result.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** An SVG file of the area against the bend. */
export function sweepChart(rows: SweepRow[]): string {
  const enclosures = rows.filter(isEnclosed).sort((a, b) => a.degrees - b.degrees);
  const failures = rows.filter((row) => !isEnclosed(row));
  const [first, last] = extentOf(rows.length > 0 ? rows.map(({ degrees }) => degrees) : [90]);
  const [from, to] = [first - BEYOND, last + BEYOND];
  const highest = 1.1 * Math.max(2, ...enclosures.map(({ upperBound }) => numberOf(upperBound)));
  const x = (degrees: number) => PLOT.left + ((PLOT.right - PLOT.left) * (degrees - from)) / (to - from);
  const y = (area: number) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * area) / highest;
  const centreOf = ({ degrees, lowerBound, upperBound }: Enclosure) => [
    x(degrees),
    y((numberOf(lowerBound) + numberOf(upperBound)) / 2),
  ];

  const levels = ticks(0, highest, 9).map(
    (area) => markup`<line class="grid" x1="${PLOT.left}" x2="${PLOT.right}" y1="${y(area)}" y2="${y(area)}"/>
<text class="tick" x="${PLOT.left - 10}" y="${y(area) + 5}" text-anchor="end">${String(area)}</text>\n`,
  );
  const uprights = ticks(from, to, 12).map(
    (
      degrees,
    ) => markup`<line class="grid" x1="${x(degrees)}" x2="${x(degrees)}" y1="${PLOT.top}" y2="${PLOT.bottom}"/>
<text class="tick" x="${x(degrees)}" y="${PLOT.bottom + 24}" text-anchor="middle">${String(degrees)}°</text>\n`,
  );
  let labelledUpTo = -Infinity;
  const marks = enclosures.map((row) => {
    const [at, middle] = centreOf(row);
    const [low, high] = [row.lowerBound, row.upperBound].map((bound) => y(numberOf(bound)));
    const places = placesApart([[numberOf(row.lowerBound), numberOf(row.upperBound)]], 5) + 1;
    const hasRoom = at >= labelledUpTo;
    if (hasRoom) labelledUpTo = at + LABEL_WIDTH;
    // The curve falls, so a label above and to the right is clear of it.
    return markup`<g class="enclosure"><title>${String(row.degrees)}°: from ${decimalBelow(row.lowerBound, places)} to ${decimalAbove(row.upperBound, places)}</title>
<line x1="${at}" x2="${at}" y1="${low}" y2="${high}"/><circle cx="${at}" cy="${middle}" r="4"/></g>
${hasRoom && markup`<text x="${at + 4}" y="${high - 9}" font-size="13">${decimalBelow(row.lowerBound, 3)}</text>`}\n`;
  });
  const crosses = failures.map(
    ({ degrees }) =>
      markup`<path class="failure" d="M${x(degrees) - 5},${PLOT.bottom - 5}l10,10m0,-10l-10,10"><title>${String(degrees)}°: no result</title></path>\n`,
  );
  const content = markup`<g font-size="15">${levels}${uprights}
<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 10}" text-anchor="middle">Bend</text>
<text transform="translate(26,${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">Area</text></g>
<polyline class="guide" points="${pointList(enclosures.map(centreOf))}"/>
${marks}${crosses}`;
  const description = 'The corridor has width 1. A label is the lower bound, rounded down.';
  return svgFile({ height: HEIGHT, content }, captionOf(enclosures, failures.length), description);
}
