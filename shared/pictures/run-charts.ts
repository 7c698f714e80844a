import { type Markup, markup, pointList } from './markup';
import { extentOf } from './polygon';
import { ticks } from './ticks';

// The charts of a cloud run's page. They share one axis of time, so that each can be read against the others.

const TIME_UNITS = [
  { name: 'h', seconds: 3600 },
  { name: 'min', seconds: 60 },
  { name: 's', seconds: 1 },
];
const PADDING = 10;
const LANE = { most: 22, least: 1, gapShare: 0.18 };
const LANES_HEIGHT = 300;
/** Of the chart's width, in percent, so that the briefest worker can be seen. */
const NARROWEST_BAR = 0.15;

export interface Series {
  /** Its class in the page's style. */
  kind: string;
  name: string;
  points: { seconds: number; value: number }[];
}

export interface Bar {
  kind: string;
  from: number;
  seconds: number;
  title: string;
}

export const legend = (keys: Pick<Series, 'kind' | 'name'>[]): Markup =>
  markup`<ul class="legend">
${keys.map(({ kind, name }) => markup`<li><span class="key ${kind}"></span>${name}</li>`)}</ul>`;

function frame(label: string, duration: number, height: number, content: Markup): Markup {
  const unit = TIME_UNITS.find(({ seconds }) => duration >= 3 * seconds) ?? TIME_UNITS[2];
  const times = ticks(0, duration / unit.seconds, 6).map((count) => {
    const x = (100 * count * unit.seconds) / duration;
    return markup`<line class="grid" x1="${x}%" x2="${x}%" y2="${height}"/>
<text class="tick" x="${x}%" y="${height + 18}" text-anchor="middle">${String(count)} ${unit.name}</text>`;
  });
  return markup`<div class="chart"><svg height="${height}" role="img" aria-label="${label}">${times}
<line class="grid" x2="100%" y1="${height}" y2="${height}"/>${content}</svg></div>`;
}

/** A value holds until the next is known, so each curve is a staircase. Amounts are shaded down to 0. */
export function stairsChart(
  series: Series[],
  duration: number,
  { height, isAmount = false }: { height: number; isAmount?: boolean },
): Markup {
  const values = series.flatMap(({ points }) => points.map(({ value }) => value));
  const [least, most] = extentOf(isAmount ? [0, ...values] : values);
  const room = most > least ? (most - least) / 20 : 1;
  const [bottom, top] = [isAmount ? 0 : least - room, most + room];
  const y = (value: number) => height - ((height - PADDING) * (value - bottom)) / (top - bottom);
  const isWhole = values.every(Number.isInteger);
  const marks = ticks(bottom, top, Math.round(height / 24))
    .filter((value) => !isWhole || Number.isInteger(value))
    .map(
      (value) => markup`<line class="grid" x2="100%" y1="${y(value)}" y2="${y(value)}"/>
<text class="tick" x="-8" y="${y(value) + 4}" text-anchor="end">${String(value)}</text>`,
    );
  const curves = series.map(({ kind, points }) => {
    const corners = points.flatMap(({ seconds, value }, index) =>
      [seconds, points[index + 1]?.seconds ?? duration].map((at) => [(100 * at) / duration, y(value)]),
    );
    const below = isAmount && pointList([[corners[0][0], height], ...corners, [100, height]]);
    return markup`${below && markup`<polygon class="shade ${kind}" points="${below}"/>`}
<polyline class="curve ${kind}" points="${pointList(corners)}"/>`;
  });
  const label = `${series.map(({ name }) => name).join(' and ')} against time`;
  const plot = markup`${marks}<svg viewBox="0 0 100 ${height}" preserveAspectRatio="none">${curves}</svg>`;
  return frame(label, duration, height, plot);
}

/** Bars in the order of their starts, each in the first lane that is free. */
export function lanesChart(bars: Bar[], duration: number): Markup {
  const freeAt: number[] = [];
  const lanes = bars.map(({ from, seconds }) => {
    const free = freeAt.findIndex((time) => time <= from);
    const lane = free < 0 ? freeAt.length : free;
    freeAt[lane] = from + seconds;
    return lane;
  });
  const step = Math.max(LANE.least, Math.min(LANE.most, LANES_HEIGHT / freeAt.length));
  const height = step * freeAt.length + 2 * PADDING;
  const drawn = bars.map(({ kind, from, seconds, title }, index) => {
    const width = Math.max(NARROWEST_BAR, (100 * seconds) / duration);
    const y = height - PADDING - step * (lanes[index] + 1);
    return markup`<rect class="bar ${kind}" x="${(100 * from) / duration}%" y="${y}" width="${width}%"
height="${step * (1 - LANE.gapShare)}"><title>${title}</title></rect>`;
  });
  return frame('What each worker did, against time', duration, height, markup`${drawn}`);
}
