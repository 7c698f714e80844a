import { toDouble } from '../kernel/exact/rational';
import { angleFault, RIGHT_ANGLE, type Triple, tripleFault } from '../kernel/problem/angle';
import { MAX_HALLWAYS, MAX_TREE_HALLWAYS, type Problem, problemFault } from '../kernel/problem/problem';
import { quote } from '../kernel/quote';
import { InputError, within } from './errors';
import { parseRational } from './number';
import type { Profile, ReportEvery } from './profile';

/** What SofaBounds' commands set. Slopes past `corridors` are kept but not used. */
export interface SofaBoundsSettings {
  corridors: number;
  mostCorridors: number;
  slopes: (Triple | undefined)[];
  final: { min: Triple; max: Triple };
  reportEvery?: ReportEvery;
}

export function defaultSettings(mostCorridors: number): SofaBoundsSettings {
  const final = { min: RIGHT_ANGLE, max: RIGHT_ANGLE };
  return { corridors: 1, mostCorridors, slopes: [[119, 120, 169]], final };
}

function wholeNumber(word: string, what: string, least: number, most: number): number {
  if (/^\+?\d+$/.test(word) && Number(word) >= least && Number(word) <= most) return Number(word);
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${quote(word)}`);
}

function tripleOf({ corridors }: SofaBoundsSettings, words: string[], allowRightAngle: boolean): Triple {
  const [a, b, c] = words.map((word) =>
    wholeNumber(word, 'each number of a triple', 0, Number.MAX_SAFE_INTEGER),
  );
  // Many corridors may have flatter walls, which the whole problem's check decides.
  const fault =
    corridors > MAX_TREE_HALLWAYS ? tripleFault([a, b, c]) : angleFault([a, b, c], allowRightAngle);
  if (fault) throw new InputError(fault);
  return [a, b, c];
}

interface SettingCommand {
  /** Its arguments, one word each. */
  usage: string;
  /** @returns the field of the problem that it set, if any. */
  apply(settings: SofaBoundsSettings, words: string[]): string | undefined;
}

const setFinal = (end: 'min' | 'max'): SettingCommand => ({
  usage: 'A B C',
  apply(settings, words) {
    settings.final[end] = tripleOf(settings, words, true);
    return `final.${end}`;
  },
});

export const SETTING_COMMANDS: ReadonlyMap<string, SettingCommand> = new Map(
  Object.entries<SettingCommand>({
    setcorr: {
      usage: 'K',
      apply(settings, [count]) {
        settings.corridors = wholeNumber(count, 'the number of corridors', 1, settings.mostCorridors);
        return 'angles';
      },
    },
    setslope: {
      usage: 'I A B C',
      apply(settings, [index, ...triple]) {
        const place = wholeNumber(index, 'the index of a slope (see setcorr)', 1, settings.corridors) - 1;
        settings.slopes[place] = tripleOf(settings, triple, false);
        return `angles[${place}]`;
      },
    },
    setfinalmin: setFinal('min'),
    setfinalmax: setFinal('max'),
    reportevery: {
      usage: 'X sec|iter|jump',
      apply(settings, [amount, written]) {
        const unit = written.toLowerCase();
        if (unit !== 'sec' && unit !== 'iter' && unit !== 'jump') {
          throw new InputError(`reportevery: the unit must be sec, iter or jump, not ${quote(written)}`);
        }
        const every = toDouble(parseRational(amount, 'reportevery'));
        if (!(every >= 0 && every <= 1e15))
          throw new InputError('reportevery: the amount must be from 0 to 10^15');
        settings.reportEvery = { sec: 0, iter: 0, jump: 0, ...settings.reportEvery, [unit]: every };
        return undefined;
      },
    },
  }),
);

/** The words of a line, without its comment. */
export const wordsOf = (line: string): string[] => line.split('#', 1)[0].match(/\S+/g) ?? [];

/**
 * Carries out one command. @returns the field of the problem that it set, if any.
 * @throws InputError, with the settings unchanged.
 */
export function applySetting(settings: SofaBoundsSettings, [name, ...words]: string[]): string | undefined {
  const command = SETTING_COMMANDS.get(name.toLowerCase());
  if (!command) {
    throw new InputError(
      `unknown command ${quote(name)}; a profile may use ${[...SETTING_COMMANDS.keys()].join(', ')}`,
    );
  }
  if (words.length !== command.usage.split(' ').length) {
    throw new InputError(`expected ${name.toLowerCase()} ${command.usage}`);
  }
  return command.apply(settings, words);
}

/** @throws InputError, naming the line that `lines` gives for the field at fault. */
export function problemOf(
  { corridors, slopes, final }: SofaBoundsSettings,
  lines = new Map<string, number>(),
): Problem {
  const refusal = (line: number | undefined, reason: string) =>
    new InputError(line ? `line ${line}: ${reason}` : reason);
  const angles = Array.from({ length: corridors }, (_, place) => {
    const slope = slopes[place];
    if (slope) return slope;
    throw refusal(
      lines.get('angles'),
      `there are ${corridors} corridors, but slope ${place + 1} is missing (use setslope)`,
    );
  });
  const problem = { angles, mirroredAngles: [], final: { ...final } };
  const fault = problemFault(problem);
  if (fault)
    throw refusal(lines.get(fault.field) ?? lines.get('final.min') ?? lines.get('final.max'), fault.reason);
  return problem;
}

/** @throws InputError naming the line at fault. */
export function profileFromSofaBounds(text: string): Profile {
  const settings = defaultSettings(MAX_HALLWAYS);
  const lines = new Map<string, number>();
  for (const [index, line] of text.split('\n').entries()) {
    const words = wordsOf(line);
    const field = words.length > 0 && within(`line ${index + 1}`, () => applySetting(settings, words));
    if (field) lines.set(field, index + 1);
  }
  return {
    problem: problemOf(settings, lines),
    strategy: {},
    budget: {},
    reportEvery: settings.reportEvery,
    notices: lines.has('angles[0]')
      ? []
      : ["slope 1 is not set, so it is SofaBounds' default, (119,120,169)"],
  };
}
