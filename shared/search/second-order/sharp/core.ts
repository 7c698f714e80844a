// Where the core of a sharp lemma is taken to end, and what area that would give.

import { degreesOf, simplestAngleBetween, type Triple } from '../../../kernel/problem/angle';
import { bendOf, hasButterfly, type Problem, wayOf } from '../../../kernel/problem/problem';
import { LEFT, RIGHT } from '../../../kernel/second-order/points';
import { MOST_ALLOWANCE } from '../climb/rung';
import { familiesOf } from '../leaf/family';
import { HANDS } from '../leaf/knowledge';
import { type Outlook, outlooksOf, type ViewFacts } from './facts';
import { LeafFinder } from './leaves';
import { lastUpright } from './selection';

/** The cut is kept this many degrees from overhanging in either half. */
const LEAST_SLACK = 1.5;
/** The footed wall is this many stations flatter than the core's, so that no wall of a ridge is raised. */
const FOOT_MARGIN = 3;
/** But it keeps this share of that wall's lean, as the foot of a very flat wall has little margin. */
const FOOT_SHARE = 0.75;

/**
 * For the forward way: halfway between the tilt at which the core's start would overhang, and that at which
 * the cut would.
 * @param coreStart The least angle, in degrees, at which the inner corner touches the best sofa.
 */
export function tiltFor(problem: Problem, coreStart: number): Triple | undefined {
  if (wayOf(problem) === 'reverse') return undefined;
  const bend = degreesOf(bendOf(problem));
  const [family] = familiesOf(problem);
  const [above, below] = HANDS.map((hand) =>
    degreesOf(problem.angles[family.beyond(family.nearest(45) as number, hand)]),
  );
  const most = 90 - bend / 2;
  // The cut's neighbours must be upright too.
  const tilt = Math.min(
    (bend - 90 - coreStart + most) / 2,
    most - LEAST_SLACK,
    90 - Math.max(above, bend - below) - LEAST_SLACK / 3,
  );
  return simplestAngleBetween(tilt - 0.1, tilt + 0.1);
}

/** In a half, the hallway at the core's end, or else the last with an upright neighbour. */
export function goalOf(outlook: Outlook, problem: Problem, coreStart: number): number {
  const { family } = outlook;
  const limit = family.stations[family.beyond(lastUpright(outlook, RIGHT), LEFT)];
  return family.nearest(Math.min(90 - (90 * coreStart) / degreesOf(bendOf(problem)), limit)) as number;
}

/** The flattest wall whose foot a half needs, for the other half's ridge to reach its goal. */
export function footFor({ family }: Outlook, otherGoal: number): number {
  const core = family.stations[otherGoal];
  const foot = family.nearest(Math.max(core - FOOT_MARGIN, FOOT_SHARE * core)) as number;
  return foot === otherGoal ? family.beyond(foot, LEFT) : foot;
}

/**
 * That of the flattest wall spares a lemma's leaf a fit of the ceiling. But a final strip may cut the ceiling
 * sooner.
 */
export const lastFootFor = (outlook: Outlook, problem: Problem, otherGoal: number): number =>
  hasButterfly(problem) ? footFor(outlook, otherGoal) : outlook.family.steepEnough().members[0];

function allFacts(outlook: Outlook, problem: Problem, goals: number[]): ViewFacts {
  const { members } = outlook.family;
  if (!outlook.isHalf) return { anchors: members.slice(1, -1), ridgeEnd: members.at(-2), tails: [] };
  const anchor = goals[outlook.index];
  const cut = members.indexOf(outlook.cut);
  const facts: ViewFacts = {
    anchors: members.slice(cut, members.indexOf(anchor) + 1),
    ridgeEnd: anchor,
    foot: lastFootFor(outlook, problem, goals[1 - outlook.index]),
    tails: [],
  };
  for (const hallway of members.slice(0, cut).reverse())
    facts.tails.push({ hallway, anchor: outlook.anchorFor(hallway, facts) as number });
  return facts;
}

/** The area of the best smooth shape, in floating point, if every fact that a ladder seeks were true. */
export function sharpAreaOf(problem: Problem, coreStart: number): number {
  const tilt = tiltFor(problem, coreStart);
  const outlooks = outlooksOf(problem, tilt);
  const goals = tilt ? outlooks.map((outlook) => goalOf(outlook, problem, coreStart)) : [];
  const facts = outlooks.map((outlook) => allFacts(outlook, problem, goals));
  const given = outlooks.flatMap((outlook, view) => outlook.ordersOf(facts[view]));
  return new LeafFinder({ problem, tilt, given }, '0', MOST_ALLOWANCE / 100).maximum(facts);
}
