// What a motion's three columns could mean (docs/files.md, "What a motion means").

import type { Corridor } from '../../kernel/corridor/corridor';
import { toDouble } from '../../kernel/exact/rational';
import { isObtuse, radiansOf } from '../../kernel/problem/angle';
import { InputError } from '../errors';
import { flagsText, type MotionFlags, motionFlagsIn } from './flags';
import type { MotionRow, MotionTable } from './table';

export interface Reading {
  /** Such as "the inner corner seen from the sofa, as x,y,angle in degrees, turning right". */
  description: string;
  /** The settings that select it and no other. */
  settings: MotionFlags;
  /** The same as command-line flags. */
  flags: string;
  /**
   * The inner corner's x and y, in the user's unit, and t in radians, in the frame of docs/lower-bounds.md. A
   * turn to the left is mirrored. If the first row has t = 0, it has y = 0. Computed on first use.
   */
  readonly rows: MotionRow[];
}

type Given<Key extends keyof MotionFlags> = NonNullable<MotionFlags[Key]>;
type Meaning = Required<Pick<MotionFlags, 'columns' | 'angleUnit' | 'motionKind' | 'turn'>> & MotionFlags;

const RADIANS: Record<Given<'angleUnit'>, number> = { degrees: Math.PI / 180, radians: 1 };
const HEADINGS: Record<Given<'heading'>, number> = {
  '+x': 0,
  '+y': Math.PI / 2,
  '-x': Math.PI,
  '-y': -Math.PI / 2,
};
/** No corridor asks for over 170°, and a motion may overshoot a little. */
const MOST_TURN = (200 * Math.PI) / 180;
/** Every corridor asks for 10° or more, unless its sofa need not turn. In radians, no turn is this large. */
const LEAST_TURN = (4 * Math.PI) / 180;

interface Layout {
  /** The inner corner, where both widths are 1. */
  corner: [number, number];
  heading: Given<'heading'>;
  /** Neither that corner is the origin, nor do the arms meet in the unit square. */
  isRare?: true;
}

/** Where people put a corridor of each hand. */
const LAYOUTS: Record<Given<'turn'>, Layout[]> = {
  right: [
    { corner: [0, 0], heading: '+x' },
    { corner: [1, 1], heading: '-x' },
    { corner: [0, 1], heading: '-y' },
    { corner: [0, 1], heading: '+x', isRare: true },
    { corner: [1, 1], heading: '+x', isRare: true },
  ],
  left: [
    { corner: [0, 1], heading: '+x' },
    { corner: [0, 0], heading: '+x' },
    { corner: [1, 1], heading: '-y' },
    { corner: [0, 0], heading: '+y' },
    { corner: [1, 1], heading: '+x', isRare: true },
  ],
};
/** In widths. A sofa's origin is nearly always on it, and so starts within this of the first arm's middle. */
const ORIGIN_REACH = 0.6;

/** A column in radians, without the jumps of a whole turn that `atan2` leaves. */
function anglesOf({ rows }: MotionTable, columns: string, unit: Given<'angleUnit'>): number[] {
  const column = columns.split(',').indexOf('angle');
  let previous = 0;
  return rows.map((row) => {
    const angle = row[column] * RADIANS[unit];
    previous = angle - 2 * Math.PI * Math.round((angle - previous) / (2 * Math.PI));
    return previous;
  });
}

interface AngleColumn {
  columns: string;
  angleUnit: Given<'angleUnit'>;
  /** In radians. */
  first: number;
  last: number;
  range: number;
}

