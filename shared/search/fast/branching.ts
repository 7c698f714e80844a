import { SPLIT_PARTS } from '../../kernel/format/constants';
import { canSplit, clamp, type Split } from '../grid';
import { meanPositivePart } from '../positive-part';
import type { Ascent } from './ascent';
import type { SideEnvelope } from './side';

/** A split goes this share of the way from the interval's middle to the worst point. */
const PULL_TO_POINT = 0.9;

/** Chooses where to split a box, from the point at which an ascent stopped. */
export class Branching {
  /** The area that the chords hide at the point, summed over the corners. */
  hiddenArea = 0;
  private worstCorner = -1;

  constructor(private readonly ascent: Ascent) {}

  measureChords(): void {
    const { relaxation, lo, hi } = this.ascent;
    let worstScore = 0;
    this.hiddenArea = 0;
    this.worstCorner = -1;
    for (const side of relaxation.sides) {
      for (let line = side.wallCount; line < side.obstacleOf.length; line += 3) {
        const id = side.obstacleOf[line];
        const coordinate = 2 * side.body[id];
        const area = this.areaAboveEnvelope(side, id);
        // Sharp corners hide much but gain little from a split. The butterfly's counts as a right angle.
        const score = area / Math.sqrt(Math.max(side.left[id] - side.right[id], 2));
        this.hiddenArea += area;
        if (score > worstScore && canSplit(hi[coordinate] - lo[coordinate])) {
          worstScore = score;
          this.worstCorner = coordinate;
        }
      }
    }
  }

  /** Splits the corner whose chord hides most, near the point, where both new chords are then exact. */
  splitCorner(): Split | undefined {
    const { point, lo, hi } = this.ascent;
    const coordinate = this.worstCorner;
    if (coordinate < 0) return undefined;
    const place = (point[coordinate] - lo[coordinate]) / (hi[coordinate] - lo[coordinate]);
    return { coordinate, parts: Math.round(SPLIT_PARTS * (0.5 + PULL_TO_POINT * (place - 0.5))) };
  }

  /** For a kink that Newton's method cannot cross: halves the side along which the tangent rises most. */
  splitSteepest(): Split | undefined {
    const { relaxation, point, lo, hi } = this.ascent;
    let split: Split | undefined;
    let highest = 0;
    for (const [coordinate, slope] of relaxation.gradient.entries()) {
      const rise = slope * ((slope > 0 ? hi : lo)[coordinate] - point[coordinate]);
      if (rise > highest && canSplit(hi[coordinate] - lo[coordinate])) {
        highest = rise;
        split = { coordinate, parts: SPLIT_PARTS / 2 };
      }
    }
    return split;
  }

  private areaAboveEnvelope(side: SideEnvelope, id: number): number {
    const { point, lo, hi } = this.ascent;
    const coordinate = 2 * side.body[id];
    let area = 0;
    for (let segment = 0; segment < side.segments && side.breaks[segment] < hi[coordinate]; segment++) {
      if (side.breaks[segment + 1] <= lo[coordinate]) continue;
      const line = side.segmentLine[segment];
      const from = Math.max(side.breaks[segment], lo[coordinate]);
      const to = Math.min(side.breaks[segment + 1], hi[coordinate]);
      const bend = clamp(point[coordinate], from, to);
      const atBend = side.depthOf(id, point, bend) - side.depthOn(line, bend);
      area +=
        (bend - from) * meanPositivePart(side.depthOf(id, point, from) - side.depthOn(line, from), atBend);
      area += (to - bend) * meanPositivePart(atBend, side.depthOf(id, point, to) - side.depthOn(line, to));
    }
    return area;
  }
}
