import type { LogLine } from '../../shared/cloud/client/logs';
import type { Bounds } from '../../shared/cloud/ledger/bounds';
import type { BendReport, RunReport } from '../../shared/cloud/report';
import { lowerText, spentText, upperText, workCounts } from '../../shared/cloud/words';
import { decimalAbove, decimalBelow, exactText } from '../../shared/kernel/exact/rational';
import { placesFor } from '../../shared/pictures/digits';
import { pointsNoun, pointText } from '../../shared/theorems/requests/sweep-point';
import { countText, durationText, sizeText } from '../format';
import { enclosureText } from '../prove-text';
import { dollarsText, keepingText } from './cost-text';

/** What a worker has thrown, or anyone has put on the queue, stays text. */
const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

const given = (parts: (string | false | undefined)[]): string[] =>
  parts.filter((part): part is string => Boolean(part));

function soFarText({ lowerBound, upperBound }: Bounds = {}): string | undefined {
  const sides = given([
    lowerBound && `lower bound ${lowerText(lowerBound)}`,
    upperBound && `frontier maximum ${upperText(upperBound)}`,
  ]);
  return sides.join(', ') || undefined;
}

const bendsText = (bends: BendReport[]): string =>
  `${bends.filter(({ status }) => status === 'certified').length} of ${bends.length} ${pointsNoun(bends)}`;

/** Where the run stands, in a few words. */
function standingText({ bends, goal, status, lowerBound, upperBound, soFar }: RunReport): string {
  if (bends) return bendsText(bends);
  if ((goal || status === 'certified') && (lowerBound || upperBound))
    return given([lowerText(lowerBound), goal ? 'G' : 'area', upperText(upperBound)]).join(' ≤ ');
  return soFarText(soFar) ?? 'no bounds yet';
}

function workText(report: RunReport): string {
  const { leaves, seconds, estimatedDollars } = report;
  const { unit, done, failed } = workCounts(report);
  return given([
    `${countText(leaves)} leaves`,
    `${countText(done)} ${unit} done`,
    failed > 0 && `${countText(failed)} failed`,
    durationText(seconds),
    dollarsText(estimatedDollars),
  ]).join(', ');
}

function workersText(report: RunReport): string {
  const { working = 0, overdue = 0 } = report.workers ?? {};
  const { unit, running, waiting, done, failed } = workCounts(report);
  const counts = Object.entries({ running, ...(waiting > 0 && { waiting }), done, failed });
  const workers = `${countText(working)} ${working === 1 ? 'worker' : 'workers'}`;
  const late = overdue > 0 ? `, ${countText(overdue)} overdue` : '';
  const listed = counts.map(([state, count]) => `${countText(count)} ${state}`).join(', ');
  return `${workers}${late} | ${unit}: ${listed}`;
}

const wholeTimeText = (seconds: number): string =>
  seconds < 10 ? `${Math.round(seconds)} s` : durationText(seconds);

const toComeText = ({ toCome }: RunReport): string =>
  toCome
    ? `about ${wholeTimeText(toCome.seconds)} and ${spentText(toCome.dollars)} to come`
    : 'the rest cannot be estimated yet';

/** A sweep shows the first of its bends that is still going. */
export function watchLines(report: RunReport): string[] {
  const { bends, soFar, workers, seconds, estimatedDollars } = report;
  const going = bends?.find(({ status }) => status === 'running');
  const bounds = bends
    ? given([bendsText(bends), going && `${pointText(going)}: ${soFarText(going.soFar)}`]).join(' | ')
    : soFarText(soFar);
  return given([
    bounds ?? 'no bounds yet',
    workersText(report),
    `${wholeTimeText(seconds)} and ${spentText(estimatedDollars)} spent | ${toComeText(report)}`,
    workers?.lastFailure && `last failure: ${plain(workers.lastFailure)}`,
  ]);
}

export const logText = ({ time, level, event, message }: LogLine): string =>
  plain(`${time} ${level.padEnd(5)} ${event.padEnd(15)} ${message}`);

function headline({ status, title, statement, goal, upperBound, reason }: RunReport): string {
  if (status === 'certified')
    return `Certified: ${goal && upperBound ? `${title} ≤ ${exactText(upperBound)}` : (statement ?? title)}`;
  if (status === 'refuted' && goal && 'target' in goal)
    return `Refuted: ${title} > ${exactText(goal.target)}`;
  if (status === 'running') return `Running: ${title}`;
  if (status === 'deleting') return `Partly deleted: ${title}`;
  return `${status === 'failed' ? 'Failed' : 'Stopped'}, as ${reason}`;
}

