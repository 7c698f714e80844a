import { fromExact, toDouble } from '../../../kernel/exact/rational';
import { hallwayCount } from '../../../kernel/problem/problem';
import { ordersOf, type Step } from '../../../kernel/second-order/step';
import {
  type Aim,
  type ChordRung,
  chordPieces,
  firstAccepted,
  lemmaOfRung,
  MOST_ALLOWANCE,
  type TriedRung,
} from '../climb/rung';
import { familiesOf } from '../leaf/family';
import { findLeaf } from '../leaf/find-leaf';
import { FloatGeometry, type RoughShape } from '../leaf/float-geometry';
import { factsOf, hallwaysIn, hallwaysNamed, type Knowledge, Subset } from '../leaf/knowledge';
import { leafStepPiece } from '../leaf/step-writer';
import { bestPointFrom } from '../shape/best-shape';
import { hallwaysBetween } from '../shape/selection';
import { surveyOf } from '../shape/survey';

export interface LeafRung extends Aim {
  kind: 'leaf';
  knowledge: Knowledge;
  /** Checkpoints and cloud items hold it under this name. */
  sketch: RoughShape;
  /**
   * Into how many parts hallways cut each gap between anchors, in each try. 0 stands for all the hallways.
   */
  densities: number[];
}

/** One job of a ladder. It is plain JSON. */
export type Rung = (Aim & { kind: 'survey' }) | ChordRung | LeafRung;

function* leafPieces(rung: LeafRung): Generator<Uint8Array> {
  const target = toDouble(fromExact(rung.target));
  const families = familiesOf(rung.problem);
  const needed = [...hallwaysIn(rung.knowledge), ...(rung.fact ? hallwaysNamed(rung.fact) : [])];
  let triedCount = 0;
  for (const density of rung.densities) {
    const subset = new Subset(rung.problem, [
      ...needed,
      ...hallwaysBetween(families, rung.knowledge, density),
    ]);
    const { problem } = subset;
    const knowledge = subset.knowledge(rung.knowledge);
    if (hallwayCount(problem) === triedCount) continue;
    triedCount = hallwayCount(problem);
    const step: Step = {
      problem,
      given: knowledge.flatMap(factsOf),
      fact: rung.fact && subset.order(rung.fact),
    };
    // The lemma has little room to spare, so its stretches are fitted to the true maximum at once.
    const best = rung.fact ? undefined : bestPointFrom(problem, rung.sketch);
    const geometry = best?.geometry ?? new FloatGeometry(problem);
    const point = best?.point ?? geometry.pointOf(rung.sketch);
    const allowance = Math.min(MOST_ALLOWANCE, best ? Math.abs(target - best.area) / 20 : MOST_ALLOWANCE);
    for (const overhang of best ? [true, false] : [false]) {
      const leaf = findLeaf({
        geometry,
        knowledge,
        orders: ordersOf(step),
        point,
        target,
        allowance,
        overhang,
      });
      if (leaf) yield leafStepPiece(step, leaf);
    }
  }
}

/** Runs one job of a ladder. A piece is given only if the kernel has accepted it. */
export function tryRung(rung: Rung): TriedRung {
  if (rung.kind === 'survey') {
    const survey = surveyOf(rung.problem, toDouble(fromExact(rung.target)));
    return { outcome: { leaves: 0, ...(survey && { survey }) } };
  }
  return firstAccepted(
    rung.kind === 'leaf' ? leafPieces(rung) : chordPieces(rung),
    lemmaOfRung(rung, 'second-order'),
  );
}
