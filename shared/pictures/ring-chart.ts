// The ring of docs/fit-proof.md as a dial: at which angles the polygon is blocked, and which it can reach.

import type { FitView } from './fit-view';
import { type Markup, markup, pointList } from './markup';
import { centred, extentOf, type PlanePoint } from './polygon';
import { spread, thinned } from './thin';
import { filledIn, nearestTo, placed, stanceOf, turnOf } from './turn';

// In pixels.
const RADIUS = { page: 200, copies: 168, band: 122 };
const BAND_PITCH = 40;
const ROUTE_INSET = 17;
const BLOCK_REACH = 11;
const COPY_SIZE = 50;
const COPIES = 8;
const MOST_COPY_VERTICES = 100;
/** Of arcs and of blocks, for each corner. More could not be told apart. */
const MOST_MARKS = 360;
const ARC_STEP = Math.PI / 60;

/** The dial shows the polygon's own turn, which is clockwise unless the corridor is mirrored. */
class Dial {
  constructor(private readonly sense: 1 | -1) {}

  at(t: number, radius: number): PlanePoint {
    return [this.sense * radius * Math.sin(t), -radius * Math.cos(t)];
  }

  arc(kind: string, from: number, length: number, radius: number): Markup {
    const shown = Math.min(length, 2 * Math.PI);
    const parts = Math.max(1, Math.ceil(shown / ARC_STEP));
    const points = Array.from({ length: parts + 1 }, (_, part) =>
      this.at(from + (shown * part) / parts, radius),
    );
    return markup`<polyline class="${kind}" points="${pointList(points)}"/>\n`;
  }

  /** Small copies of the outline, each turned by the angle at which it stands. */
  copies(outline: PlanePoint[]): Markup[] {
    const { points, size } = centred(outline);
    const small = thinned(points, size / COPY_SIZE / 4, MOST_COPY_VERTICES).map(
      ([x, y]): PlanePoint => [(x * COPY_SIZE) / size, (-this.sense * y * COPY_SIZE) / size],
    );
    return Array.from({ length: COPIES }, (_, index) => {
      const t = (2 * Math.PI * index) / COPIES;
      const corners = small.map((point) => placed(point, [...this.at(t, RADIUS.copies), this.sense * t]));
      return markup`<polygon class="sofa copy" points="${pointList(corners)}"/>\n`;
    });
  }
}

function bandOf({ fit, corners }: FitView, corner: number, dial: Dial): Markup {
  const { ranges } = fit.ring;
  const radius = RADIUS.band - BAND_PITCH * corner;
  const angles = ranges.map(turnOf);
  const runs: { from: number; length: number; isReached: boolean }[] = [];
  for (const [index, from] of angles.entries()) {
    const length = nearestTo(Math.PI / 2, angles[(index + 1) % angles.length] - from);
    const isReached = ranges[index].corners[corner].reached;
    const last = runs.at(-1);
    if (last?.isReached === isReached) last.length += length;
    else runs.push({ from, length, isReached });
  }
  const arcs = spread(runs, MOST_MARKS).map(({ from, length, isReached }) =>
    dial.arc(`band ${isReached ? 'plain' : 'unreached'}`, from, length, radius),
  );
  const blocked = angles.filter((_, index) => ranges[index].corners[corner].block);
  const blocks = spread(blocked, MOST_MARKS).map((t) => {
    const ends = [-BLOCK_REACH, BLOCK_REACH].map((offset) => dial.at(t, radius + offset));
    return markup`<polyline class="block" points="${pointList(ends)}"/>\n`;
  });
  const passages = fit.route.passages
    .filter((_, index) => index % corners.length === corner)
    .map((passage) => {
      let unwound = 0;
      const turns = filledIn(passage.map(stanceOf)).map(({ t }) => {
        unwound = nearestTo(unwound, t);
        return unwound;
      });
      const [least, most] = extentOf(turns);
      return dial.arc('route', least, most - least, radius - ROUTE_INSET);
    });
  return markup`${arcs}${blocks}${passages}`;
}

export function ringChart(view: FitView): Markup {
  const dial = new Dial(view.claim.mirrored ? -1 : 1);
  const box = markup`${-RADIUS.page} ${-RADIUS.page} ${2 * RADIUS.page} ${2 * RADIUS.page}`;
  return markup`<svg viewBox="${box}" role="img" aria-label="The ring of angles">
${dial.copies(view.fit.vertices)}${view.corners.map((_, corner) => bandOf(view, corner, dial))}</svg>`;
}