/** The columns and units that could give the angle, those nearest to a whole turn round the corner first. */
function angleColumns(table: MotionTable, { bend }: Corridor, given: MotionFlags): AngleColumn[] {
  const candidates = (given.columns ? [given.columns] : ['x,y,angle', 'angle,x,y']).flatMap((columns) => {
    const column = columns.split(',').indexOf('angle');
    const units = given.angleUnit ? [given.angleUnit] : (['degrees', 'radians'] as const);
    // Beyond a whole turn and a little, numbers are no angles in this unit.
    const fitting = units.filter((unit) =>
      table.rows.every((row) => Math.abs(row[column]) * RADIANS[unit] < 7),
    );
    return fitting.map((angleUnit): AngleColumn => {
      const angles = anglesOf(table, columns, angleUnit);
      const range = angles.reduce((a, b) => Math.max(a, b)) - angles.reduce((a, b) => Math.min(a, b));
      return { columns, angleUnit, first: angles[0], last: angles[angles.length - 1], range };
    });
  });
  const possible = candidates.filter(({ range }) => range <= MOST_TURN || (given.columns && given.angleUnit));
  const turning = possible.filter(
    ({ first, last, range }) => range > LEAST_TURN && Math.abs(last - first) > range / 2,
  );
  // A column of zeros means the same in either unit.
  const distinct = possible.filter(
    ({ first, range, angleUnit }) => first || range || given.angleUnit || angleUnit === 'degrees',
  );
  const wanted = [radiansOf(bend), ...(isObtuse(bend) ? [Math.PI - radiansOf(bend)] : [])];
  const misfit = ({ range }: AngleColumn) => Math.min(...wanted.map((turn) => Math.abs(range - turn)));
  return (turning.length > 0 ? turning : distinct).sort((a, b) => misfit(a) - misfit(b));
}

/** A corner's path may be listed from its last angle to its first. */
const isBackwards = (first: number, last: number, { motionKind, start }: MotionFlags): boolean =>
  motionKind === 'corner' && start !== 'first' && Math.abs(last) < Math.abs(first);

/** @param firstY The y of the sofa's origin in the first row. */
function layoutsFor(
  turn: Given<'turn'>,
  firstY: number,
  corridor: Corridor,
  given: MotionFlags,
): MotionFlags[] {
  const [entry, exit] = corridor.widths.map(toDouble);
  const bend = radiansOf(corridor.bend);
  // How far the outer corner lies beyond the inner one, along the first arm.
  const along = Number(((exit - entry * Math.cos(bend)) / Math.sin(bend)).toPrecision(12));
  // A poor motion can carry more in a wrong corridor than in its own, so a rare one needs this sign.
  const holdsOrigin = Math.abs(firstY / entry - (turn === 'right' ? 1.5 : 0.5)) <= ORIGIN_REACH;
  const layouts = LAYOUTS[turn]
    .filter(({ isRare }) => !isRare || holdsOrigin || given.cornerAt)
    .map(({ corner, heading }) => {
      const scales = heading.endsWith('x') ? [along, entry] : [entry, along];
      return { cornerAt: corner.map((value, axis) => value * scales[axis]).join(), heading };
    });
  const matching = layouts.filter(({ cornerAt }) => cornerAt === (given.cornerAt ?? cornerAt));
  if (given.cornerAt && (given.heading || matching.length === 0))
    return [{ cornerAt: given.cornerAt, heading: given.heading ?? '+x' }];
  const chosen = matching.filter(({ heading }) => heading === (given.heading ?? heading));
  return chosen.length > 0 ? chosen : [{ cornerAt: '0,0', heading: given.heading }];
}

function meaningsOf(table: MotionTable, corridor: Corridor, given: MotionFlags): Meaning[] {
  const kind = given.motionKind ?? ((given.cornerAt ?? given.heading) && 'pose');
  return angleColumns(table, corridor, given).flatMap(({ columns, angleUnit, first, last }) =>
    (kind ? [kind] : (['corner', 'pose'] as const)).flatMap((motionKind) => {
      const { start } = given;
      const firstY = table.rows[0][columns.split(',').indexOf('y')];
      const isAgainst = motionKind === 'pose' || isBackwards(first, last, { motionKind, start });
      // Seen from a sofa that turns right the usual way, the corridor turns anticlockwise.
      const turned = isAgainst ? first - last : last - first;
      const hands = turned >= 0 ? (['right', 'left'] as const) : (['left', 'right'] as const);
      const turns = given.turn
        ? [given.turn]
        : hands.slice(0, isObtuse(corridor.bend) || turned === 0 ? 2 : 1);
      return turns.flatMap((turn) =>
        (motionKind === 'pose' ? layoutsFor(turn, firstY, corridor, given) : [{}]).map(
          (layout): Meaning => ({ columns, angleUnit, motionKind, turn, ...layout, ...(start && { start }) }),
        ),
      );
    }),
  );
}

