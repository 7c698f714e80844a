import { corridorOf } from '../kernel/corridor/corridor';
import { decimalAbove, decimalBelow, type Exact, fromExact, toDouble } from '../kernel/exact/rational';
import { simplestAngleBetween } from '../kernel/problem/angle';
import { WAYS, type Way } from '../kernel/problem/problem';
import { betterWayOf } from '../search/sofa/model';
import { pointsNoun, pointText, type SweepPoint } from '../theorems/requests/sweep-point';
import { gapText, placesApart, placesInUnit } from './digits';
import { type Markup, markup, pointList } from './markup';
import { extentOf } from './polygon';
import { svgFile, WIDTH } from './svg-file';
import { ticks } from './ticks';

/** One point of a sweep. One that failed lacks a bound. */
export interface SweepRow extends SweepPoint {
  lowerBound?: Exact;
  upperBound?: Exact;
}

/** In a sweep that passes 90°, a row knows the way of its sofa. */
type Row = SweepRow & { sofaWay?: Way };

type PlottedRow = Row & { lowerBound: Exact; upperBound: Exact };

// In pixels.
const HEIGHT = 500;
const PLOT = { left: 76, right: WIDTH - 56, top: 30, bottom: HEIGHT - 62 };
const CHARACTER_WIDTH = 8.8;
const LINE_HEIGHT = 14;
/** Between two panels, for the names of the first one's curves. */
const GUTTER = 74;
const LEGEND_PITCH = 110;
/** A point's bend has nine places, and a triple cannot always come that close. */
const BEND_LEEWAY = 1e-6;

/** What a sweep may vary. */
interface Axis {
  key: 'bend' | 'exitWidth';
  name: string;
  unit: string;
  /** How far the axis goes beyond the first value and the last. */
  beyond(first: number, last: number): number;
}

const BEND: Axis = { key: 'bend', name: 'Bend', unit: '°', beyond: () => 2 };
const EXIT: Axis = {
  key: 'exitWidth',
  name: 'Exit width',
  unit: '',
  beyond: (first, last) => (last - first) / 30,
};

/** The axis of areas, which all panels share. */
interface AreaScale {
  y(area: number): number;
  levels: number[];
}

const isEnclosed = (row: SweepRow): row is PlottedRow =>
  row.lowerBound !== undefined && row.upperBound !== undefined;
const numberOf = (value: Exact): number => toDouble(fromExact(value));
const areaOf = ({ lowerBound, upperBound }: PlottedRow): number =>
  (numberOf(lowerBound) + numberOf(upperBound)) / 2;
const unitAreaOf = ({ width = '1' }: Partial<SweepPoint> = {}): number => Number(width) ** 2;
const valuesOn = ({ key }: Axis, rows: SweepRow[]): string[] =>
  [...new Set(rows.flatMap((row) => row[key] ?? []))].sort((a, b) => Number(a) - Number(b));

/** A result does not name its sofa's way, so this asks again what chose it. */
function withWay(row: SweepRow): Row {
  const degrees = Number(row.bend);
  if (!isEnclosed(row)) return row;
  if (row.way || degrees <= 90 + BEND_LEEWAY) return { ...row, sofaWay: row.way ?? 'forward' };
  const bend = simplestAngleBetween(degrees - BEND_LEEWAY, degrees + BEND_LEEWAY);
  return { ...row, sofaWay: betterWayOf(corridorOf({ ambidextrous: false, bend })) };
}

function waysLegend(rows: Row[]): Markup[] {
  return WAYS.filter((way) => rows.some(({ sofaWay }) => sofaWay === way)).map((way, index) => {
    const left = PLOT.left + LEGEND_PITCH * index;
    return markup`<circle class="key-dot ${way}" cx="${left + 4}" cy="${PLOT.top - 15}" r="4"/>
<text x="${left + 14}" y="${PLOT.top - 10}" font-size="14">${way}</text>\n`;
  });
}

/** A grid's areas may differ twentyfold, so they get a logarithmic scale. */
function areaScale(rows: SweepRow[], isGrid: boolean): AreaScale {
  const bounds = rows.filter(isEnclosed).flatMap((row) => [row.lowerBound, row.upperBound].map(numberOf));
  const [least, most] = extentOf(bounds.length > 0 ? bounds : [2 * unitAreaOf(rows[0])]);
  const between = (share: number) => PLOT.bottom - (PLOT.bottom - PLOT.top) * share;
  if (!isGrid) return { y: (area) => between(area / (1.1 * most)), levels: ticks(0, 1.1 * most, 9) };
  const [low, high] = [least / 1.08, most * 1.08];
  const decades = [0, 1, 2].map((above) => Math.floor(Math.log10(low)) + above);
  const round = decades.flatMap((decade) =>
    [1, 1.5, 2, 3, 5, 7].map((digits) => Number(`${digits}e${decade}`)),
  );
  return {
    y: (area) => between(Math.log(area / low) / Math.log(high / low)),
    levels: high > 4 * low ? round.filter((area) => area >= low && area <= high) : ticks(low, high, 9),
  };
}

