import type { Fraction } from '../kernel/exact/fraction';
import { toDouble } from '../kernel/exact/rational';
import type { Sample } from '../kernel/format/header';
import { type Markup, markup, pointList } from './markup';
import { extentOf } from './polygon';
import { spread } from './thin';
import { roundestIn, ticks } from './ticks';

const HEIGHT = 280;
const PADDING = 12;
const LEVELS = 6;
const MOST_SAMPLES = 500;
const [SHORTEST_SECONDS, LONGEST_SECONDS] = [1e-3, 1e10];
const HIGHEST_AREA = 1e6;
/** A history holds eight digits of each bound. */
const FINEST_GAP = 1e-7;
const TIME_UNITS = [
  { name: 'h', seconds: 3600 },
  { name: 'min', seconds: 60 },
  { name: 's', seconds: 1 },
  { name: 'ms', seconds: 1e-3 },
];

/** A published figure, drawn as a dashed line. */
export interface Level {
  side: 'upper' | 'lower';
  area: Fraction;
  /** Whose it is. */
  by: string;
  name: string;
}

const plausibleArea = (area: number): number => Math.min(Math.max(area, 0), HIGHEST_AREA);

/** A certificate's history is not checked, so it may hold anything. */
export function plausibleSamples(history: Sample[]): Sample[] {
  const timed = history.filter(({ seconds }) => seconds >= 0 && seconds <= LONGEST_SECONDS);
  return spread(
    timed.sort((a, b) => a.seconds - b.seconds),
    MOST_SAMPLES,
  );
}

/**
 * An axis that holds all these areas. It is even between the checked bounds, and logarithmic far from them.
 */
function areaAxis(areas: number[], checked: { lower: number; upper: number }) {
  const [lower, upper] = [checked.lower, checked.upper].map(plausibleArea);
  const middle = (lower + upper) / 2;
  const gap = Math.max(FINEST_GAP, upper - lower);
  const stretched = (area: number) => Math.asinh((plausibleArea(area) - middle) / gap);
  const [bottom, top] = extentOf([middle - gap, middle + gap, ...areas].map(stretched));
  const areaAt = (share: number) => middle + gap * Math.sinh(bottom + share * (top - bottom));
  return {
    y: (area: number) => PADDING + ((HEIGHT - 2 * PADDING) * (top - stretched(area))) / (top - bottom),
    marks: Array.from({ length: LEVELS }, (_, level) =>
      roundestIn(areaAt((level + 0.2) / LEVELS), areaAt((level + 0.8) / LEVELS)),
    ),
  };
}

/** Both bounds on G against time. All words stand outside the plot, so none can cross a curve. */
export function boundsChart(
  samples: Sample[],
  checked: { lower: number; upper: number },
  published: Level[],
): Markup {
  const areas = [
    ...samples.flatMap(({ lower, upper }) => [lower, upper]),
    ...published.map(({ area }) => toDouble(area)),
  ];
  const { y, marks } = areaAxis(areas, checked);
  const duration = 1.05 * Math.max(SHORTEST_SECONDS, ...samples.map(({ seconds }) => seconds));
  const unit = TIME_UNITS.find(({ seconds }) => duration >= 2 * seconds) ?? TIME_UNITS[3];
  const x = (seconds: number) => (100 * seconds) / duration;

  // A bound holds until the next one is known, so each curve is a staircase.
  const curve = (side: 'upper' | 'lower') => {
    const corners = samples.flatMap((sample, index) =>
      [sample.seconds, samples[index + 1]?.seconds ?? duration].map((at) => [x(at), y(sample[side])]),
    );
    return markup`<polyline class="curve ${side}" points="${pointList(corners)}"/>`;
  };
  const level = (kind: string, area: number) =>
    markup`<line class="${kind}" x2="100%" y1="${y(area)}" y2="${y(area)}"/>`;
  const widestMark = Math.max(...marks.map((area) => String(area).length));
  const key = (kind: string, name: string) => markup`<li><span class="key ${kind}"></span>${name}</li>`;
  return markup`<div class="chart" style="margin-left:${widestMark + 1}ch"><svg height="${HEIGHT}" role="img" aria-label="The bounds on G against time">
${marks.map(
  (area) =>
    markup`${level('grid', area)}<text class="tick" x="-8" y="${y(area) + 4}" text-anchor="end">${String(area)}</text>`,
)}
<line class="grid" x2="100%" y1="${HEIGHT}" y2="${HEIGHT}"/>
${ticks(0, duration / unit.seconds, 5).map((count) => {
  const at = x(count * unit.seconds);
  return markup`<line class="grid" x1="${at}%" x2="${at}%" y2="${HEIGHT}"/><text class="tick" x="${at}%" y="${HEIGHT + 18}" text-anchor="middle">${String(count)} ${unit.name}</text>`;
})}
${published.map(({ side, area }) => level(`published ${side}`, toDouble(area)))}
<svg viewBox="0 0 100 ${HEIGHT}" preserveAspectRatio="none">${curve('lower')}${curve('upper')}</svg>
</svg></div>
<ul class="legend">${key('upper', 'upper bound on G')}${key('lower', 'lower bound on G')}
${published.map(({ side, name }) => key(`published ${side}`, name))}</ul>`;
}