const turnedBy = (x: number, y: number, angle: number): [number, number] => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
];

function cornerPath(table: MotionTable, meaning: Meaning, entryWidth: number): MotionRow[] {
  const { columns, angleUnit, motionKind, turn, cornerAt = '0,0', heading = '+x' } = meaning;
  const isPose = motionKind === 'pose';
  const [x, y] = ['x', 'y'].map((name) => columns.split(',').indexOf(name));
  const [cornerX, cornerY] = cornerAt.split(',').map(Number);
  const angles = anglesOf(table, columns, angleUnit);
  // The corner and the direction of the first arm, in the frame that the file gives the sofa.
  const seen = table.rows.map((row, index): MotionRow => {
    const angle = angles[index];
    return isPose
      ? [...turnedBy(cornerX - row[x], cornerY - row[y], -angle), HEADINGS[heading] - angle]
      : [row[x], row[y], angle];
  });
  if (isBackwards(angles[0], angles[angles.length - 1], meaning)) seen.reverse();
  const start = meaning.start ?? (isPose ? 'first' : 'zero');
  const startAngle = start === 'first' ? seen[0][2] : HEADINGS[heading];
  const hand = turn === 'left' ? -1 : 1;
  const rows = seen.map(([seenX, seenY, angle]): MotionRow => {
    const [along, across] = turnedBy(seenX, seenY, -startAngle);
    return [along, hand * across, hand * (angle - startAngle)];
  });
  const [[, firstY, firstAngle]] = rows;
  // Without a row at 0°, a sofa that turns left may have been drawn below its inner wall at y = W₁.
  const wall = firstAngle === 0 ? firstY : turn === 'left' && firstY < -entryWidth / 2 ? -entryWidth : 0;
  // Adding 0 leaves no negative zero.
  return rows.map(([along, across, angle]) => [along + 0, across - wall + 0, angle + 0]);
}

function descriptionOf({ columns, angleUnit, motionKind, turn, cornerAt, heading }: Meaning): string {
  const form = `as ${columns} in ${angleUnit}, turning ${turn}`;
  if (motionKind === 'corner') return `the inner corner seen from the sofa, ${form}`;
  return `the sofa's poses, ${form} from the heading ${heading} round the corner at (${cornerAt})`;
}

/**
 * Every plausible meaning of a motion, the likeliest first. Only carving can tell which one carries a sofa.
 * @param flags They narrow the choice, and win over what the file says.
 * @throws InputError if a flag is not allowed, or no column could be the angle.
 */
export function readingsOf(table: MotionTable, corridor: Corridor, flags: MotionFlags = {}): Reading[] {
  const given = { ...table.flags, ...motionFlagsIn(flags) };
  if (given.motionKind === 'corner' && (given.cornerAt ?? given.heading))
    throw new InputError("cornerAt and heading are for poses, and this motion is the inner corner's path");
  const meanings = meaningsOf(table, corridor, given);
  if (meanings.length === 0) {
    const column = given.columns ? `the angle of ${given.columns}` : 'the first or the last column';
    const unit = given.angleUnit ?? 'degrees or radians';
    throw new InputError(
      `${column} is no turn round one corner in ${unit}; give the right --columns and --angle-unit`,
    );
  }
  return meanings.map((settings) => {
    let rows: MotionRow[] | undefined;
    return {
      description: descriptionOf(settings),
      settings,
      flags: flagsText(settings),
      get rows() {
        rows ??= cornerPath(table, settings, toDouble(corridor.widths[0]));
        return rows;
      },
    };
  });
}
