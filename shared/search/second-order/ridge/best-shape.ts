import type { Problem } from '../../../kernel/problem/problem';
import type { Side } from '../../../kernel/second-order/lines';
import { type Hand, otherHand } from '../../../kernel/second-order/points';
import { clamp } from '../../grid';
import { Envelope } from '../leaf/envelope';
import { familiesOf, SIDES } from '../leaf/family';
import type { RoughShape } from '../leaf/float-geometry';
import { HANDS, outermost, Subset } from '../leaf/knowledge';
import { type BestPoint, bestPointFrom, firstRoughShape } from '../shape/best-shape';
import { thinnedProblem } from '../shape/selection';
import { type Survey, surveyAt } from '../shape/survey';
import { gridOf } from './selection';

const FIRST_SPACING = 5;
/** The spacings of a survey's tries. */
const SURVEY_SPACINGS = [2, 0.5];
/**
 * A lemma's leaf closes at its first fit if the survey's hallways are at most this many times as far apart as
 * its own.
 */
const SURVEY_SPARSITY = 20;
/** A surveyed part has up to this many hallways near the ends, beside its even ones. */
const SURVEY_ENDS = 4;

/** A start for ridges, which need the core's ends roughly right: the best shape for a few hallways. */
function roughStartFor(problem: Problem): RoughShape {
  const { geometry, point } = bestPointFrom(thinnedProblem(problem, FIRST_SPACING), firstRoughShape(problem));
  return geometry.roughShapeOf(point, FIRST_SPACING);
}

/**
 * Hallways about `spacing` apart, and the two outermost on each hand, so that a ridge can run as far as in
 * the whole.
 */
function thinnedForRidges(problem: Problem, spacing: number): Problem {
  const kept = familiesOf(problem).flatMap((family) => {
    const ends =
      family.members.length === 0
        ? []
        : HANDS.map((hand) => family.beyond(outermost(family.members, hand), otherHand(hand)));
    return gridOf(family, spacing, ends);
  });
  return new Subset(problem, kept).problem;
}

/** All that a survey needs of a lemma's hallways. */
export const surveyedPartOf = (problem: Problem): Problem =>
  thinnedForRidges(problem, Math.min(...SURVEY_SPACINGS, (SURVEY_SPARSITY * 90) / problem.angles.length));

/** The station at which the core sinks under the tails, between its last corner and the next. */
function coreEndOf({ geometry, point, knowledge }: BestPoint, side: Side, hand: Hand): number {
  const family = geometry.families[side];
  const envelope = new Envelope(geometry, point, side);
  const last = outermost(knowledge[side].anchors, hand);
  const pair = [last, family.beyond(last, hand)];
  const [shown, hidden] = pair.map((corner) => envelope.clearance(corner, hand, family.members));
  const [from, to] = pair.map((corner) => family.stations[corner]);
  return from + (to - from) * (shown > hidden ? clamp(shown / (shown - hidden), 0, 1) : 1);
}

/** The best smooth shape, in floating point. @returns undefined if no concave bound was found. */
export function ridgeSurveyOf(problem: Problem): Survey | undefined {
  let rough = roughStartFor(problem);
  let survey: Survey | undefined;
  const [coarse, fine] = SURVEY_SPACINGS;
  for (const spacing of [coarse, Math.min(fine, 90 / (problem.angles.length - SURVEY_ENDS))]) {
    const best = bestPointFrom(thinnedForRidges(problem, spacing), rough, true);
    const found = surveyAt(best, spacing, spacing);
    const terrains = found?.terrains.map(
      (extent, side) =>
        extent && { ...extent, core: HANDS.map((hand) => coreEndOf(best, SIDES[side], hand)) },
    );
    if (found && terrains) survey = { ...found, terrains };
    rough = survey?.sketch ?? rough;
  }
  return survey;
}

/**
 * Floating-point areas of the best smooth shapes of related problems. Each search starts from the last one's
 * shape.
 */
export class SmoothAreas {
  private rough?: RoughShape;

  /** Infinite if no concave bound was found. */
  of(problem: Problem): number {
    const { geometry, point, area } = bestPointFrom(problem, this.rough ?? roughStartFor(problem), true);
    if (Number.isFinite(area)) this.rough = geometry.roughShapeOf(point, 90 / problem.angles.length);
    return area;
  }
}

/** Whether floating point puts the best smooth shape plainly above the target. */
export function isHopeless(problem: Problem, target: number): boolean {
  const areas = new SmoothAreas();
  const [coarse, fine] = SURVEY_SPACINGS.map((spacing) => areas.of(thinnedForRidges(problem, spacing)));
  // Four times as many hallways leave a sixteenth of the excess, so all further ones gain a fifteenth of the
  // last gain. An eighth is allowed, to be sure.
  return fine - (coarse - fine) / 8 > target;
}
