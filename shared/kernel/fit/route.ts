// The rules of a route, by their numbers in docs/fit-proof.md.

import { at, demand, Rejection } from '../rejection';
import { WIDTH } from '../sofa/read';
import type { Placement, Turned } from '../sofa/sofa';
import { stepFault } from '../sofa/step';
import { wallsOf } from '../sofa/walls';
import { type Arm, armsOf, layoutOf } from './corners';
import { coverOfEdges } from './cover';
import { normalsAt, type Setting } from './setting';

const isSameAngle = (first: Turned<bigint>, second: Turned<bigint>): boolean =>
  first.p * second.q === second.p * first.q;

/** The arms in which a passage of a chain starts and ends. All but two of these are the middle arm. */
function endsInChain(index: number, count: number): [Arm, Arm] {
  const middle = index % 2 === 0 ? 'second' : 'first';
  return [index === 0 ? 'first' : middle, index === count - 1 ? 'second' : middle];
}

/** Rejects a route unless it takes the polygon through the corridor. */
export function checkRoute({ corridor, points, unit }: Setting, passages: Placement<bigint>[][]): void {
  const { corners, isChain } = layoutOf(corridor);
  demand(
    isChain ? passages.length % 2 === 0 : passages.length === corners.length,
    `the route has ${passages.length} passages, and needs ${isChain ? 'an even number' : corners.length}`,
  );
  const arms = armsOf(corridor);
  const edges = coverOfEdges(points);
  const pointUnit = unit.mul(WIDTH);

  const checkPassage = (passage: Placement<bigint>[], index: number): void => {
    const wallsAt = (placement: Placement<bigint>) =>
      wallsOf(normalsAt(corridor, index % corners.length, placement), placement, pointUnit);
    const isIn = (arm: Arm, placement: Placement<bigint>): boolean => {
      const distance = wallsAt(placement)[arm === 'first' ? 'h' : 'f'];
      return points.every((point) => distance(point) >= 0n);
    };

    // Rule 2.
    const [start, end]: [Arm, Arm] = isChain ? endsInChain(index, passages.length) : ['first', 'second'];
    demand(isIn(start, passage[0]), `it does not start in its ${start} arm`);
    demand(isIn(end, passage[passage.length - 1]), `it does not end in its ${end} arm`);
    if (index > 0) {
      const before = passages[index - 1];
      demand(
        isSameAngle(passage[0], before[isChain ? before.length - 1 : 0]),
        `it does not start at the angle at which the one before ${isChain ? 'ends' : 'starts'}`,
      );
    }

    // Rule 1.
    let from = wallsAt(passage[0]);
    for (let step = 1; step < passage.length; step++) {
      const to = wallsAt(passage[step]);
      const fault = stepFault(edges, from, to, arms);
      if (fault) throw new Rejection(`in step ${step}, edge ${fault.index + 1} ${fault.reason}`);
      from = to;
    }
  };
  for (const [index, passage] of passages.entries())
    at(`passage ${index + 1}`, () => checkPassage(passage, index));
}
