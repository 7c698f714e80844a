// Covers the final angles of both ways round a sharp corner. The checker trusts none of this.

import { type CoverGoal, freeDegrees, fullTurnIn, openWays } from '../../kernel/claims/cover';
import { toDouble } from '../../kernel/exact/rational';
import { compareAngles, degreesOf, simplestAngleBetween, type Triple } from '../../kernel/problem/angle';
import { cornerIn, type Problem, type Way, wayOf } from '../../kernel/problem/problem';
import { coreStartOf, sharpAreaOf } from '../../search/second-order';
import { modelAreaOf } from '../../search/sofa/model';
import { fewestEvenAngles } from './angle-sets';
import { areaToReach, cheapChordCover, chordCover } from './chord-cover';
import { FEWEST_PARTS, MOST_PARTS, type SharpSlot, sharpProbe, sharpProblem } from './sharp-grid';

/** The share of the room below the target that the hallways' spacing may use up. */
const SPENT = 0.7;
/** The share that the last lemma may lose by ending short of the full turn. */
const END_COST = 0.1;
/** It may lose this share where that lets it meet the chords' cover, and so saves a whole ladder. */
const MOST_END_COST = 0.2;
/** A reverse butterfly is as wide as leaves it this share of the room that a narrow one would have. */
const KEPT_ROOM = 0.35;
/** Twice what the narrowest enclosures take. */
const MOST_LEMMAS = 40;
/** As a share of the full turn. In a wider one, the first facts have too little margin. */
const WIDEST_BUTTERFLY = 0.12;
/** A forward sofa that stops the share s short loses at least this times s², so one butterfly serves. */
const FORWARD_GAIN = 12;
const BISECTIONS = 4;
/** A tree with more costs more than a ridge lemma does. */
const MOST_CHORD_HALLWAYS = 7;
/** The rough model's area is right to within this. */
const MODEL_ERROR = 1e-5;
const FINE_MODEL_PARTS = 1024;

/** Gaps are shares of the full turn. The figures are fitted to probes from 91° to 170°. */
const TUNING: Record<
  Way,
  { probeParts: number; gapLosing(area: number, best: number): number; growth: number }
> = {
  // Only flat tails are missed.
  forward: { probeParts: 96, gapLosing: (area) => Math.min(0.06, Math.cbrt(area / 0.3)), growth: 0 },
  // The core runs to the very end. Its steep last pieces add to the excess with each doubling.
  reverse: {
    probeParts: 48,
    gapLosing: (area, best) => Math.min(0.2, Math.sqrt((4 * area) / best)),
    growth: 0.16,
  },
};

/** About the area of one way's best sofa, and no less. */
function bestOf({ corridor, area }: CoverGoal, way: Way, found?: number): number | undefined {
  const rough = modelAreaOf(corridor, way);
  if (rough === undefined || toDouble(area) - rough > 10 * MODEL_ERROR) return rough && rough + MODEL_ERROR;
  return found && found < rough + MODEL_ERROR ? found : modelAreaOf(corridor, way, FINE_MODEL_PARTS);
}

class RidgeCover {
  private readonly way: Way;
  private readonly turn: Triple;
  private readonly target: number;
  private readonly coreStart: number;
  /** The lemmas by chords, if any, and where the ridge lemmas must start. */
  private readonly below: { problems: Problem[]; reached: Triple };
  /** Where the last lemma's hallways end, and the share of the room that this may cost. */
  private readonly end: { angle: Triple; cost: number };
  /** What a probe of the last lemma gives above the best sofa. */
  private readonly probeError: number;

  constructor(
    private readonly goal: CoverGoal,
    private readonly best: number,
  ) {
    this.way = wayOf(goal);
    this.turn = fullTurnIn(goal);
    this.target = toDouble(goal.area);
    this.coreStart = this.way === 'forward' ? coreStartOf(goal.corridor.bend, 64) : 0;
    // The last hallways must lie beyond the core's end, to give it a neighbour and a foot.
    const pastCore = this.way === 'forward' ? (0.7 * this.coreStart) / degreesOf(this.turn) : 1;
    const endAt = (cost: number) =>
      this.angleAt(Math.min(pastCore, TUNING[this.way].gapLosing(cost * (this.target - best), best)));
    const angle = endAt(END_COST);
    const free = freeDegrees(goal) - 1e-9;
    this.below =
      this.way === 'forward'
        ? cheapChordCover(goal, angle, MOST_CHORD_HALLWAYS)
        : { problems: [], reached: simplestAngleBetween(0.99 * free, free) };
    const { reached } = this.below;
    const isNear =
      this.way === 'forward' &&
      compareAngles(reached, angle) < 0 &&
      compareAngles(endAt(MOST_END_COST), reached) <= 0;
    this.end = isNear ? { angle: reached, cost: MOST_END_COST } : { angle, cost: END_COST };
    this.probeError = this.probe(this.slot(this.turn, this.turn), this.end.angle) - best;
  }

