import { decimalAbove, decimalBelow, toExact } from '../../shared/kernel/exact/rational';
import {
  MAX_TREE_HALLWAYS,
  type Problem,
  problemFault,
  problemText,
} from '../../shared/kernel/problem/problem';
import { checkWritable, writeFileWhole } from '../../shared/local/files';
import { loadProfile } from '../../shared/local/load-profile';
import { InputError } from '../../shared/profile/errors';
import { demandFewHallways, roundedSimply } from '../../shared/profile/profile';
import { defaultSettings, problemOf } from '../../shared/profile/sofabounds';
import { writeSofaBounds } from '../../shared/profile/sofabounds-writer';
import type { Strategy } from '../../shared/search/types';
import { ReportSchedule, shortReport } from '../report-every';
import { BackgroundRun, type ShellStanding } from './background-run';
import { polygonFileText, polygonsOf } from './polygons';
import { endText, type ShellSettings, standingLines, witnessLines } from './texts';

export interface Output {
  say(...lines: string[]): void;
  fail(error: unknown): void;
}

/** The settings and the latest run of one shell. A method that throws has changed nothing. */
export class Session {
  settings: ShellSettings;
  hasQuit = false;
  private latest: BackgroundRun | undefined;

  constructor(
    readonly output: Output,
    strategy: Partial<Strategy>,
    private readonly workers: number | undefined,
  ) {
    const reportEvery = { sec: 10, iter: 0, jump: 0 };
    this.settings = {
      ...defaultSettings(MAX_TREE_HALLWAYS),
      mirroredAngles: [],
      reportEvery,
      strategy,
      budget: {},
    };
  }

  get isRunning(): boolean {
    return this.latest?.isGoing ?? false;
  }

  get prompt(): string {
    return this.isRunning && this.latest?.standing ? `${shortReport(this.latest.standing)} ` : '> ';
  }

  /** @throws InputError if no run has given bounds. */
  get results(): { problem: Problem; standing: ShellStanding } {
    if (!this.latest?.standing) throw new InputError('there are no results yet; type "run"');
    return { problem: this.latest.profile.problem, standing: this.latest.standing };
  }

  async load(source: string): Promise<void> {
    if (source === '-') throw new InputError('standard input holds the commands, so it cannot be loaded');
    const { problem, goal, strategy, budget, reportEvery, notices } = roundedSimply(
      await loadProfile(source),
    );
    demandFewHallways(problem, 'the shell');
    if (problem.bend)
      throw new InputError('the shell takes only right-angled corridors; sofa run takes a bend');
    if (problem.exitWidth)
      throw new InputError('the shell takes only arms of one width; sofa run takes an exit width');
    this.settings = {
      corridors: problem.angles.length,
      mostCorridors: MAX_TREE_HALLWAYS,
      slopes: [...problem.angles],
      mirroredAngles: problem.mirroredAngles,
      final: { ...problem.final },
      reportEvery: reportEvery ?? this.settings.reportEvery,
      strategy: { ...this.settings.strategy, ...strategy },
      goal,
      budget,
    };
    this.output.say(...notices, `File '${source}' loaded successfully.`);
  }

  /** Returns once there are bounds, so that the next line of a script finds some. */
  async run(): Promise<void> {
    if (this.isRunning) throw new InputError('a run is going already; type "stop" first');
    const { goal, strategy, budget, reportEvery } = this.settings;
    const profile = { problem: this.problem(), goal, strategy, budget, reportEvery, notices: [] };
    const schedule = new ReportSchedule();
    this.latest = new BackgroundRun(profile, this.workers, {
      onProgress: (standing) => {
        if (schedule.isDue(standing, this.settings.reportEvery)) this.output.say(shortReport(standing));
      },
      onEnd: (result) => this.output.say(endText(result, profile)),
      onFailure: (error) => this.output.fail(error),
    });
    await this.latest.begun;
  }

  async wait(seconds?: number): Promise<void> {
    await this.latest?.wait(seconds);
  }

  async stop(): Promise<void> {
    if (!this.isRunning) this.output.say('No run is going.');
    await this.latest?.stop();
    if (this.latest?.standing) this.output.say(...standingLines(this.latest.standing));
  }

  async save(path: string): Promise<void> {
    const problem = this.problem();
    const { profile, standing } = this.latest ?? {};
    const fits = standing && profile && problemText(profile.problem) === problemText(problem);
    const comments = fits
      ? [...standingLines(standing), 'witness, u and v for each corridor:', ...witnessLines(standing)]
      : [];
    const { text, notices } = writeSofaBounds(problem, this.settings.reportEvery, comments);
    if (standing && !fits) notices.push('the results are left out, as they are for other angles');
    await checkWritable(path);
    await writeFileWhole(path, text);
    this.output.say(...notices, `File '${path}' saved.`);
  }

  async savePolygons(path: string): Promise<void> {
    const { problem, standing } = this.results;
    await checkWritable(path);
    const polygons = await polygonsOf(problem, standing);
    await writeFileWhole(path, polygonFileText(polygons));
    const [upper, lower] = polygons.map(({ area }) => toExact(area));
    this.output.say(
      `File '${path}' saved: an upper polygon of area ${decimalAbove(upper)}, a lower one of area ${decimalBelow(lower)}.`,
    );
  }

  private problem(): Problem {
    const problem = { ...problemOf(this.settings), mirroredAngles: this.settings.mirroredAngles };
    const fault = problemFault(problem);
    if (fault) throw new InputError(fault.reason);
    return problem;
  }
}
