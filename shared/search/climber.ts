import { fromExact, toDouble } from '../kernel/exact/rational';
import type { Condition } from '../kernel/geometry/side-conditions';
import { butterflyApex } from '../kernel/geometry/unit-frame';
import { degreesOf } from '../kernel/problem/angle';
import { bendOf, exitWidthOf, hasButterfly, type Problem } from '../kernel/problem/problem';
import { Ascent } from './fast/ascent';
import { GENTLE_STIFFNESS, Relaxation, TILTS } from './fast/relaxation';
import { cornerX, cornerY, type Frame, framesOf } from './frames';
import type { Witness } from './types';
import { witnessFrom } from './witness';

const STALLED_GRADIENT = 1e-4;
const LEVEL_GRADIENT = 1e-9;
const REACH = 4096;
/**
 * The unit-frame width of hallways around shapes about as long as Gerver's and Romik's. It shrinks with the
 * bend, and as the exit widens.
 */
const USUAL_WIDTH = 0.32;

/** A local maximum of the area, in floating point. */
export interface Summit {
  /** In the unit frame. */
  point: number[];
  area: number;
  /** How far the floor rises above the ceiling, in hallway widths. */
  overlap: number;
}

/** Looks for large shapes by Newton's method. Only `witnessAt` is exact, and only it is believed. */
export class Climber {
  private readonly ascent: Ascent;
  private readonly exitWidth: number;
  private readonly frames: Frame[];
  private readonly apexX: number | undefined;

  /** @param conditions Side conditions that its summits must meet. */
  constructor(
    private readonly problem: Problem,
    conditions: Condition[] = [],
  ) {
    this.ascent = new Ascent(new Relaxation(problem, conditions), 'sharp');
    this.ascent.lo.fill(-REACH).fill(1 / REACH, -1);
    this.ascent.hi.fill(REACH).fill(2, -1);
    this.exitWidth = toDouble(exitWidthOf(problem));
    this.frames = framesOf(problem);
    this.apexX = hasButterfly(problem) ? butterflyApex(problem).x.valueOf() : undefined;
  }

  /** Climbs from shapes like Hammersley's, of several lengths. The best summit comes first. */
  summits(tries: number): Summit[] {
    const usual = (USUAL_WIDTH * degreesOf(bendOf(this.problem))) / 90 / ((1 + this.exitWidth) / 2);
    const starts = Array.from({ length: tries }, (_, attempt) => {
      const width = Math.min(1, usual * 1.25 ** (attempt % 2 ? (attempt + 1) / 2 : -attempt / 4));
      return this.roundShape(width);
    });
    return starts.map((start) => this.climb(start)).sort((a, b) => b.area - a.area);
  }

  /** The hallways that touch a shape with round ends and a flat middle. */
  private roundShape(width: number): number[] {
    const centre = this.problem.mirroredAngles.length > 0 ? width / 2 : 0;
    const radius = Math.min(0.5, width - centre);
    const point = this.frames.flatMap((frame) => {
      // An end runs on past its arc, along the last tangent, to the floor.
      const inset = Math.min(0.5, radius / frame.bendSin);
      const u = (1 - inset) * frame.fCos + centre * frame.fSin + radius - width * this.exitWidth;
      const v = -inset * frame.hSin + centre * frame.hCos + radius - width;
      return [cornerX(frame, u, v), cornerY(frame, u, v)];
    });
    return [...point, ...(this.apexX === undefined ? [] : [0.5, 0]), width];
  }

  /** The unit-frame form of a point (u₁, v₁, …) whose shape spans `left` ≤ x ≤ `right`. */
  toUnitFrame(offsets: ArrayLike<number>, left: number, right: number): number[] {
    const width = 1 / (right - left);
    const point = this.frames.flatMap((frame, index) => {
      const [u, v] = [offsets[2 * index], offsets[2 * index + 1]];
      return [(cornerX(frame, u, v) - left) * width, cornerY(frame, u, v) * width];
    });
    return [...point, ...(this.apexX === undefined ? [] : [(this.apexX - left) * width, 0]), width];
  }

  climb(start: ArrayLike<number>): Summit {
    const { relaxation, point } = this.ascent;
    point.set(start);
    relaxation.threshold = 1;
    relaxation.stiffness = GENTLE_STIFFNESS;
    this.settle();
    if (Math.hypot(...relaxation.gradient) > STALLED_GRADIENT) {
      for (const tilt of [...TILTS, 0]) {
        relaxation.tilt = tilt;
        this.settle();
      }
    }
    while (relaxation.penalty > 0 && relaxation.stiffness < 1e10) {
      relaxation.stiffness *= 100;
      this.settle();
    }
    const overlaps = relaxation.pinches.map(
      ({ weight }) => weight / relaxation.stiffness / point[point.length - 1],
    );
    return { point: [...point], area: this.areaHere(), overlap: Math.max(0, ...overlaps) };
  }

  /** Dinkelbach's method: take the area reached as the threshold, and maximise the excess over it. */
  private settle(): void {
    const { ascent } = this;
    const { relaxation } = ascent;
    ascent.start();
    for (let round = 0; round < 10; round++) {
      relaxation.threshold = Math.max(0.5, this.areaHere());
      ascent.start();
      for (let move = 0; move < 25 && Math.hypot(...relaxation.gradient) > LEVEL_GRADIENT; move++)
        ascent.advance();
      ascent.returnToBest();
      if (Math.abs(this.areaHere() - relaxation.threshold) < 1e-13) return;
    }
  }

  private areaHere(): number {
    const { relaxation, point } = this.ascent;
    return relaxation.threshold + relaxation.value / point[point.length - 1] ** 2;
  }

  /** The exact area at a summit. A shape pinched in two is mended by drawing its inner corners back. */
  witnessAt({ point, area, overlap }: Summit): Witness {
    let best: Witness | undefined;
    for (const retreat of [1.01 * overlap, 1.01 * overlap + 1e-11, 4 * overlap + 1e-8]) {
      const found = witnessFrom(this.problem, this.offsetsOf(point, retreat));
      const exactArea = fromExact(found.area);
      if (!best || exactArea.gt(fromExact(best.area))) best = found;
      if (exactArea.gt(0.99 * area)) break;
    }
    return best as Witness;
  }

  private offsetsOf(point: number[], retreat: number): number[] {
    const width = point[point.length - 1];
    // The butterfly's centre is the origin; without one, the shape's middle is.
    const origin = this.apexX === undefined ? 0.5 : point[point.length - 3] - this.apexX * width;
    return this.frames.flatMap(({ fSin, fCos, hSin, hCos }, index) => {
      const x = (point[2 * index] - origin) / width;
      const y = point[2 * index + 1] / width - retreat;
      return [x * fCos + y * fSin, y * hCos - x * hSin];
    });
  }
}
