// Where a polygon that is too large sticks: the tightest place on the route of its largest copy that fits.

import type { Block } from '../kernel/fit/fit';
import { radiansOf } from '../kernel/problem/angle';
import { Gauge } from '../search/fit/gauge';
import { type FitView, rightTurnAt, statedVertices } from './fit-view';
import { mirrored, moved } from './journey';
import { dot, drawnOutline, type PlanePoint } from './polygon';
import { spread } from './thin';
import {
  type Arms,
  armsOf,
  CLEARANCE,
  filledIn,
  type Journey,
  nearestTo,
  type Pose,
  placed,
  pointAcross,
  shifted,
  spanAlong,
  stanceOf,
  wallsAround,
} from './turn';

/** Of each passage. The eye cannot tell the tightest of so many angles from the tightest of all. */
const MOST_ANGLES = 1000;
/** A route may end where the polygon only just lies in an arm, though a small turn would give it room. */
const NUDGES = [0, -0.001, 0.001, -0.02, 0.02];
/** An arm that is too narrow makes the corner just as tight, and is the plainer reason. */
const ARM_PREFERENCE = 1 + 1e-6;

/** A place on the route, and the factor by which the corridor would have to widen there. */
type Squeeze = { need: number; corner: number; t: number } & ({ block: Block } | { arm: 0 | 1 });

function tightestOf({ fit, corridor, corners }: FitView): Squeeze {
  const gauge = new Gauge(fit.vertices, corridor);
  const { passages } = fit.route;
  const squeezes = passages.flatMap((passage, index): Squeeze[] => {
    const corner = index % corners.length;
    const angles = spread(filledIn(passage.map(stanceOf)), MOST_ANGLES).map(({ t }) => t);
    const inArm = (arm: 0 | 1, t: number): Squeeze => {
      const { heading = 0 } = corners[corner];
      const needs = NUDGES.map((nudge) => gauge.needAcross(arm ? 'second' : 'first', t + heading + nudge));
      return { need: ARM_PREFERENCE * Math.min(...needs), corner, t, arm };
    };
    const goesBack = corner === 1 && index < passages.length - 1;
    return [
      ...(index === 0 ? [inArm(0, angles[0])] : []),
      ...angles.map((t) => ({ ...gauge.contactAt(corner, t), corner, t })),
      inArm(goesBack ? 0 : 1, angles[angles.length - 1]),
    ];
  });
  return squeezes.reduce((most, next) => (next.need > most.need ? next : most));
}

/** Against both outer walls. */
function poseAtCorner(arms: Arms, vertices: PlanePoint[], angle: number): Pose {
  const [first, second] = arms.map(
    ({ across, width }) => width - spanAlong(vertices, [0, 0, angle], across)[1],
  );
  return [...pointAcross(arms, first, second), angle];
}

/** Against one arm's outer wall, and clear of the corner. */
function poseInArm(arms: Arms, arm: 0 | 1, vertices: PlanePoint[], angle: number): Pose {
  const { outward } = arms[arm];
  const atCorner = poseAtCorner(arms, vertices, angle);
  const [rear] = spanAlong(vertices, atCorner, outward);
  return shifted(atCorner, outward, Math.max(0, CLEARANCE - rear));
}

export interface Sticking {
  /** The polygon at its own size, standing there. */
  journey: Journey;
  /** In words: "in an arm", or "at" a corner. */
  place: string;
  /** How far it is turned from the outline as given, counterclockwise. */
  degrees: number;
  /** The point that lies deepest in the wall, in the outline's coordinates. */
  point: PlanePoint;
}

export function stickingOf(view: FitView): Sticking {
  const { claim, corridor, corners, unit, widths } = view;
  const tightest = tightestOf(view);
  const corner = corners[tightest.corner];
  const { outline, angleOf } = rightTurnAt(view, corner, 1);
  const { vertices, middle } = drawnOutline(outline);
  const arms = armsOf(radiansOf(corridor.bend), widths);
  const angle = -angleOf(tightest.t);
  let pose: Pose;
  let mark: PlanePoint;
  if ('block' in tightest) {
    const { edge, share } = tightest.block;
    const [from, to] = [edge, edge + 1].map((index) => outline[index % outline.length]);
    const [x, y] = [0, 1].map((axis) => from[axis] + share * (to[axis] - from[axis]) - middle[axis]);
    pose = poseAtCorner(arms, vertices, angle);
    mark = [x, y];
  } else {
    const across = placed(arms[tightest.arm].across, [0, 0, -angle]);
    pose = poseInArm(arms, tightest.arm, vertices, angle);
    mark = vertices.reduce((deepest, next) => (dot(next, across) < dot(deepest, across) ? next : deepest));
  }
  const walls = wallsAround(arms, vertices, [pose]);
  const toTheRight = moved({ vertices, poses: [pose], walls, mark }, [0, 0, corner.heading ?? 0]);
  const up = Boolean(corner.isFlipped) === Boolean(claim.mirrored) ? 1 : -1;
  const journey = up > 0 ? toTheRight : mirrored(toTheRight);
  const [x0, y0] = statedVertices(claim)[0];
  return {
    journey,
    place: 'block' in tightest ? `at ${corner.name}` : 'in an arm',
    degrees: (nearestTo(0, journey.poses[0][2]) * 180) / Math.PI,
    point: [x0 + unit * (middle[0] + mark[0]), y0 + up * unit * (middle[1] + mark[1])],
  };
}
