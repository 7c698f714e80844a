import { rm } from 'node:fs/promises';
import { type Exact, exactText } from '../kernel/exact/rational';
import type { Header } from '../kernel/format/header';
import { InputError } from '../profile/errors';
import { WidthChooser, widthsFor } from '../theorems/planning/best-widths';
import type { Plan } from '../theorems/planning/plan';
import type { BestRequest, EncloseRequest } from '../theorems/requests/request';
import { lemmaSeconds, plannedSeconds, sofaSeconds } from './best-estimates';
import { Checkpoint } from './checkpoints/checkpoint';
import type { RunnerContext } from './job-runner';
import { keptText, pathForCertificate } from './keep-better';
import { type ProveOptions, type ProveResult, Proving } from './prove';
import { Pool, unlessAborted } from './threads/pool';
import { withWorkOptions } from './work-options';

const enclosureOf = (request: BestRequest, width: Exact): EncloseRequest => ({
  ...request,
  kind: 'enclose',
  width,
});

/**
 * Proves ever narrower enclosures. They share one checkpoint, and each certificate replaces the one before.
 */
class Narrowing {
  /** The widths that are narrower than the best so far, and not known to be out of reach. */
  private widths: Exact[];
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
    this.widths = widthsFor(request);
    this.chooser = new WidthChooser(
      {
        sofa: (width) => sofaSeconds(enclosureOf(request, width)),
        lemmas: (width) =>
          plannedSeconds(context.pool, enclosureOf(request, width), this.best as ProveResult),
      },
      this.widths[0],
    );
  }

  async run(): Promise<ProveResult> {
    const { checkpoint, signal } = this.context;
    let latest: ProveResult | undefined;
    for (const width of this.firstWidths()) latest = await this.attempt(width);
    while (this.best && this.widths.length > 0 && !signal.aborted) {
      const secondsLeft = () => (this.endsAt - performance.now()) / 1000;
      const width = await unlessAborted(signal, this.chooser.next(this.widths, secondsLeft));
      if (width) await this.attempt(width);
    }
    if (!this.best) return latest as ProveResult;
    const canGoOn = this.widths.length > 0;
    return {
      ...this.best,
      seconds: checkpoint.seconds,
      ...(canGoOn && { checkpoint: this.options.checkpoint }),
    };
  }

  /** The widest, or on resuming the narrowest that was proved and then the one that was under way. */
  private firstWidths(): Exact[] {
    const { widths, request, context } = this;
    const agendas = widths.map((width) => context.checkpoint.agenda(enclosureOf(request, width)));
    const proved = Math.max(
      0,
      agendas.findLastIndex(({ parts }) => parts[0].status === 'certified'),
    );
    const begun = agendas.findLastIndex(({ done, open }) => done > 0 && open.length > 0);
    return begun > proved ? [widths[proved], widths[begun]] : [widths[proved]];
  }

  private async learnFrom(
    width: Exact,
    result: ProveResult,
    seconds: number,
    jobSeconds: number,
  ): Promise<void> {
    const { pool } = this.context;
    const lemmaJobs = result.lemmas.reduce((sum, lemma) => sum + lemma.seconds, 0);
    const sofa = jobSeconds - lemmaJobs;
    // Work that was saved takes no time now, but its jobs have kept theirs.
    const lemmas = Math.max(seconds - sofa, lemmaJobs / pool.size);
    const estimate = await lemmaSeconds(pool, enclosureOf(this.request, width), result.plan as Plan);
    this.chooser.record(width, { sofa, lemmas }, estimate);
  }

  private async pathFor(header: Header, out: string): Promise<string> {
    const path = await pathForCertificate(header, out, this.written?.header);
    if (path !== out && path !== this.written?.path) this.options.onNotice?.(keptText(out, path));
    this.written = { header, path };
    return path;
  }

  private async attempt(width: Exact): Promise<ProveResult | undefined> {
    const { options, context } = this;
    const place = this.widths.indexOf(width);
    const started = performance.now();
    const proving = new Proving(
      enclosureOf(this.request, width),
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
      this.widths = this.widths.slice(place + 1);
      await options.onEnclosure?.(result);
      if (this.widths.length > 0 && !context.signal.aborted)
        await unlessAborted(context.signal, this.learnFrom(width, result, seconds, proving.jobSeconds));
    } else if (!context.signal.aborted) {
      options.onNotice?.(`no enclosure of width ${exactText(width)} was found`);
      this.widths = this.widths.slice(0, place);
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
