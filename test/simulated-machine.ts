// Plays `--best` against a clock that is made of measured times, so that its choices can be judged at once.

import { fromExact } from '../shared/kernel/exact/rational';
import { WidthChooser, widthsFor } from '../shared/theorems/planning/best-widths';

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
    WIDTHS.findIndex((each) => each <= width),
  );
  const share = Math.log(width / WIDTHS[next - 1]) / Math.log(WIDTHS[next] / WIDTHS[next - 1]);
  return row[next - 1] + share * (row[next] - row[next - 1]);
}

/** Of the bare command `--enclose`. */
export const secondsToEnclose = ({ sofa, lemmas, warmUp }, width) =>
  START_UP + warmUp + secondsAt(sofa.taken, width) + secondsAt(lemmas.taken, width);

/** The widths that are proved in the time. @param slowness Gives the factor on each time that is taken. */
export async function provedIn(machine, seconds, slowness = () => 1) {
  const { sofa, lemmas, ladderFrom } = machine;
  const widths = widthsFor(machine.course);
  const estimate = (width) => secondsAt(lemmas.estimated, numberOf(width));
  let left = seconds - START_UP * slowness();
  let { warmUp } = machine;
  const chooser = new WidthChooser({
    sofa: (width) => secondsAt(sofa.estimated, numberOf(width)),
    async lemmas(width) {
      if (numberOf(width) <= ladderFrom) left -= machine.plan * slowness();
      return estimate(width);
    },
  });
  const proved = [];
  for (let width = widths[0]; ; ) {
    const number = numberOf(width);
    const compiling = number <= ladderFrom ? warmUp : 0;
    const took = {
      sofa: slowness() * secondsAt(sofa.taken, number),
      lemmas: slowness() * (compiling + secondsAt(lemmas.taken, number)),
    };
    warmUp -= compiling;
    left -= took.sofa + took.lemmas;
    if (left < 0) return proved;
    proved.push(number);
    if (width === widths.at(-1)) return proved;
    chooser.record(width, took, estimate(width));
    width = await chooser.next(widths.slice(widths.indexOf(width) + 1), () => left);
  }
}
