// What the forged-*.ts files share. Each lists cases as [name, whether docs/ makes it valid, a function that makes the file].
// An invalid case may add patterns for the reasons of the kernel, of the second checker and of the third.
import { edited, problemOf } from './format';
import { range } from './random';
import { fastRoot } from './random-proofs';

export const claiming = (name, keys) => () => edited(name, ({ header }) => Object.assign(header.claim, keys));
export const editing = (name, change) => () => edited(name, change);

export const ANGLE = [3, 4, 5];
export const ONE_HALLWAY = problemOf({ plain: [ANGLE] });
export const ROOT = [...fastRoot(ONE_HALLWAY)];

/** 0.29° short of a right angle, and as much above 0°. */
export const [STEEP, FLAT] = [
  [159999, 800, 160001],
  [800, 159999, 160001],
];

/** Turns an area claim into one of the kind `bound`. */
export const AS_BOUND = { kind: 'bound', area: undefined, ambidextrous: undefined };

/** Distinct angles near 53°. */
export const fan = (count) =>
  range(count)
    .map((index) => 30_000 + index)
    .map((p) => [2 * p * 60_000, 60_000 ** 2 - p * p, 60_000 ** 2 + p * p]);
