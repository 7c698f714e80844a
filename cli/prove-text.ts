import { dirname } from 'node:path';
import { finalAnglesOf } from '../shared/kernel/claims/cover';
import { corridorOfClaim, corridorOfProblem } from '../shared/kernel/corridor/corridor';
import { decimalBelow, exactText } from '../shared/kernel/exact/rational';
import { degreesOf } from '../shared/kernel/problem/angle';
import type { Problem } from '../shared/kernel/problem/problem';
import type { AnyEstimate } from '../shared/local/estimate';
import type { BendResult, ProveProgress, ProveResult } from '../shared/local/prove';
import { placesApart, rangeText } from '../shared/pictures/digits';
import type { Plan } from '../shared/theorems/planning/plan';
import type { CheckedRequest } from '../shared/theorems/requests/request';
import { dollarsText, keepingText } from './cloud/cost-text';
import { boundsText, countText, durationText, leavesText, progressText, shellWord, sizeText } from './format';
import { fileLines } from './work';

function lemmaText(problem: Problem, index: number, plan: Plan | undefined): string {
  const { from, to } = finalAnglesOf(
    problem,
    plan ? corridorOfClaim(plan.claim) : corridorOfProblem(problem),
  );
  const [plain, mirrored] = [problem.angles.length, problem.mirroredAngles.length];
  const hallways = `${countText(plain)}${mirrored > 0 ? ` + ${countText(mirrored)} mirrored` : ''}`;
  const ends = [degreesOf(from), degreesOf(to)] as const;
  const range = rangeText(...ends, placesApart([ends], 2));
  return `  lemma ${index + 1}: final angles ${range}, hallways ${hallways}`;
}

const bendLabel = (bend: string): string => `  bend ${`${bend}°`.padEnd(6)} `;

export function estimateLines(estimate: AnyEstimate): string[] {
  const { statement, plan, lemmas, bends = [], leaves, seconds, coreSeconds, bytes, dollars } = estimate;
  return [
    `To prove: ${statement}`,
    ...(plan?.problems ?? []).map(
      (problem, index) =>
        `${lemmaText(problem, index, plan)}, about ${countText(lemmas[index].leaves)} leaves`,
    ),
    ...bends.map(
      (one) => bendLabel(one.bend) + (one.reason ?? `about ${durationText(one.coreSeconds)} of one core`),
    ),
    `Estimate: ${leavesText(leaves)}${durationText(seconds)} here (${durationText(coreSeconds)} of one core), or ${dollarsText(dollars)} on AWS.`,
    `${bends.length > 1 ? 'The certificates take' : 'The certificate takes'} about ${sizeText(bytes)}. On AWS that adds ${keepingText(bytes)}.`,
  ];
}

export function proveProgressText(progress: ProveProgress): string {
  const { bend, lemma, lemmas } = progress;
  return `${bend === undefined ? '' : `bend ${bend}°, `}${lemma}/${lemmas} | ${progressText(progress)}`;
}

export const enclosureText = ({
  lowerBound,
  upperBound,
}: Pick<BendResult, 'lowerBound' | 'upperBound'>): string | undefined =>
  lowerBound && upperBound && `${exactText(lowerBound)} ≤ largest area ≤ ${exactText(upperBound)}`;

function bendLine(result: BendResult): string {
  const { bend, status, reason } = result;
  return bendLabel(bend) + (enclosureText(result) ?? `${status}${reason === undefined ? '' : `: ${reason}`}`);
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
    ...bends.map(bendLine),
    ...assumptions.map((assumption) => `  assumes: ${assumption}`),
    `  ${leavesText(leaves)}${durationText(seconds)}`,
    ...(isScheme ? [`  ${decimalBelow(lowerBound)} ≤ W_${request.scheme} ≤ ${exactText(upperBound)}`] : []),
    ...sweepFileLines(result),
    ...fileLines(result),
  ];
}
