import { rm } from 'node:fs/promises';
import { type Exact, exactText, fromDouble, toExact } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { InputError } from '../profile/errors';
import type { TaskJob, TaskOutcome } from '../theorems/jobs/jobs';
import type { TaskValue } from '../theorems/jobs/tasks';
import { type Choice, choicesFor, WidthChooser, widthsFor } from '../theorems/planning/best-widths';
import type { Plan } from '../theorems/planning/plan';
import { Agenda } from '../theorems/proofs/agenda';
import type { BestRequest, EncloseRequest } from '../theorems/requests/request';
import { type KnownSofa, lemmaEstimate, plannedEstimate, sofaSeconds } from './best-estimates';
import { Checkpoint } from './checkpoints/checkpoint';
import type { RunnerContext } from './job-runner';
import { keptText, pathForCertificate } from './keep-better';
import { type ProveOptions, type ProveResult, Proving } from './prove';
import { Pool, unlessAborted } from './threads/pool';
import { withWorkOptions } from './work-options';

const enclosureOf = (request: BestRequest, width: Exact, sofaWidth?: Exact): EncloseRequest => ({
  ...request,
  kind: 'enclose',
  width,
  ...(sofaWidth && { sofaWidth }),
});

/**
 * Proves ever narrower enclosures. They share one checkpoint, and each certificate replaces the one before.
 */
class Narrowing {
  /** Those that the checkpoint holds, from the coarsest. */
  private readonly sofas: KnownSofa[] = [];
  /** The latest certificate. */
  private written?: { header: Header; path: string };
  private best?: ProveResult;
  private readonly chooser: WidthChooser;

  constructor(
    private readonly request: BestRequest,
    private readonly options: ProveOptions,
    private readonly context: RunnerContext,
    private readonly endsAt: number,
  ) {
    this.chooser = new WidthChooser(
      request,
      {
        sofa: (width) => sofaSeconds(enclosureOf(request, width)),
        lemmas: (room) =>
          plannedEstimate(
            context.pool,
            enclosureOf(request, toExact(fromDouble(room))),
            this.sofas.at(-1) as KnownSofa,
          ),
      },
      context.pool.size,
    );
  }

  async run(): Promise<ProveResult> {
    const { checkpoint, signal } = this.context;
    const secondsLeft = () => (this.endsAt - performance.now()) / 1000;
    let latest: ProveResult | undefined;
    for (const width of widthsFor(this.request)) this.recallSofa(width);
    for (const choice of this.firstChoices()) {
      await this.findSofa(choice.sofaWidth);
      latest = await this.attempt(choice);
    }
    while (this.best && this.chooser.canGoOn && !signal.aborted) {
      const choice = await unlessAborted(signal, this.chooser.next(secondsLeft));
      if (choice && !(await this.findSofa(choice.sofaWidth))) await this.attempt(choice);
    }
    if (!this.best) return latest as ProveResult;
    return {
      ...this.best,
      seconds: checkpoint.seconds,
      ...(this.chooser.canGoOn && { checkpoint: this.options.checkpoint }),
    };
  }

  private enclosureFor({ width, sofaWidth }: Choice): EncloseRequest {
    return enclosureOf(this.request, width, sofaWidth);
  }

  /** The widest, or on resuming the narrowest that was proved and then the one that was under way. */
  private firstChoices(): Choice[] {
    const all = choicesFor(this.request);
    const choices = all.filter(({ sofaWidth }, index) => index === 0 || this.hasSofa(sofaWidth));
    const agendas = choices.map((choice) => this.context.checkpoint.agenda(this.enclosureFor(choice)));
    const proved =
      choices[
        Math.max(
          0,
          agendas.findLastIndex(({ parts }) => parts[0].status === 'certified'),
        )
      ];
    // A sofa serves many widths, so an enclosure has begun only with its second job, the plan.
    const begun = choices.findLast((_, index) => agendas[index].done > 1 && agendas[index].open.length > 0);
    return begun && begun.gap < proved.gap ? [proved, begun] : [proved];
  }

  private hasSofa(width: Exact): boolean {
    return this.sofas.some((sofa) => sofa.width === width);
  }

