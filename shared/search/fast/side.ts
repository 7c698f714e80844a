import { toDouble } from '../../kernel/exact/rational';
import type { Obstacle } from '../../kernel/geometry/unit-frame';

/**
 * The floor or the ceiling in floating point: its obstacles as lines, and their envelope over [0, 1].
 * A corner whose X ranges over [a, b] is three lines: its two walls, and a chord over [a, b].
 * Nothing here needs to be accurate. It only chooses what a proof will use.
 */
export class SideEnvelope {
  // By obstacle.
  readonly body: Int32Array;
  readonly lift: Float64Array;
  readonly offset: Float64Array;
  readonly left: Float64Array;
  readonly right: Float64Array;

  // By line. Depth is intercept + slope · x, and its derivative by X is pull + pullSlope · x.
  readonly obstacleOf: Int32Array;
  readonly slope: Float64Array;
  readonly intercept: Float64Array;
  readonly pull: Float64Array;
  readonly pullSlope: Float64Array;
  private readonly start: Float64Array;
  private readonly end: Float64Array;

  /** Lines below this index are whole walls, by rising slope; the rest are corners' lines, in threes. */
  readonly wallCount: number;

  /** `wallChain[i]` is the deepest wall from `wallFrom[i]` on. */
  private readonly wallChain: Int32Array;
  private readonly wallFrom: Float64Array;
  /** No corner reaches into the strip outside this range. */
  private cornersFrom = 0;
  private cornersTo = 1;

  // The envelope: segment i lies on line `segmentLine[i]`, from `breaks[i]` to `breaks[i + 1]`.
  segments = 0;
  readonly segmentLine: Int32Array;
  readonly breaks: Float64Array;

  constructor(obstacles: Obstacle[]) {
    this.body = Int32Array.from(obstacles, ({ body }) => body);
    this.lift = Float64Array.from(obstacles, ({ lift }) => lift);
    this.offset = Float64Array.from(obstacles, ({ offset }) => toDouble(offset));
    this.left = Float64Array.from(obstacles, ({ left }) => toDouble(left));
    this.right = Float64Array.from(obstacles, ({ right }) => toDouble(right));

    const isWall = (id: number) => obstacles[id].left.equals(obstacles[id].right);
    const walls = [...obstacles.keys()]
      .filter(isWall)
      .sort((a, b) => this.left[a] - this.left[b] || this.lift[b] - this.lift[a]);
    const corners = [...obstacles.keys()].filter((id) => !isWall(id));
    this.wallCount = walls.length;
    this.obstacleOf = Int32Array.from([...walls, ...corners.flatMap((id) => [id, id, id])]);
    const lineCount = this.obstacleOf.length;
    const byLine = (value: number) => new Float64Array(lineCount).fill(value);
    this.slope = byLine(0);
    this.intercept = byLine(0);
    this.pull = byLine(0);
    this.pullSlope = byLine(0);
    this.start = byLine(0);
    this.end = byLine(1);
    for (const [line, id] of this.obstacleOf.entries()) {
      const isRightWall = line >= walls.length && (line - walls.length) % 3 === 2;
      this.slope[line] = isRightWall ? this.right[id] : this.left[id];
      this.pull[line] = -this.slope[line];
    }
    this.wallChain = new Int32Array(walls.length);
    this.wallFrom = new Float64Array(walls.length + 1);
    this.segmentLine = new Int32Array(4 * lineCount + 8);
    this.breaks = new Float64Array(this.segmentLine.length + 1);
  }

  /**
   * Lays out the obstacles at a point. Each corner's chord spans its X from `chordLo` to `chordHi`.
   * @param tilt Added to each outer wall's slope, about x = 1/2, so that it crosses any line parallel to it.
   */
  place(point: Float64Array, chordLo: Float64Array, chordHi: Float64Array, tilt = 0): void {
    const { obstacleOf, slope, intercept, start, end, wallCount } = this;
    for (let line = 0; line < wallCount; line++) {
      const id = obstacleOf[line];
      const ownTilt = this.lift[id] < 0 ? tilt : 0;
      slope[line] = this.left[id] + ownTilt;
      intercept[line] = this.cornerDepth(id, point) - this.left[id] * point[2 * this.body[id]] - ownTilt / 2;
    }
    this.cornersFrom = 1;
    this.cornersTo = 0;
    for (let chord = wallCount + 1; chord < obstacleOf.length; chord += 3) {
      const id = obstacleOf[chord];
      const coordinate = 2 * this.body[id];
      const x = point[coordinate];
      const a = chordLo[coordinate];
      const b = chordHi[coordinate];
      const depth = this.cornerDepth(id, point);
      const left = this.left[id];
      const right = this.right[id];
      intercept[chord - 1] = depth - left * x;
      intercept[chord + 1] = depth - right * x;
      const pullSlope = b > a ? (left - right) / (b - a) : 0;
      slope[chord] = right + pullSlope * (x - a);
      intercept[chord] = depth + left * (a - x) - slope[chord] * a;
      this.pullSlope[chord] = pullSlope;
      this.pull[chord] = -left - pullSlope * a;
      this.cornersFrom = Math.min(this.cornersFrom, x - depth / left);
      this.cornersTo = Math.max(this.cornersTo, right < 0 ? x - depth / right : 1);
      end[chord - 1] = start[chord] = a;
      end[chord] = start[chord + 1] = b;
    }
    this.sweep();
  }

