// From stacks of slabs, side by side, to the parts of one connected polygon.

import type { Column } from '../../kernel/sofa/sofa';
import { areaOfSlabs, commonPart, overlapsOf, type Slab } from './slab';

/** Slabs in a row, and the chains that touch its two ends. */
interface Chain {
  slabs: Slab[];
  before: Chain[];
  after: Chain[];
}

/** A chain goes on for as long as its last slab and the next touch only each other. */
function chainsOf(stacks: Slab[][]): Chain[] {
  const chains: Chain[] = [];
  let open: Chain[] = [];
  for (const stack of stacks) {
    const overlaps = overlapsOf(
      open.map(({ slabs }) => slabs[slabs.length - 1].right),
      stack.map(({ left }) => left),
    );
    if (overlaps.length === 1 && open.length === 1 && stack.length === 1) {
      open[0].slabs.push(stack[0]);
      continue;
    }
    const next: Chain[] = stack.map((slab) => ({ slabs: [slab], before: [], after: [] }));
    for (const [index, [from, to]] of overlaps.entries()) {
      const isFork = [overlaps[index - 1], overlaps[index + 1]].some(
        (other) => other && (other[0] === from || other[1] === to),
      );
      if (isFork) {
        open[from].after.push(next[to]);
        next[to].before.push(open[from]);
      } else {
        open[from].slabs.push(stack[to]);
        next[to] = open[from];
      }
    }
    for (const chain of next) if (chain.slabs.length === 1) chains.push(chain);
    open = next;
  }
  return chains;
}

/** The connected set of chains with the most area. Each of them touches an earlier one. */
function largestConnected(chains: Chain[]): Chain[] {
  const unseen = new Set(chains);
  let largest = { chains: [] as Chain[], area: 0 };
  for (const first of unseen) {
    const connected = new Set([first]);
    let area = 0;
    for (const chain of connected) {
      unseen.delete(chain);
      area += areaOfSlabs(chain.slabs);
      for (const other of [...chain.before, ...chain.after]) connected.add(other);
    }
    if (area > largest.area) largest = { chains: [...connected], area };
  }
  return largest.chains;
}

/** A narrower slab is clear too, so each column takes what its two slabs have in common. */
const columnsOf = ({ slabs }: Chain): Column[] => [
  slabs[0].left,
  ...slabs.map(({ right }, index) => commonPart(right, slabs[index + 1]?.left ?? right)),
];

/** The parts of the largest connected polygon. While they are too many, it loses its smallest dead ends. */
export function largestPolygon(stacks: Slab[][], mostParts: number): Column[][] {
  const chains = largestConnected(chainsOf(stacks));
  if (chains.length <= mostParts) return chains.map(columnsOf);
  const deadEnds = chains.filter(({ before, after }) => before.length === 0 || after.length === 0);
  const smallest = deadEnds
    .map(({ slabs }) => ({ slabs, area: areaOfSlabs(slabs) }))
    .sort((first, second) => first.area - second.area)
    // Where a dead end goes, two other chains become one.
    .slice(0, Math.ceil(Math.min(chains.length - mostParts, deadEnds.length) / 2));
  const lost = new Set(smallest.flatMap(({ slabs }) => slabs));
  return largestPolygon(
    stacks.map((stack) => stack.filter((slab) => !lost.has(slab))),
    mostParts,
  );
}
