import { readHistory } from '../cloud/ledger/history';
import type { Run } from '../cloud/ledger/runs';
import { readSpans, type Span } from '../cloud/ledger/spans';
import { type Moment, readTimeline } from '../cloud/ledger/timeline';
import { readMeter } from '../cloud/ledger/usage';
import type { BendReport, RunReport } from '../cloud/report';
import type { Table } from '../cloud/stores';
import { lowerText, spentText, upperText, workCounts } from '../cloud/words';
import { exactText } from '../kernel/exact/rational';
import type { Series } from '../pictures/run-charts';
import { type RunView, runPage } from '../pictures/run-page';
import { countText, problemWords } from '../pictures/words';
import { pointsNoun, pointText } from '../theorems/requests/sweep-point';

const VERDICTS = {
  certified: '✓ Certified',
  refuted: 'Refuted',
  running: 'Running',
  stopped: 'Stopped',
  failed: 'Failed',
  deleting: 'Partly deleted',
};
const BAR_KINDS = [
  { kind: 'part', name: 'planning, small jobs and the last check' },
  { kind: 'job', name: 'jobs' },
  { kind: 'batch', name: 'a batch of boxes' },
  { kind: 'working', name: 'at work' },
  { kind: 'failed', name: 'failed' },
  { kind: 'overdue', name: 'has not come back' },
];
const FOOTER =
  'Dollars are estimated from list prices. This page is not the proof: fetch that, and run sofa verify.';
/** A profile's title lists its angles, which is too long for a heading. */
const LONGEST_HEADING = 150;

function clockText(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toPrecision(2))} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${countText(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

/** A run that is undecided must not seem to state its claim. */
function claimOf({ status, title, statement, goal, upperBound }: RunReport): string {
  if (status === 'certified')
    return goal && upperBound ? `${title} ≤ ${exactText(upperBound)}` : (statement ?? title);
  if (status === 'refuted' && goal && 'target' in goal) return `${title} > ${exactText(goal.target)}`;
  return goal ? title : `${status === 'running' ? 'To prove' : 'Not proved'}: ${title}`;
}

function tilesOf(report: RunReport): RunView['tiles'] {
  const { soFar, workers, toCome, budget, bends } = report;
  const { unit, running, done, failed } = workCounts(report);
  const greatest = bends && `the greatest of any ${pointsNoun(bends.slice(0, 1))}`;
  return [
    { name: 'Lower bound', value: lowerText(soFar.lowerBound) ?? 'none yet', detail: greatest },
    { name: 'Frontier maximum', value: upperText(soFar.upperBound) ?? 'none yet', detail: greatest },
    {
      name: `${unit[0].toUpperCase()}${unit.slice(1)} done`,
      value: countText(done),
      detail: `${countText(running)} running, ${countText(failed)} failed`,
    },
    {
      name: 'Time',
      value: clockText(report.seconds),
      detail: toCome
        ? `about ${clockText(toCome.seconds)} to come`
        : `${clockText(report.workerSeconds)} of workers`,
    },
    {
      name: 'Estimated cost',
      value: spentText(report.estimatedDollars),
      detail: toCome ? `about ${spentText(toCome.dollars)} to come` : `the budget is $${budget.dollars}`,
    },
    {
      name: 'Peak memory',
      value: workers?.peakMemoryMb ? `${countText(workers.peakMemoryMb)} MB` : 'not measured',
      detail: workers?.memoryMb ? `of a worker’s ${countText(workers.memoryMb)} MB` : undefined,
    },
  ];
}

function bendRow(report: BendReport): string[] {
  const { status, reason, soFar } = report;
  const { lowerBound, upperBound } = soFar ?? report;
  const standing = [status, reason].filter(Boolean).join(': ');
  return [pointText(report), lowerText(lowerBound) ?? '', upperText(upperBound) ?? '', standing];
}

function placesOf({ runId, execution, links, certificate, startedAt }: RunReport): RunView['places'] {
  return [
    { name: 'Run', text: `${runId}, started ${startedAt.slice(0, 19)}Z` },
    { name: 'Execution', text: execution, url: links?.execution },
    ...(links?.logs ? [{ name: 'Logs', text: `sofa cloud logs ${runId}`, url: links.logs }] : []),
    ...(links?.dashboard
      ? [
          {
            name: 'Dashboard',
            text: decodeURIComponent(links.dashboard.split('/').at(-1) ?? ''),
            url: links.dashboard,
          },
        ]
      : []),
    ...(certificate ? [{ name: 'Certificate', text: certificate.command }] : []),
  ];
}

function barOf({ kind, state, label = kind, from, seconds, memoryMb }: Span): RunView['bars'][number] {
  const facts = [clockText(seconds), memoryMb && `${memoryMb} MB`, state !== 'done' && state];
  return {
    kind: state === 'done' ? kind : state,
    from,
    seconds,
    title: `${label}: ${facts.filter(Boolean).join(', ')}`,
  };
}

/** A run of an earlier release has no timeline, but a search has the history of its bounds. */
export async function pageOf(table: Table, run: Run, report: RunReport, now: number): Promise<string> {
  const timeline = await readTimeline(table, run.id);
  const moments: Partial<Moment>[] = timeline.length > 0 ? timeline : await readHistory(table, run.id);
  const { spans, stride } = await readSpans(table, run.id, await readMeter(table, run.id, now), now);
  const series = (kind: Exclude<keyof Moment, 'seconds'>, name: string): Series => ({
    kind,
    name,
    points: moments.flatMap(({ seconds = 0, [kind]: value }) =>
      value === undefined ? [] : { seconds, value },
    ),
  });
  const { runId, status, reason, bends, workers, assumptions = [] } = report;
  const claim = claimOf(report);
  const hallways = report.problem ? problemWords(report.problem).replace(/^these /, '') : 'its hallways';
  const heading =
    claim.length > LONGEST_HEADING && report.goal
      ? `${claim.replace(/G\[.*\]/, 'G')} for ${hallways}`
      : claim;
  const sample = stride > 1 ? `An even sample, of one message in ${countText(stride)}. ` : '';
  return runPage({
    runId,
    status,
    verdict: `${VERDICTS[status]}: run ${runId}`,
    heading,
    remarks: [
      ...(reason === undefined ? [] : [`It has ${status}, as ${reason}`]),
      ...assumptions.map((assumption) => `It assumes: ${assumption}`),
    ],
    trouble: workers?.lastFailure && `The last failure: ${workers.lastFailure}`,
    tiles: tilesOf(report),
    seconds: report.seconds,
    bounds: [series('upper', 'frontier maximum'), series('lower', 'lower bound')],
    boundsNote: `The frontier maximum is the highest bound of any case that is still open.${
      'known' in run || bends ? ' The curves start from a known sofa and from Hammersley’s bound.' : ''
    }`,
    // A whole timeline shows their number by itself.
    workers: stride > 1 ? series('workers', 'Workers') : undefined,
    dollars: series('dollars', 'Dollars'),
    bars: spans.map(barOf),
    barKinds: BAR_KINDS,
    barsNote: `${sample}Each bar is one worker at one message. Point at it for its job, time and memory.`,
    table: bends && {
      heading: bends[0].width ? 'Corridors' : 'Bends',
      columns: ['Bend', 'Lower bound', 'Frontier maximum', 'Status'],
      rows: bends.map(bendRow),
    },
    places: [...placesOf(report), ...(heading === claim ? [] : [{ name: 'Problem', text: report.title }])],
    footer: `As of ${new Date(now).toISOString().slice(0, 19)}Z. ${FOOTER}`,
  });
}