  /** An obstacle's depth at its own X. */
  private cornerDepth(id: number, point: Float64Array): number {
    return this.lift[id] * point[2 * this.body[id] + 1] + this.offset[id] * point[point.length - 1];
  }

  /** An obstacle's depth at x, with no chord. */
  depthOf(id: number, point: Float64Array, x: number): number {
    const past = x - point[2 * this.body[id]];
    return this.cornerDepth(id, point) + past * (past < 0 ? this.left[id] : this.right[id]);
  }

  depthOn(line: number, x: number): number {
    return this.intercept[line] + this.slope[line] * x;
  }

  private deepestAtZero(): number {
    let deepest = 0;
    for (let line = 1; line < this.obstacleOf.length; line++) {
      const holds = this.start[line] <= 0 && this.end[line] > 0;
      if (holds && this.intercept[line] >= this.intercept[deepest]) deepest = line;
    }
    return deepest;
  }

  /** Finds the envelope of the walls alone. */
  private chainWalls(): void {
    const { slope, intercept, wallChain, wallFrom } = this;
    let count = 0;
    for (let wall = 0; wall < this.wallCount; wall++) {
      let from = Number.NEGATIVE_INFINITY;
      for (; count > 0; count--) {
        const last = wallChain[count - 1];
        from = (intercept[last] - intercept[wall]) / (slope[wall] - slope[last]);
        if (from > wallFrom[count - 1]) break;
      }
      wallChain[count] = wall;
      wallFrom[count] = count > 0 ? from : Number.NEGATIVE_INFINITY;
      count++;
    }
    wallFrom[count] = Number.POSITIVE_INFINITY;
  }

  /** Follows the deepest line until it ends or a steeper one overtakes it. */
  private sweep(): void {
    const { slope, intercept, start, end, segmentLine, breaks, wallChain, wallFrom, wallCount } = this;
    this.chainWalls();
    let current = this.deepestAtZero();
    let segments = 0;
    let link = 0;
    let x = 0;
    for (let moves = 0; x < 1 && moves < segmentLine.length; moves++) {
      while (wallFrom[link + 1] <= x) link++;
      if (current < wallCount) current = wallChain[link];
      let until = Math.min(current < wallCount ? wallFrom[link + 1] : end[current], 1);
      let next = current < wallCount ? current : current + 1;
      let nextLink = link;
      const currentSlope = slope[current];
      const currentIntercept = intercept[current];
      for (let later = link; current >= wallCount && wallFrom[later] < until; later++) {
        const wall = wallChain[later];
        const gain = slope[wall] - currentSlope;
        const lag = currentIntercept - intercept[wall];
        if (gain <= 0 || gain * until <= lag) continue;
        until = Math.max(lag / gain, x);
        next = wall;
        nextLink = later;
      }
      const cornersNear = until > this.cornersFrom && x < this.cornersTo;
      for (let line = wallCount; cornersNear && line < slope.length; line++) {
        const gain = slope[line] - currentSlope;
        const lag = currentIntercept - intercept[line];
        if (gain * until <= lag || gain <= 0 || end[line] <= x) continue;
        const overtakes = Math.max(lag / gain, start[line], x);
        if (overtakes < until && overtakes < end[line]) {
          until = overtakes;
          next = line;
        }
      }
      if (until > x) {
        segmentLine[segments] = current;
        breaks[++segments] = until;
        x = until;
      }
      if (next < wallCount) link = nextLink;
      current = next;
    }
    breaks[segments] = 1;
    this.segments = segments;
  }
}
