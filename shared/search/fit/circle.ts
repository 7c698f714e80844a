// The angles that the search has measured, and the arcs into which they cut the circle.

import type { Arm } from '../../kernel/fit/corners';
import { type Angle, angleNear, type Contact, FINEST_ANGLE, type Gauge } from './gauge';
import { modulo } from './hull';

export interface Sample extends Angle {
  /** For each corner. */
  contacts: Contact[];
}

/** The least need across an arm on an arc. It is at one of the arc's two ends, or else inside. */
export type Narrowest = { need: number } & ({ end: 0 | 1 } | { inside: number });

export interface Arc {
  from: Sample;
  to: Sample;
  narrowest: Record<Arm, Narrowest>;
  /** For each corner, the scale at which the step along the arc last passed. */
  passedAt: number[];
}

/** Steps of under 6°, which also look smooth in a picture. */
const FIRST_ARCS = 64;
/** A flat angle this close to an arc's end is that end, rounded. */
const SAME_ANGLE = 8 * FINEST_ANGLE;

export class Circle {
  /** In order, from −π to π. */
  arcs: Arc[];

  constructor(readonly gauge: Gauge) {
    const samples = Array.from({ length: FIRST_ARCS }, (_, index) =>
      this.sampleAt(angleNear(Math.PI * ((2 * index) / FIRST_ARCS - 1), index === 0 ? 0 : 1 / 256)),
    );
    this.arcs = this.arcsThrough([...samples, { ...samples[0], radians: samples[0].radians + 2 * Math.PI }]);
  }

  /** An index may go round the circle any number of times. */
  arcAt(index: number): Arc {
    return this.arcs[modulo(index, this.arcs.length)];
  }

  /** The angle at which that arc starts, with its whole turns. */
  radiansAt(index: number): number {
    return this.arcAt(index).from.radians + 2 * Math.PI * Math.floor(index / this.arcs.length);
  }

  split(cuts: Map<Arc, Angle>): void {
    this.arcs = this.arcs.flatMap((arc) => {
      const cut = cuts.get(arc);
      return cut ? this.arcsThrough([arc.from, this.sampleAt(cut), arc.to]) : arc;
    });
  }

  private sampleAt(angle: Angle): Sample {
    const { gauge } = this;
    return {
      ...angle,
      contacts: gauge.layout.corners.map((_, corner) => gauge.contactAt(corner, angle.radians)),
    };
  }

  private arcsThrough(samples: Sample[]): Arc[] {
    return samples.slice(1).map((to, index) => {
      const from = samples[index];
      const narrowest = {
        first: this.narrowestOn('first', from, to),
        second: this.narrowestOn('second', from, to),
      };
      return { from, to, narrowest, passedAt: [] };
    });
  }

  private narrowestOn(arm: Arm, from: Sample, to: Sample): Narrowest {
    const [atFrom, atTo] = [from, to].map(({ radians }) => this.gauge.needAcross(arm, radians));
    const flat = this.gauge.narrowestFlat(arm, from.radians + SAME_ANGLE, to.radians - SAME_ANGLE);
    if (flat.need < Math.min(atFrom, atTo)) return { need: flat.need, inside: flat.radians };
    return atFrom <= atTo ? { need: atFrom, end: 0 } : { need: atTo, end: 1 };
  }
}
