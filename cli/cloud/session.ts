import {
  Cloud,
  type FetchedReport,
  LostContact,
  type Place,
  type ResumeOptions,
  type WatchOptions,
} from '../../shared/cloud-api';
import { shellWord } from '../format';
import { EXIT_CODES, interruptible, notify, print, printJson } from '../terminal';
import { fileLines } from '../work';
import { adviceLines, reportLines, watchLines } from './text';
import { WatchPanel } from './watch-panel';

export interface PlaceFlags extends Place {
  json?: boolean;
}

export type RunFlags = PlaceFlags &
  Pick<ResumeOptions, 'maxDollars' | 'maxBatches' | 'out' | 'detach'> & { maxSeconds?: number };

const PLACE_FLAGS = ['stack', 'region', 'profile', 'table', 'bucket'] as const;

export const connect = (flags: PlaceFlags): Cloud =>
  new Cloud(Object.fromEntries(PLACE_FLAGS.map((name) => [name, flags[name]])));

/** The flags that chose the stack, to repeat in a command that is suggested. */
export const placeText = (flags: PlaceFlags): string =>
  PLACE_FLAGS.map((name) => (flags[name] === undefined ? '' : ` --${name} ${shellWord(flags[name])}`)).join(
    '',
  );

function fetchedLines({ file, bends }: FetchedReport): string[] {
  if (file !== undefined && bends)
    return [`The certificates, the table and the chart are in ${shellWord(file)}`];
  return fileLines({ certificate: file });
}

export function show(report: FetchedReport, flags: PlaceFlags): void {
  if (flags.json) printJson(report);
  else
    print(
      ...reportLines(report),
      ...fetchedLines(report),
      ...adviceLines(report, placeText(flags), report.file !== undefined),
    );
}

/** The options of a command that starts or resumes a run. */
export function runOptions({ maxSeconds, maxDollars, maxBatches, out, detach }: RunFlags): ResumeOptions {
  return {
    ...{ maxSeconds, maxDollars, maxBatches, out, detach },
    onStart({ runId, status, budget: { seconds, dollars } }) {
      if (status === 'running' && !detach)
        notify(`run ${runId}: at most ${seconds} s and $${dollars}; Ctrl-C stops it`);
    },
  };
}

/**
 * Shows the progress of `work`, and sets the exit code by its end.
 * @returns undefined if contact was lost, which leaves the run undecided and not failed.
 */
export async function follow(
  flags: RunFlags,
  work: (options: WatchOptions) => Promise<FetchedReport>,
): Promise<FetchedReport | undefined> {
  const panel = new WatchPanel();
  const onNotice = (notice: string) => {
    panel.clear();
    notify(notice);
  };
  try {
    const report = await interruptible((signal) =>
      work({ signal, onNotice, onProgress: (now) => panel.show(watchLines(now)) }),
    ).finally(() => panel.clear());
    const { status } = report;
    if (!flags.detach)
      process.exitCode = EXIT_CODES[status === 'running' || status === 'deleting' ? 'stopped' : status];
    return report;
  } catch (error) {
    if (!(error instanceof LostContact)) throw error;
    notify(
      `sofa: ${error.message}. Follow it with: sofa cloud status ${error.runId}${placeText(flags)} --watch`,
    );
    process.exitCode = EXIT_CODES.stopped;
    return undefined;
  }
}
