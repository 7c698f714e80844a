import { clamp } from '../grid';
import { NewtonStep } from './newton';
import type { Relaxation } from './relaxation';

const FIRST_DAMPING = 0.02;

/** Climbs a relaxation inside a box by damped Newton steps. The relaxation is always evaluated at `point`. */
export class Ascent {
  readonly point: Float64Array;
  readonly lo: Float64Array;
  readonly hi: Float64Array;
  /** The highest value met since `start`. */
  best = 0;
  private readonly origin: Float64Array;
  private readonly newton: NewtonStep;
  private damping = 0;
  private slopeAtOrigin = 0;
  private stride = 0;
  private readonly chordLo: Float64Array;
  private readonly chordHi: Float64Array;

  constructor(
    readonly relaxation: Relaxation,
    corners: 'chords' | 'sharp',
  ) {
    const vector = () => new Float64Array(relaxation.dimension);
    [this.point, this.lo, this.hi, this.origin] = [vector(), vector(), vector(), vector()];
    [this.chordLo, this.chordHi] = corners === 'sharp' ? [this.point, this.point] : [this.lo, this.hi];
    this.newton = new NewtonStep(relaxation.dimension);
  }

  /** Starts from `point`, moved into the box. */
  start(): void {
    this.evaluate();
    this.best = this.relaxation.value;
    this.damping = FIRST_DAMPING;
  }

  /** Tries one more point: a new step if the last one went up, else a shorter part of it. */
  advance(): void {
    const { relaxation, point, origin, newton } = this;
    if (relaxation.value >= this.best) {
      this.planStep();
      origin.set(point);
      this.stride = 1;
    } else {
      // The top of the parabola through the two points.
      const rise = this.slopeAtOrigin * this.stride;
      const shrink = clamp(rise / (2 * (rise + this.best - relaxation.value)), 0.1, 0.5);
      this.stride *= shrink;
      this.damping *= 4;
    }
    for (let i = 0; i < point.length; i++) point[i] = origin[i] + this.stride * newton.step[i];
    this.evaluate();
    if (relaxation.value >= this.best) {
      this.best = relaxation.value;
      if (this.stride === 1) this.damping /= 2;
    }
  }

  returnToBest(): void {
    if (this.relaxation.value >= this.best) return;
    this.point.set(this.origin);
    this.evaluate();
  }

  private planStep(): void {
    const { relaxation, newton, point, lo, hi } = this;
    const { gradient, curvature } = relaxation;
    relaxation.findCurvature();
    for (let tries = 0; tries < 20; tries++) {
      if (newton.solve(gradient, curvature, this.damping, point, lo, hi)) {
        this.slopeAtOrigin = 0;
        for (let i = 0; i < point.length; i++) this.slopeAtOrigin += gradient[i] * newton.step[i];
        if (this.slopeAtOrigin >= 0) return;
      }
      this.damping *= 8;
    }
  }

  /** How far the tangent plane at `point` rises over the box: by concavity, nothing in it is higher. */
  headroom(): number {
    const { point, lo, hi } = this;
    const { gradient, threshold } = this.relaxation;
    const last = point.length - 1;
    let rise = 0;
    for (let i = 0; i < last; i++) rise += gradient[i] * ((gradient[i] > 0 ? hi[i] : lo[i]) - point[i]);
    const shift = clamp(gradient[last] / (2 * threshold), lo[last] - point[last], hi[last] - point[last]);
    return rise + shift * (gradient[last] - threshold * shift);
  }

  private evaluate(): void {
    const { point, lo, hi } = this;
    for (let i = 0; i < point.length; i++) point[i] = clamp(point[i], lo[i], hi[i]);
    this.relaxation.evaluate(point, this.chordLo, this.chordHi);
  }
}
