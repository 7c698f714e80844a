// The settings that say what a motion's three columns mean.

import { quote } from '../../kernel/quote';
import { InputError } from '../errors';
import { isNumber } from '../table/table';

/** As users give them. Whatever is left out is worked out from the file. */
export interface MotionFlags {
  /** The order of the columns, such as "x,y,angle". */
  columns?: string;
  angleUnit?: 'degrees' | 'radians';
  motionKind?: 'corner' | 'pose';
  turn?: 'right' | 'left';
  /** For poses, where the inner corner is, such as "0,1". */
  cornerAt?: string;
  /** For poses, the direction in which the first arm leads to the corner. */
  heading?: '+x' | '-x' | '+y' | '-y';
  /** Whether the sofa lies along the first arm at the angle 0, or in the first row. */
  start?: 'zero' | 'first';
}

interface FlagDefinition {
  /** As `commander` takes it. */
  flag: string;
  description: string;
  choices?: readonly string[];
}

export const MOTION_FLAGS: Record<keyof MotionFlags, FlagDefinition> = {
  columns: { flag: '--columns <order>', description: 'the order of the columns, such as angle,x,y' },
  angleUnit: { flag: '--angle-unit <unit>', description: 'of the angles', choices: ['degrees', 'radians'] },
  motionKind: {
    flag: '--motion-kind <kind>',
    description: "the inner corner seen from the sofa, or the sofa's pose R p + t in the corridor",
    choices: ['corner', 'pose'],
  },
  turn: { flag: '--turn <hand>', description: 'the way that the corridor turns', choices: ['right', 'left'] },
  cornerAt: { flag: '--corner-at <x,y>', description: 'for poses, where the inner corner is' },
  heading: {
    flag: '--heading <direction>',
    description: 'for poses, the way along the first arm to the corner',
    choices: ['+x', '-x', '+y', '-y'],
  },
  start: {
    flag: '--start <where>',
    description: 'whether the sofa is in the first arm at the angle 0, or in the first row',
    choices: ['zero', 'first'],
  },
};

export const MOTION_FLAG_KEYS = Object.keys(MOTION_FLAGS) as (keyof MotionFlags)[];

const nameOf = (key: keyof MotionFlags): string => MOTION_FLAGS[key].flag.split(' ')[0];

function checkedValue(key: keyof MotionFlags, given: unknown): string {
  const value = String(given)
    .toLowerCase()
    .replace(/[\s()]/g, '');
  const parts = value.split(',');
  const { choices } = MOTION_FLAGS[key];
  const [isValid, expected] = choices
    ? [choices.includes(value), `one of ${choices.join(', ')}`]
    : key === 'columns'
      ? [parts.toSorted().join() === 'angle,x,y', 'x, y and angle in some order, such as angle,x,y']
      : [
          parts.length === 2 && parts.every((part) => isNumber(part) && Math.abs(+part) < Infinity),
          'a point such as 0,1',
        ];
  if (!isValid) throw new InputError(`${key}: expected ${expected}, not ${quote(String(given))}`);
  return value;
}

/** The settings among these keys. @throws InputError naming one whose value is not allowed. */
export function motionFlagsIn(given: Partial<Record<keyof MotionFlags, unknown>>): MotionFlags {
  const keys = MOTION_FLAG_KEYS.filter((key) => given[key] !== undefined);
  return Object.fromEntries(keys.map((key) => [key, checkedValue(key, given[key])]));
}

/** The settings as they are typed after the command. */
export const flagsText = (flags: MotionFlags): string =>
  MOTION_FLAG_KEYS.flatMap((key) => (flags[key] === undefined ? [] : [nameOf(key), flags[key]])).join(' ');