/** A run that has ended undecided must not seem to state its claim. */
function subjectLine({ status, title, goal }: RunReport): string | undefined {
  if (status !== 'failed' && status !== 'stopped') return undefined;
  return `  ${goal ? 'problem    ' : 'not proved '}  ${title}`;
}

function bendLine(report: BendReport): string {
  const { status, reason, soFar } = report;
  const text = enclosureText(report) ?? `${status}: ${reason ?? soFarText(soFar) ?? 'no bounds yet'}`;
  return `  ${pointText(report).padEnd(11)}  ${text}`;
}

function closingLines(report: RunReport): string[] {
  const { status, checked, pieceBytes, scratchBytes, workers, execution, links } = report;
  const isKept = scratchBytes > 0 && (status === 'running' || report.resumable);
  const scratch = isKept ? `, and ${sizeText(scratchBytes)} of scratch until it has finished` : '';
  return given([
    checked && '  The kernel has checked every piece and the cover.',
    `  ${workText(report)}`,
    status === 'running' && `  ${workersText(report)} | ${toComeText(report)}`,
    pieceBytes > 0 &&
      `  ${sizeText(pieceBytes)} of pieces${scratch}: ${keepingText(pieceBytes, scratchBytes)}`,
    workers?.peakMemoryMb !== undefined && `  peak memory  ${countText(workers.peakMemoryMb)} MB`,
    workers?.lastFailure && `  last failure ${plain(workers.lastFailure)}`,
    `  execution    ${execution}`,
    links?.dashboard && `  dashboard    ${links.dashboard}`,
  ]);
}

/** What the run adds to a theorem's own result. */
export function runLines(report: RunReport): string[] {
  const { runId, status, reason } = report;
  return [
    `Run ${runId}${reason === undefined ? ':' : ` has ${status}, as ${reason}`}`,
    ...closingLines(report),
  ];
}

export function reportLines(report: RunReport): string[] {
  const { runId, status, upperBound, lowerBound, witness, soFar, goal, bends, assumptions = [] } = report;
  const standing = status !== 'certified' && !goal && !bends && soFarText(soFar);
  return given([
    headline(report),
    subjectLine(report),
    `  run          ${runId}`,
    upperBound && `  upper bound  ${decimalAbove(upperBound, placesFor(upperBound, 12))} (${upperBound})`,
    lowerBound && `  lower bound  ${decimalBelow(lowerBound, placesFor(lowerBound, 12))}`,
    standing && `  so far       ${standing}`,
    status === 'refuted' && witness && `  witness      ${witness.map(exactText).join(' ')}`,
    ...(bends ?? []).map(bendLine),
    ...assumptions.map((assumption) => `  assumes: ${assumption}`),
    ...closingLines(report),
  ]);
}

/** What the user may want to do next. `place` repeats the flags that chose the stack. */
export function adviceLines(report: RunReport, place: string, isFetched: boolean): string[] {
  const { runId, status, certificate, resumable, bends, links } = report;
  const command = (name: string) => `sofa cloud ${name} ${runId}${place}`;
  const isLost = status === 'certified' && !certificate;
  return given([
    links?.logs && status !== 'deleting' && `See more with: ${command('report')}, or ${command('logs')}`,
    certificate && !isFetched && `Fetch the certificate${bends ? 's' : ''} with: ${command('fetch')}`,
    status === 'running' && `Follow it with: ${command('status')} --watch`,
    status === 'running' && `Stop it with: ${command('stop')}`,
    resumable && `To go on: ${command('resume')}`,
    isLost && `It cannot be fetched: ${report.notices.at(-1)}.`,
    (isLost || status === 'deleting') && `Remove what is left with: ${command('delete')}`,
  ]);
}

export function listLines(reports: RunReport[]): string[] {
  if (reports.length === 0) return ['No runs yet.'];
  const rows = [
    ['RUN', 'STATUS', 'STARTED', 'BOUNDS', 'COST'],
    ...reports.map((report) => [
      report.runId,
      report.status,
      `${report.startedAt.slice(0, 19)}Z`,
      standingText(report),
      dollarsText(report.estimatedDollars),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
