import { dirname } from 'node:path';
import { finalAnglesOf, finishingDegrees } from '../shared/kernel/claims/cover';
import { corridorOfClaim, corridorOfProblem } from '../shared/kernel/corridor/corridor';
import { decimalBelow, exactText } from '../shared/kernel/exact/rational';
import { degreesOf, isObtuse } from '../shared/kernel/problem/angle';
import { bendOf, type Problem, wayOf } from '../shared/kernel/problem/problem';
import type { AnyEstimate } from '../shared/local/estimate';
import type { BendResult, ProveProgress, ProveResult } from '../shared/local/prove';
import { placesApart, rangeText } from '../shared/pictures/digits';
import { standardCorridorText } from '../shared/pictures/words';
import { decimalText } from '../shared/profile/decimals';
import type { Plan } from '../shared/theorems/planning/plan';
import type { CheckedRequest } from '../shared/theorems/requests/request';
import { pointText, type SweepPoint } from '../shared/theorems/requests/sweep-point';
import { dollarsText, keepingText } from './cloud/cost-text';
import { boundsText, countText, durationText, leavesText, progressText, shellWord, sizeText } from './format';
import { fileLines } from './work';

function lemmaText(problem: Problem, index: number, plan: Plan | undefined): string {
  const { from, to } = finalAnglesOf(
    problem,
    plan ? corridorOfClaim(plan.claim) : corridorOfProblem(problem),
  );
  const plain = problem.angles.length;
  const mirrored = problem.mirroredAngles.length;
  const hallways = `${countText(plain)}${mirrored > 0 ? ` + ${countText(mirrored)} mirrored` : ''}`;
  const ends = [degreesOf(from), degreesOf(to)] as const;
  const range = rangeText(...ends, placesApart([ends], 2));
  const way = isObtuse(bendOf(problem)) ? `${wayOf(problem)}, ` : '';
  return `  lemma ${index + 1}: ${way}final angles ${range}, hallways ${hallways}`;
}

/** What a reader must know of a plan's lemmas if its corridor has widths. */
function widthLines(plan: Plan | undefined): string[] {
  if (!plan) return [];
  const corridor = corridorOfClaim(plan.claim);
  const finishing = `final angles from ${Math.max(0, finishingDegrees(corridor)).toFixed(2)}° on count as the bend: the sofa can finish its turn in the wider arm`;
  return [standardCorridorText(corridor), corridor.exitWidth.gt(1) && finishing].flatMap((line) =>
    line ? `  ${line}` : [],
  );
}

/** A line for each point of a sweep, with what is said of them in one column. */
function pointLines<Point extends SweepPoint>(points: Point[], textOf: (point: Point) => string): string[] {
  const labels = points.map((point) => pointText(point) + (point.width || point.way ? ':' : ''));
  const longest = Math.max(6, ...labels.map((label) => label.length));
  return points.map((point, index) => `  bend ${labels[index].padEnd(longest)} ${textOf(point)}`);
}

export function estimateLines(estimate: AnyEstimate): string[] {
  const { statement, plan, lemmas, bends = [], leaves, seconds, coreSeconds, bytes, dollars } = estimate;
  return [
    `To prove: ${statement}`,
    ...(plan?.problems ?? []).map(
      (problem, index) =>
        `${lemmaText(problem, index, plan)}, about ${countText(lemmas[index].leaves)} leaves`,
    ),
    ...widthLines(plan),
    ...pointLines(bends, (one) => one.reason ?? `about ${durationText(one.coreSeconds)} of one core`),
    `Estimate: ${leavesText(leaves)}${durationText(seconds)} here (${durationText(coreSeconds)} of one core), or ${dollarsText(dollars)} on AWS.`,
    `${bends.length > 1 ? 'The certificates take' : 'The certificate takes'} about ${sizeText(bytes)}. On AWS that adds ${keepingText(bytes)}.`,
  ];
}

export function proveProgressText(progress: ProveProgress): string {
  const { bend, lemma, lemmas } = progress;
  return `${bend === undefined ? '' : `bend ${pointText({ ...progress, bend })}, `}${lemma}/${lemmas} | ${progressText(progress)}`;
}

export const enclosureText = ({
  lowerBound,
  upperBound,
}: Pick<BendResult, 'lowerBound' | 'upperBound'>): string | undefined =>
  lowerBound && upperBound && `${decimalText(lowerBound)} ≤ largest area ≤ ${decimalText(upperBound)}`;

function endingText(result: BendResult): string {
  const { status, reason } = result;
  return enclosureText(result) ?? `${status}${reason === undefined ? '' : `: ${reason}`}`;
}

function sweepFileLines({ bends = [], table, chart }: ProveResult): string[] {
  const certificate = bends.find((bend) => bend.certificate)?.certificate;
  return [
    ...(table ? [`Table and chart written: ${table}, ${chart}`] : []),
    ...(certificate
      ? [`Each enclosure has a certificate. Check them with: sofa verify ${shellWord(dirname(certificate))}`]
      : []),
  ];
}

export function resultLines(result: ProveResult, request?: CheckedRequest): string[] {
  const { status, statement, assumptions, plan, lemmas, bends = [], leaves, seconds } = result;
  const { lowerBound, upperBound } = result;
  const isScheme = request?.kind === 'scheme' && lowerBound && upperBound;
  return [
    `${status === 'certified' ? 'Certified' : 'Stopped'}: ${statement}`,
    ...lemmas.map((lemma, index) => `${lemmaText(lemma.problem, index, plan)}, ${boundsText(lemma, 8)}`),
    ...widthLines(plan),
    ...pointLines(bends, endingText),
    ...assumptions.map((assumption) => `  assumes: ${assumption}`),
    `  ${leavesText(leaves)}${durationText(seconds)}`,
    ...(isScheme ? [`  ${decimalBelow(lowerBound)} ≤ W_${request.scheme} ≤ ${exactText(upperBound)}`] : []),
    ...sweepFileLines(result),
    ...fileLines(result),
  ];
}