/** Short enough for the margin, whatever the unit. */
const levelText = (area: number): string =>
  String(area).length > 5 ? area.toExponential().replace('+', '') : String(area);

function markOf(row: PlottedRow, at: number, { y }: AreaScale, radius: number): Markup {
  const [low, high] = [row.lowerBound, row.upperBound].map(numberOf);
  const unitArea = unitAreaOf(row);
  const places = placesInUnit(placesApart([[low / unitArea, high / unitArea]], 5) + 1, unitArea);
  return markup`<g class="enclosure${row.sofaWay && ` ${row.sofaWay}`}"><title>${pointText(row)}: from ${decimalBelow(row.lowerBound, places)} to ${decimalAbove(row.upperBound, places)}</title>
<line x1="${at}" x2="${at}" y1="${y(low)}" y2="${y(high)}"/><circle cx="${at}" cy="${y(areaOf(row))}" r="${radius}"/></g>\n`;
}

/** The areas against one axis, between two places. */
class Panel {
  private readonly from: number;
  private readonly to: number;
  private readonly enclosures: PlottedRow[];

  constructor(
    private readonly rows: SweepRow[],
    private readonly axis: Axis,
    private readonly scale: AreaScale,
    private readonly left = PLOT.left,
    private readonly right = PLOT.right,
  ) {
    const [first, last] = extentOf(rows.length > 0 ? valuesOn(axis, rows).map(Number) : [90]);
    this.from = first - axis.beyond(first, last);
    this.to = last + axis.beyond(first, last);
    this.enclosures = rows.filter(isEnclosed).sort((a, b) => this.xOf(a) - this.xOf(b));
  }

  /** The grid, the axis, and a cross for each point without a result. */
  frame(): Markup {
    const { left, right, axis, scale } = this;
    const levels = scale.levels.map(
      (area) =>
        markup`<line class="grid" x1="${left}" x2="${right}" y1="${scale.y(area)}" y2="${scale.y(area)}"/>\n`,
    );
    const uprights = ticks(this.from, this.to, Math.ceil((right - left) / 64)).map(
      (
        value,
      ) => markup`<line class="grid" x1="${this.x(value)}" x2="${this.x(value)}" y1="${PLOT.top}" y2="${PLOT.bottom}"/>
<text class="tick" x="${this.x(value)}" y="${PLOT.bottom + 24}" text-anchor="middle">${String(value)}${axis.unit}</text>\n`,
    );
    const crosses = this.rows
      .filter((row) => !isEnclosed(row))
      .map(
        (row) =>
          markup`<path class="failure" d="M${this.xOf(row) - 5},${PLOT.bottom - 5}l10,10m0,-10l-10,10"><title>${pointText(row)}: no result</title></path>\n`,
      );
    return markup`<g font-size="15">${levels}${uprights}
<text x="${(left + right) / 2}" y="${HEIGHT - 10}" text-anchor="middle">${axis.name}</text></g>\n${crosses}`;
  }

  /** One curve, with the lower bound beside each mark that has room. */
  curve(): Markup {
    let labelledUpTo = -Infinity;
    const labels = this.enclosures.map((row) => {
      // A label keeps clear of the curve, which rises with the exit width, and with the bend in reverse.
      const drop = this.axis === EXIT || row.sofaWay === 'reverse' ? 19 : -9;
      const text = decimalBelow(row.lowerBound, placesInUnit(3, unitAreaOf(row)));
      if (this.xOf(row) < labelledUpTo) return false;
      labelledUpTo = this.xOf(row) + CHARACTER_WIDTH * text.length;
      return markup`<text x="${this.xOf(row) + 4}" y="${this.scale.y(numberOf(row.upperBound)) + drop}" font-size="13">${text}</text>\n`;
    });
    return markup`${this.marks(this.enclosures, 4)}${labels}`;
  }

