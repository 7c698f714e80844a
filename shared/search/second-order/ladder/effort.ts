import { hallwayCount, type Problem } from '../../../kernel/problem/problem';
import type { Rung } from './rung';

const kindOf = ({ mirroredAngles }: Problem) => (mirroredAngles.length > 0 ? 'bothWays' : 'oneWay');

/** Each is a + b √n + c n for n hallways, fitted to measured ladders. */
const MODELS = {
  oneWay: {
    tasks: [10, 6, 0],
    leaves: [100, 8, 0],
    coreSeconds: [1.5, 0.2, 0.0025],
    bytes: [2e4, 4000, 480],
  },
  bothWays: {
    tasks: [30, 9, 0],
    leaves: [10_000, 100, 0],
    coreSeconds: [5, 0.5, 0.01],
    bytes: [1e6, 1e5, 1500],
  },
};

/** It supposes that the target takes all of the problem's hallways. */
export function estimateLadder(problem: Problem): Record<keyof typeof MODELS.oneWay, number> {
  const [hallways, { tasks, leaves, coreSeconds, bytes }] = [hallwayCount(problem), MODELS[kindOf(problem)]];
  const predict = ([a, b, c]: number[]) => a + b * Math.sqrt(hallways) + c * hallways;
  return {
    tasks: Math.round(predict(tasks)),
    leaves: Math.round(predict(leaves)),
    coreSeconds: predict(coreSeconds),
    bytes: Math.round(predict(bytes)),
  };
}

/** The most that one fit of all a problem's hallways was measured to take. Over half is garbage not yet collected. */
export const fitMegabytes = (problem: Problem): number => Math.round(150 + hallwayCount(problem) / 14);

/** Roughly, on one core. */
export function rungNeeds({ kind, problem, fact }: Rung): { seconds: number; megabytes: number } {
  const seconds = kind === 'chords' ? 1 : 0.05 + hallwayCount(problem) / (fact ? 1500 : 400);
  return { seconds, megabytes: fitMegabytes(problem) };
}