  /** By rising final angle. */
  problems(): Problem[] | undefined {
    const { below, end, turn } = this;
    let reached = end.angle;
    const problems = [this.lemma(this.slot(turn, turn), reached, (1 - end.cost) * (this.target - this.best))];
    while (problems[0] && compareAngles(reached, below.reached) > 0) {
      const { min, room } = this.widest(reached, below.reached);
      if (!(room > 0) || problems.length > MOST_LEMMAS) return undefined;
      problems.unshift(this.lemma(this.slot(min, reached), min, room));
      reached = min;
    }
    return problems[0] && [...below.problems, ...(problems as Problem[])];
  }

  private slot(min: Triple, max: Triple): SharpSlot {
    return { final: { min, max }, ...cornerIn({ bend: this.goal.corridor.bend, way: this.way }) };
  }

  private angleAt(gap: number): Triple {
    const turn = degreesOf(this.turn);
    return simplestAngleBetween(turn * (1 - gap), turn * (1 - 0.995 * gap));
  }

  private probe(slot: SharpSlot, last: Triple): number {
    return sharpAreaOf(sharpProbe(slot, last, TUNING[this.way].probeParts), this.coreStart);
  }

  /** @returns undefined if the room is too little. */
  private lemma(slot: SharpSlot, last: Triple, room: number): Problem | undefined {
    const { probeParts, growth } = TUNING[this.way];
    const plain = probeParts * Math.sqrt(this.probeError / (SPENT * room));
    const parts = plain * Math.sqrt(1 + growth * Math.max(0, Math.log2(plain / probeParts)));
    return parts <= MOST_PARTS
      ? sharpProblem(slot, last, Math.max(FEWEST_PARTS[this.way], parts))
      : undefined;
  }

  /** Where a butterfly that ends at `max` should start, at `least` or above, and the room that this leaves. */
  private widest(max: Triple, least: Triple): { min: Triple; room: number } {
    const gapOf = (angle: Triple) => 1 - degreesOf(angle) / degreesOf(this.turn);
    const from = (min: Triple) => ({
      min,
      room: this.target + this.probeError - this.probe(this.slot(min, max), min),
    });
    if (this.way === 'forward')
      return { min: least, room: this.target - this.best + FORWARD_GAIN * gapOf(max) ** 2 };
    let near = Math.min(1.05 * gapOf(max), gapOf(least));
    let found = from(near < gapOf(least) ? this.angleAt(near) : least);
    const wanted = KEPT_ROOM * found.room;
    // The room that a butterfly gains grows as its gap, and what it loses as the square of its width.
    let far = Math.min(gapOf(least), near + Math.min(WIDEST_BUTTERFLY, Math.sqrt(near) / 2));
    const whole = from(far > gapOf(least) - WIDEST_BUTTERFLY / 4 ? least : this.angleAt(far));
    if (whole.room > wanted) return whole;
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (near + far) / 2;
      const next = from(this.angleAt(middle));
      if (next.room > wanted) {
        found = next;
        near = middle;
      } else far = middle;
    }
    return found;
  }
}

function coverOfWay(goal: CoverGoal, found?: number): Problem[] | undefined {
  const { corridor } = goal;
  const way = wayOf(goal);
  const top = { corridor, final: { min: corridor.bend, max: corridor.bend } };
  if (way === 'forward' && fewestEvenAngles(top, areaToReach(goal), MOST_CHORD_HALLWAYS))
    return chordCover(goal, corridor.bend);
  const best = bestOf(goal, way, found);
  return best !== undefined && best < toDouble(goal.area) ? new RidgeCover(goal, best).problems() : undefined;
}

/**
 * @param found About the area of the best sofa of the claim's ways, and no less, if one has been found.
 * @returns undefined if some lemma would need more hallways than a problem can have.
 */
export function sharpCover(goal: CoverGoal, found?: number): Problem[] | undefined {
  const covers = openWays(goal).map((way) => coverOfWay({ ...goal, way }, found));
  return covers.includes(undefined) ? undefined : (covers.flat() as Problem[]);
}
