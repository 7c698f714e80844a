// Which of a file's meanings carries a sofa.

import { corridorOf } from '../kernel/corridor/corridor';
import type { Course } from '../kernel/format/header';
import { InputError } from '../profile/errors';
import { type MotionFlags, type MotionTable, type Reading, readingsOf } from '../profile/motion';
import { type Path, trialOf } from '../search/carve';

/** A meaning of a motion's file. */
export interface ReadingResult extends Pick<Reading, 'description' | 'settings' | 'flags'> {
  /** About the area that it carries. */
  roughArea: number;
}

/** A wrong reading often leaves about a half disc. One that leaves this share of the best could be meant. */
const RIVAL_SHARE = 0.9;
/**
 * Readings whose areas are this close carry the same sofa or its mirror image, to a rough trial's accuracy.
 */
const SAME_SHARE = 0.998;
const MOST_LISTED = 4;

export const NO_SOFA = 'this motion carries no sofa through the corridor';
export const NO_SOFA_ADVICE =
  'check the bend and the widths, and that the motion is in the unit of the widths';

const pathOf = ({ rows }: Reading): Path => rows.map(([x, y, angle]) => ({ x, y, angle }));

export const roughText = (area: number): string => `about ${Number(area.toPrecision(3))}`;

interface Trial {
  source: Reading;
  reading: ReadingResult;
  fault?: string;
}

function tried(source: Reading, course: Course): Trial {
  const { area, fault } = trialOf(course, pathOf(source));
  const { description, settings, flags } = source;
  return { source, fault, reading: { description, settings, flags, roughArea: area } };
}

/** Poses are taken to start in the first arm. But they may start late, and then carry more once finished. */
function withBetterStart(trial: Trial, table: MotionTable, course: Course): Trial {
  const { settings, roughArea } = trial.reading;
  if (settings.motionKind !== 'pose' || settings.start) return trial;
  const [source] = readingsOf(table, corridorOf(course), { ...settings, start: 'zero' });
  const late = tried(source, course);
  return SAME_SHARE * late.reading.roughArea > roughArea ? late : trial;
}

/**
 * The reading that carries a sofa, and the best of those that carry less.
 * @throws InputError if none does, or if two carry different sofas.
 */
export function chosenReading(
  table: MotionTable,
  course: Course,
  given: MotionFlags,
): { path: Path; reading: ReadingResult; otherReading?: ReadingResult } {
  const trials = readingsOf(table, corridorOf(course), given).map((source) => tried(source, course));
  const most = Math.max(...trials.map(({ reading }) => reading.roughArea));
  // The likeliest reading comes first.
  const best = trials.find(({ reading }) => reading.roughArea >= SAME_SHARE * most) ?? trials[0];
  if (best.fault) throw new InputError(`this motion cannot be carved: ${best.fault}`);
  if (most === 0 && trials.length > 1)
    throw new InputError(`${NO_SOFA}, in any of its ${trials.length} readings: ${NO_SOFA_ADVICE}`);
  const others = trials
    .map(({ reading }) => reading)
    .filter(({ roughArea }) => roughArea < SAME_SHARE * most)
    .sort((first, second) => second.roughArea - first.roughArea);
  const rivals = others.filter(({ roughArea }) => roughArea > RIVAL_SHARE * most);
  if (rivals.length > 0) {
    const choices = [best.reading, ...rivals]
      .slice(0, MOST_LISTED)
      .map(
        ({ description, roughArea, flags }) => `  ${description}: area ${roughText(roughArea)}\n    ${flags}`,
      );
    throw new InputError(
      ['this motion carries a sofa in more than one reading. Choose one with its flags:', ...choices].join(
        '\n',
      ),
    );
  }
  const { source, reading } = withBetterStart(best, table, course);
  return { path: pathOf(source), reading, otherReading: others[0] };
}