  /** An enclosure's first job. */
  private sofaJob(width: Exact): TaskJob {
    return new Agenda(enclosureOf(this.request, width)).open[0] as TaskJob;
  }

  /** Learns of a sofa, if the checkpoint holds it. */
  private recallSofa(width: Exact): void {
    const saved = this.context.checkpoint.saved.finished[this.sofaJob(width).id];
    if (!saved) return;
    const { value, seconds } = saved.outcome as TaskOutcome;
    this.sofas.push({ width, area: (value as TaskValue<'sofa'>).area });
    this.chooser.recordSofa(width, seconds);
  }

  /** @returns whether a new one was found. A failure is left for the enclosure to meet, and to report. */
  private async findSofa(width: Exact): Promise<boolean> {
    const { pool, checkpoint, signal } = this.context;
    if (this.hasSofa(width) || signal.aborted) return false;
    const job = this.sofaJob(width);
    const ended = await unlessAborted(signal, pool.run('runTask', job));
    if (!ended || !('value' in ended.outcome)) return false;
    await checkpoint.finishTask(job.id, ended.outcome, ended.piece);
    await checkpoint.saveIfDue();
    this.recallSofa(width);
    return true;
  }

  private async learnFrom(choice: Choice, result: ProveResult, seconds: number): Promise<void> {
    const { pool } = this.context;
    // Work that was saved takes no time now, but its jobs have kept theirs.
    const jobSeconds = result.lemmas.reduce((sum, lemma) => sum + lemma.seconds, 0);
    const estimate = await lemmaEstimate(pool, this.enclosureFor(choice), result.plan as Plan);
    this.chooser.recordLemmas(choice, Math.max(seconds, jobSeconds / pool.size), estimate);
  }

  private async pathFor(header: Header, out: string): Promise<string> {
    const path = await pathForCertificate(header, out, this.written?.header);
    if (path !== out && path !== this.written?.path) this.options.onNotice?.(keptText(out, path));
    this.written = { header, path };
    return path;
  }

  private async attempt(choice: Choice): Promise<ProveResult | undefined> {
    const { options, context } = this;
    const started = performance.now();
    const proving = new Proving(
      this.enclosureFor(choice),
      { ...options, onEstimate: undefined },
      context,
      (header, out) => this.pathFor(header, out),
    );
    const result = await proving.run().catch((error: unknown) => {
      if (this.best && error instanceof InputError) return undefined;
      throw error;
    });
    if (result?.status === 'certified') {
      const seconds = (performance.now() - started) / 1000;
      const earlier = this.best?.certificate;
      if (earlier !== undefined && earlier !== result.certificate) await rm(earlier, { force: true });
      this.best = result;
      if (!this.hasSofa(choice.sofaWidth)) this.recallSofa(choice.sofaWidth);
      this.chooser.recordProved(choice);
      await options.onEnclosure?.(result);
      if (this.chooser.canGoOn && !context.signal.aborted)
        await unlessAborted(context.signal, this.learnFrom(choice, result, seconds));
    } else if (!context.signal.aborted) {
      if (this.chooser.recordFailed(choice))
        options.onNotice?.(`no enclosure of width ${exactText(choice.width)} was found`);
      await context.pool.abandon();
    }
    return result;
  }
}

/**
 * The narrowest enclosure that can be proved before the time limit or the signal. It is `stopped` only if
 * there is none.
 * @throws InputError before any search if an option is unusable.
 */
export function proveBest(request: BestRequest, given: ProveOptions): Promise<ProveResult> {
  const endsAt = performance.now() + 1000 * (given.maxSeconds ?? Number.POSITIVE_INFINITY);
  return withWorkOptions(given, (options) =>
    Pool.use(options.workers, (pool) =>
      Checkpoint.use(
        { order: enclosureOf(request, widthsFor(request)[0]), identity: { prove: request } },
        options,
        (checkpoint) =>
          new Narrowing(request, options, { pool, checkpoint, signal: options.signal }, endsAt).run(),
        (result) => result.checkpoint !== undefined,
      ),
    ),
  );
}
