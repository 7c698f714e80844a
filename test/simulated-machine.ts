// Plays `--best` against a clock that is made of measured times, so that its choices can be judged at once.

import { fromExact } from '../shared/kernel/exact/rational';
import { choicesFor, WidthChooser } from '../shared/theorems/planning/best-widths';

/** Each row below has the seconds at these widths. */
const WIDTHS = [0.5, 0.1, 0.05, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 5e-8];
const START_UP = 0.4;
const ONE_SOFA = {
  estimated: [1.11, 1.11, 1.18, 1.44, 2.09, 3.4, 6.3, 13, 40],
  taken: [0.3, 0.3, 0.3, 0.4, 0.7, 1.4, 3.3, 6.5, 22],
};

/**
 * What the planner estimates, and what two cores take once the code is compiled. `warmUp` is what the first
 * ladder takes on top, and `ladderFrom` the widest enclosure that has one. Together they give the benchmark's rows.
 */
export const MACHINES = {
  'one right angle': {
    course: { ambidextrous: false },
    sofa: ONE_SOFA,
    lemmas: {
      estimated: [0.01, 0.26, 0.75, 0.75, 1.23, 2.09, 3.57, 5.19, 9],
      taken: [0.03, 0.1, 0.5, 0.6, 1.8, 2.6, 4, 5, 9],
    },
    plan: 0.1,
    warmUp: 1.3,
    ladderFrom: 0.05,
  },
  '60°': {
    course: { ambidextrous: false, bend: [780, 451, 901] },
    sofa: ONE_SOFA,
    lemmas: {
      estimated: [0.04, 0.8, 0.93, 1.37, 2.15, 2.37, 4.2, 6.11, 11],
      taken: [0.07, 0.4, 0.45, 0.55, 0.9, 1, 1.8, 3.6, 7],
    },
    plan: 0.2,
    warmUp: 1,
    ladderFrom: 0.1,
  },
  Z: {
    course: { ambidextrous: true, corridor: 'z' },
    sofa: {
      estimated: [1.49, 1.49, 1.6, 2.02, 3.01, 4.84, 8.26, 14.85, 35],
      taken: [0.4, 0.4, 0.4, 0.6, 1, 1.6, 3, 5.5, 14],
    },
    lemmas: {
      estimated: [0.01, 0.04, 0.94, 6.21, 12.04, 13.87, 17.5, 24.87, 45],
      taken: [0.03, 0.1, 0.7, 4.5, 7.5, 8.6, 10.5, 13.5, 29],
    },
    plan: 0.7,
    warmUp: 2.5,
    ladderFrom: 0.02,
  },
};

const numberOf = (width) => fromExact(width).valueOf();

function secondsAt(row, width) {
  const next = Math.max(
    1,
    WIDTHS.findIndex((each) => each <= width * (1 + 1e-9)),
  );
  const share = Math.log(width / WIDTHS[next - 1]) / Math.log(WIDTHS[next] / WIDTHS[next - 1]);
  return row[next - 1] + share * (row[next] - row[next - 1]);
}

/** Of the bare command `--enclose`. */
export const secondsToEnclose = ({ sofa, lemmas, warmUp }, width) =>
  START_UP + warmUp + secondsAt(sofa.taken, width) + secondsAt(lemmas.taken, width);

/** The widths that are proved in the time. @param slowness From the time left, the factor on a job's time. */
export async function provedIn(machine, seconds, slowness = () => 1) {
  const { sofa, lemmas, ladderFrom } = machine;
  let left = seconds - START_UP * slowness(seconds);
  let { warmUp } = machine;
  const spend = (seconds) => {
    const took = slowness(left) * seconds;
    left -= took;
    return took;
  };
  const usesLadder = (room) => room <= 1.01 * ladderFrom;
  const estimateAt = (room) => ({
    coreSeconds: secondsAt(lemmas.estimated, room),
    hasLadder: usesLadder(room),
  });
  const estimates = {
    sofa: (width) => secondsAt(sofa.estimated, numberOf(width)),
    async lemmas(room) {
      if (usesLadder(room)) spend(machine.plan);
      return estimateAt(room);
    },
  };
  const chooser = new WidthChooser(machine.course, estimates, 2);
  const sofas = new Set();
  const findSofa = ({ sofaWidth, sofaGap }) => {
    sofas.add(sofaWidth);
    chooser.recordSofa(sofaWidth, spend(secondsAt(sofa.taken, sofaGap)));
  };
  const proved = [];
  let [choice] = choicesFor(machine.course);
  findSofa(choice);
  for (; ; choice = await chooser.next(() => left)) {
    if (!sofas.has(choice.sofaWidth)) {
      findSofa(choice);
      continue;
    }
    const compiling = usesLadder(choice.room) ? warmUp : 0;
    warmUp -= compiling;
    const took = spend(compiling + secondsAt(lemmas.taken, choice.room));
    if (left < 0) return proved;
    proved.push(choice.gap);
    chooser.recordProved(choice);
    if (!chooser.canGoOn) return proved;
    chooser.recordLemmas(choice, took, estimateAt(choice.room));
  }
}

/**
 * The width that `--best` reaches over that of `--enclose`, in the time which that takes. There are five
 * widths and four paces, and each job's time strays by up to 15%.
 */
export async function ratiosToEnclose(machine, repeats) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const ratios = [];
  for (const width of [1e-3, 1e-4, 1e-5, 3e-6, 1e-6])
    for (const pace of [0.75, 1, 1.4, 2.5])
      for (let repeat = 0; repeat < repeats; repeat++) {
        const seconds = pace * secondsToEnclose(machine, width);
        const proved = await provedIn(machine, seconds, () => pace * (0.85 + 0.3 * random()));
        ratios.push({ width, ratio: Number(((proved.at(-1) ?? 1) / width).toPrecision(6)) });
      }
  return ratios;
}

export function summaryOf(ratios) {
  const meanOf = (figure) => ratios.reduce((sum, { ratio }) => sum + figure(ratio), 0) / ratios.length;
  return {
    mean: Math.exp(meanOf(Math.log)),
    withinTen: meanOf((ratio) => Number(ratio <= 10)),
    overThousand: meanOf((ratio) => Number(ratio > 1000)),
  };
}