  /** A curve for each value on the other axis, with that value at its end if there is room. */
  curves(other: Axis): Markup {
    const values = valuesOn(other, this.rows);
    const named: number[] = [];
    const curves = values.map((value, index) => {
      const own = this.enclosures.filter((row) => row[other.key] === value);
      const end = own.at(-1);
      if (!end) return false;
      const y = this.scale.y(areaOf(end));
      const hasRoom = named.every((taken) => Math.abs(taken - y) >= LINE_HEIGHT);
      if (hasRoom) named.push(y);
      // From blue through purple to orange, at a lightness that suits both colour schemes.
      const hue = 235 + (185 * index) / (values.length - 1);
      const name = `${Number(Number(value).toPrecision(6))}${other.unit}`;
      return markup`<g class="series" color="oklch(62% 0.16 ${hue})">${this.marks(own, 3)}
${hasRoom && markup`<text x="${this.right + 6}" y="${y + 4.5}" font-size="13">${name}</text>`}</g>\n`;
    });
    return markup`${curves}<text class="tick" x="${this.right + 44}" y="${PLOT.top - 10}" font-size="14" text-anchor="end">A curve for each ${other.name.toLowerCase()}</text>\n`;
  }

  private marks(enclosures: PlottedRow[], radius: number): Markup {
    const centres = enclosures.map((row) => [this.xOf(row), this.scale.y(areaOf(row))]);
    return markup`<polyline class="guide" points="${pointList(centres)}"/>
${enclosures.map((row) => markOf(row, this.xOf(row), this.scale, radius))}`;
  }

  private x(value: number): number {
    return this.left + ((this.right - this.left) * (value - this.from)) / (this.to - this.from);
  }

  private xOf(row: SweepRow): number {
    return this.x(Number(row[this.axis.key]));
  }
}

/** What all the points have in common, where that is not the default. */
function fixedText([first]: SweepRow[], axes: Axis[]): string {
  if (!first?.width) return '';
  const arms = axes.includes(EXIT)
    ? `a first arm of width ${first.width}`
    : `arms of width ${[...new Set([first.width, first.exitWidth])].join(' and ')}`;
  return `, for ${axes.includes(BEND) ? '' : `a bend of ${first.bend}° and `}${arms}`;
}

function captionOf(rows: SweepRow[], axes: Axis[]): string {
  const enclosures = rows.filter(isEnclosed);
  const gaps = enclosures.map(({ lowerBound, upperBound }) =>
    fromExact(upperBound).sub(fromExact(lowerBound)),
  );
  const widest = gaps.sort((a, b) => a.compare(b)).at(-1);
  const against = axes.map(({ name }) => `the ${name.toLowerCase()}`).join(' and ');
  const noun = pointsNoun([rows[0] ?? {}]);
  return [
    widest
      ? `The largest area of a sofa against ${against}${fixedText(rows, axes)}${rows[0].way ? `, by the ${rows[0].way} way` : ''}. Each mark spans a proved enclosure, at most ${gapText(widest)} wide.`
      : `No ${noun} was enclosed.`,
    !rows[0]?.way &&
      enclosures.some(({ sofaWay }) => sofaWay) &&
      'Its colour is the way of the best sofa found.',
    enclosures.length > 1 && 'Nothing is proved between the marks.',
    enclosures.length < rows.length && `A cross is a ${noun} without a result.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function gridPanels(rows: SweepRow[], scale: AreaScale): Markup {
  const middle = (PLOT.left + PLOT.right) / 2;
  const byBend = new Panel(rows, BEND, scale, PLOT.left, middle - GUTTER / 2);
  const byExit = new Panel(rows, EXIT, scale, middle + GUTTER / 2, PLOT.right);
  return markup`${byBend.frame()}${byBend.curves(EXIT)}${byExit.frame()}${byExit.curves(BEND)}`;
}

/** An SVG file of the area against what the sweep varies: the bend, the exit width, or each in a panel. */
export function sweepChart(points: SweepRow[]): string {
  const varied = [BEND, EXIT].filter((axis) => valuesOn(axis, points).length > 1);
  const axes = varied.length > 0 ? varied : [BEND];
  const isGrid = axes.length > 1;
  const rows = !isGrid && points.some(({ bend }) => Number(bend) > 90) ? points.map(withWay) : points;
  const scale = areaScale(rows, isGrid);
  const only = new Panel(rows, axes[0], scale);
  const levels = scale.levels.map(
    (area) =>
      markup`<text class="tick" x="${PLOT.left - 8}" y="${scale.y(area) + 5}" text-anchor="end">${levelText(area)}</text>\n`,
  );
  const content = markup`<g font-size="15">${levels}
<text transform="translate(20,${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">Area${isGrid && ', on a logarithmic scale'}</text></g>
${isGrid ? gridPanels(rows, scale) : [only.frame(), only.curve(), waysLegend(rows)]}`;
  const description = [
    rows[0]?.width ? 'Areas are in the square of the widths’ unit.' : 'The corridor has width 1.',
    isGrid ? 'Both panels show the same enclosures.' : 'A label is the lower bound, rounded down.',
  ];
  return svgFile({ height: HEIGHT, content }, captionOf(rows, axes), description.join(' '));
}
