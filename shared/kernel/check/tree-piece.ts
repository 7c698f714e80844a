import { createHash } from 'node:crypto';
import { Fraction } from '../exact/fraction';
import { fromExact } from '../exact/rational';
import { GRID_BITS, MAX_OPEN_BOXES } from '../format/constants';
import type { Lemma } from '../format/header';
import { PieceReader } from '../format/piece-reader';
import { type GridBox, rootOnGrid } from '../format/root';
import { componentsOf, type Interval, largestComponent } from '../geometry/region';
import { sideConditions } from '../geometry/side-conditions';
import { at, demand } from '../rejection';
import { FastLeafChecker } from './fast-leaf';
import { type LeafChecker, walkTree } from './tree';

/** Each tree proves the bound on its box, provided that it holds on the boxes that the tree leaves open. */
export interface TreesReport {
  kind: 'trees';
  trees: { box: string; open: string[] }[];
  leaves: number;
}

/** A short name for a box, so that waiting boxes take little memory. */
export function boxKey({ lo, hi }: GridBox): string {
  return createHash('sha256').update(`${lo};${hi}`).digest('base64');
}

/** A leaf of the paper's method holds no data: Γ on its box is at most the bound. */
function paperLeafChecker({ problem, bound }: Lemma): LeafChecker {
  const rational = (units: bigint) => new Fraction(units, 1n << BigInt(GRID_BITS));
  return {
    check(_reader, { lo, hi }) {
      const box = lo.map((end, coordinate): Interval => [rational(end), rational(hi[coordinate])]);
      const gamma = largestComponent(componentsOf(problem, box)).area;
      demand(gamma.lte(fromExact(bound)), 'a leaf does not prove the bound');
    },
  };
}

let latest: { key: string; root: GridBox; leaves: LeafChecker } | undefined;

function checkerFor(lemma: Lemma): { root: GridBox; leaves: LeafChecker } {
  const key = JSON.stringify(lemma);
  if (latest?.key !== key) {
    const leaves =
      lemma.method === 'fast'
        ? new FastLeafChecker(lemma.problem, fromExact(lemma.bound), sideConditions(lemma.problem))
        : paperLeafChecker(lemma);
    latest = { key, root: rootOnGrid(lemma), leaves };
  }
  return latest;
}

function readBox(reader: PieceReader, root: GridBox): GridBox {
  const box: GridBox = { lo: [], hi: [] };
  for (const coordinate of root.lo.keys()) {
    const zigzag = reader.natural();
    const lo = zigzag & 1n ? -(zigzag + 1n) / 2n : zigzag / 2n;
    const hi = lo + reader.natural();
    demand(
      lo >= root.lo[coordinate] && hi <= root.hi[coordinate],
      'it lies outside the root box, as if it was made for another problem or floor',
    );
    box.lo.push(lo);
    box.hi.push(hi);
  }
  return box;
}

/** Checks every leaf of a piece of the `fast` or the `paper` method. */
export function checkTrees(lemma: Lemma, piece: Uint8Array): TreesReport {
  const reader = new PieceReader(piece, 'a tree');
  const { root, leaves } = checkerFor(lemma);
  const report: TreesReport = { kind: 'trees', trees: [], leaves: 0 };
  let named = 0;
  const name = (box: GridBox): string => {
    demand(++named <= MAX_OPEN_BOXES / 8, 'a piece has too many trees and open boxes');
    return boxKey(box);
  };
  while (!reader.isDone) {
    at(`tree ${report.trees.length + 1}`, () => {
      const top = readBox(reader, root);
      const tree = { box: name(top), open: [] as string[] };
      report.leaves += walkTree(reader, top, leaves, (box) => tree.open.push(name(box)));
      report.trees.push(tree);
    });
  }
  return report;
}
