// Draws ordinary requests and profiles. A case depends only on the seed and its number, so it can be run
// alone.

import { createHash } from 'node:crypto';
import type { ProofRequest } from '../../shared';
import { PUBLISHED } from '../../shared/kernel/claims/published';

export interface DrawnProfile {
  angles: number[];
  mirroredAngles?: number[];
  final?: { min: number; max: number };
  bend?: number;
}

/** `gap` is how close to the truth it asks to come. */
export type Case = { gap: number } & ({ profile: DrawnProfile } | { request: ProofRequest });

const MOST_ANGLES = 500;

class Draws {
  private count = 0;

  constructor(private readonly name: string) {}

  between(low: number, high: number, places = 9): number {
    const digest = createHash('sha256')
      .update(`${this.name} ${this.count++}`)
      .digest();
    return Number((low + ((high - low) * digest.readUInt32BE()) / 2 ** 32).toFixed(places));
  }

  /** Each order of magnitude is as likely as any other. */
  scaleBetween(low: number, high: number): number {
    return Math.exp(this.between(Math.log(low), Math.log(high)));
  }

  oneOf<Choice>(...choices: Choice[]): Choice {
    return choices[Math.floor(this.between(0, choices.length))];
  }

  anglesBelow(degrees: number, count: number): number[] {
    const angles = new Set<number>();
    while (angles.size < count) angles.add(this.between(degrees / 180, degrees - degrees / 180, 3));
    return [...angles].sort((first, second) => first - second);
  }
}

function drawProfile(draws: Draws): DrawnProfile {
  const count = Math.round(draws.scaleBetween(3, MOST_ANGLES));
  const kind = draws.oneOf('plain', 'plain', 'bend', 'few mirrored', 'mirrored', 'mirrored');
  const bend = kind === 'bend' ? draws.between(10, 89, 0) : 90;
  const hasButterfly = draws.oneOf(true, false, false);
  const min = hasButterfly ? draws.between(0.65 * bend, 0.97 * bend, 1) : bend;
  const max = Math.min(bend, draws.between(min + bend / 180, min + bend / 9, 1));
  const mirrored = kind === 'mirrored' ? Math.ceil(count * draws.between(0.5, 1)) : draws.oneOf(1, 2);
  return {
    angles: draws.anglesBelow(min, count),
    ...(kind.endsWith('mirrored') && { mirroredAngles: draws.anglesBelow(min, mirrored) }),
    ...(hasButterfly && { final: { min, max } }),
    ...(kind === 'bend' && { bend }),
  };
}

function drawRequest(draws: Draws, gap: number): ProofRequest {
  const turns = draws.oneOf<object | undefined>({}, { ambidextrous: true }, { corridor: 'z' }, undefined);
  // No best sofa is known beforehand for a bend.
  if (!turns) return { enclose: gap, bend: draws.between(10, 90, 1) };
  const best = Number(Object.keys(turns).length > 0 ? PUBLISHED.romik : PUBLISHED.gerver);
  const goals = [{ area: (best + gap).toFixed(7) }, { atLeast: (best - gap).toFixed(7) }, { enclose: gap }];
  return { ...draws.oneOf(...goals), ...turns };
}

/** Odd numbers are profiles, and even ones requests. */
export function drawCase(seed: number, number: number): Case {
  const draws = new Draws(`${seed} ${number}`);
  const gap = Number(draws.scaleBetween(1e-5, 1e-2).toPrecision(2));
  return number % 2 === 1 ? { gap, profile: drawProfile(draws) } : { gap, request: drawRequest(draws, gap) };
}
