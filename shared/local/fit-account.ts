// What a fit means for a user: how the outline moves, where it is tightest, and what corridor it needs.

import { corridorOf, SHORTEST_Z } from '../kernel/corridor/corridor';
import { Fraction } from '../kernel/exact/fraction';
import { ceilOf, fromExact, toDouble } from '../kernel/exact/rational';
import { layoutOf } from '../kernel/fit/corners';
import type { Block, Fit } from '../kernel/fit/fit';
import type { FitClaim } from '../kernel/format/header';
import { degreesOf, isObtuse } from '../kernel/problem/angle';
import type { Way } from '../kernel/problem/problem';
import type { FoundFit } from '../search/fit';
import { decimalOf, type Hand } from './fit-request';

/** One turn at one corner. */
export interface FitPassage {
  corner: Hand;
  /** How far the outline has been turned clockwise before it, if the first arm leads to the right. */
  startDegrees: number;
  /** How far it turns with the corner, or against it if this is negative. */
  turnDegrees: number;
}

export interface TightestPlace {
  place: 'inner corner' | 'first arm' | 'second arm' | 'middle arm' | 'last arm';
  /** Counted from 0. */
  passage: number;
  /** How far it has turned in that passage. */
  turnDegrees: number;
  /** The point of the outline that meets the inner corner, in its own coordinates. */
  point?: [x: number, y: number];
}

/** Only the widths are proved. The rest is in floating point, and describes the route of the certificate. */
export interface FitAccount {
  /** A corridor this wide takes the outline at its own size. They are decimals, rounded up. */
  widthNeeded: string;
  exitWidthNeeded?: string;
  passages: FitPassage[];
  /** For a bend above 90°. */
  way?: Way;
  tightest: TightestPlace;
  /** In the Z-shaped corridor, if it is above 7: from this D on, the outline meets one corner at a time. */
  leastD?: number;
}

const SHOWN_DIGITS = 7;

/** Without a negative zero, which JSON would lose. */
const inDegrees = (radians: number): number => Number(((radians * 180) / Math.PI).toFixed(3)) || 0;

function roundedUpText(value: Fraction): string {
  const unit = new Fraction(10).pow(Math.floor(Math.log10(toDouble(value))) + 1 - SHOWN_DIGITS);
  return decimalOf(unit.mul(ceilOf(value.div(unit))));
}

function pointOf({ outline }: FitClaim, { edge, share }: Block): [number, number] {
  const vertices = outline.split(',');
  const [from, to] = [edge, (edge + 1) % vertices.length].map((index) =>
    vertices[index].split(' ').map(Number),
  );
  // Rounding brings a point that is all but a vertex onto it.
  const along = Number(share.toFixed(6));
  return [(1 - along) * from[0] + along * to[0], (1 - along) * from[1] + along * to[1]];
}

/** By the disc round the middle of the outline's box, at its own size. It has room for any rounding. */
function leastDOf({ vertices }: Fit): number {
  const [x, y] = [0, 1].map((axis) => {
    const values = Float64Array.from(vertices, (vertex) => vertex[axis]).sort();
    return (values[0] + values[values.length - 1]) / 2;
  });
  const radius = vertices.reduce(
    (most, vertex) => Math.max(most, Math.hypot(vertex[0] - x, vertex[1] - y)),
    0,
  );
  return Math.ceil(10 * (1 + 2 * radius * (1 + 1e-9))) / 10;
}

export function accountOf({ claim, passages: ends, tightest }: FoundFit, fit: Fit): FitAccount {
  const corridor = corridorOf(claim);
  const { corners, isChain } = layoutOf(corridor);
  /** 1 if a passage's corner turns clockwise, before any mirroring. */
  const senseOf = (passage: number): number => {
    const { f, h } = corners[passage % corners.length];
    return f[1] * h[1] * (f[0] === 'f' ? 1 : -1);
  };
  const turnedAt = (passage: number, radians: number) =>
    inDegrees(senseOf(passage) * (radians - ends[passage].start));
  const mirror = claim.mirrored ? -1 : 1;
  const passages = ends.map(
    ({ start, end }, passage): FitPassage => ({
      corner: mirror * senseOf(passage) > 0 ? 'right' : 'left',
      startDegrees: inDegrees(mirror * start),
      turnDegrees: turnedAt(passage, end),
    }),
  );
  const armAt = (passage: number, end: 'start' | 'end'): TightestPlace['place'] => {
    if (end === 'start' && (passage === 0 || !isChain)) return 'first arm';
    if (!isChain) return 'second arm';
    return end === 'end' && passage === passages.length - 1 ? 'last arm' : 'middle arm';
  };
  const [widthNeeded, exitWidthNeeded] = corridor.widths.map((width) =>
    roundedUpText(width.div(fromExact(claim.scaleAtLeast))),
  );
  const leastD = isChain ? leastDOf(fit) : 0;
  return {
    widthNeeded,
    ...(claim.exitWidth && { exitWidthNeeded }),
    passages,
    ...(isObtuse(corridor.bend) && {
      way: passages[0].turnDegrees > degreesOf(corridor.bend) - 90 ? 'forward' : 'reverse',
    }),
    tightest: {
      place: 'block' in tightest ? 'inner corner' : armAt(tightest.passage, tightest.end),
      passage: tightest.passage,
      turnDegrees: turnedAt(tightest.passage, tightest.radians),
      ...('block' in tightest && { point: pointOf(claim, tightest.block) }),
    },
    ...(leastD > SHORTEST_Z && { leastD }),
  };
}
