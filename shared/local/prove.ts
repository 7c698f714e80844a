import { join } from 'node:path';
import type { Header } from '../kernel/format/header';
import { isBegun, type LemmaStanding, type Part } from '../theorems/proofs/part';
import type { CheckedRequest } from '../theorems/requests/request';
import type { SweepPoint } from '../theorems/requests/sweep-point';
import { type BendResult, sweepResult, type TheoremResult, theoremResult } from '../theorems/results/results';
import { SWEEP_FILES } from '../theorems/results/sweep-table';
import { Checkpoint } from './checkpoints/checkpoint';
import { type Estimate, estimateOutline } from './estimate';
import { JobRunner, type LemmaPlace, type RunnerContext } from './job-runner';
import type { Progress, Searcher } from './search';
import { checkSweepFolder, writeSweepSummary } from './sweep-folder';
import { Pool, unlessAborted } from './threads/pool';
import { type WorkOptions, withWorkOptions } from './work-options';

export type { BendResult, LemmaResult } from '../theorems/results/results';

/** In a sweep it has the point to which the lemma belongs. A lemma's bounds are for the standard corridor. */
export interface ProveProgress
  extends Pick<Progress, 'upperBound' | 'lowerBound' | 'leaves' | 'seconds'>,
    Partial<Pick<Progress, 'nodesPerSecond' | 'secondsLeft'>>,
    Partial<SweepPoint> {
  /** Counted from 1. The bounds and counts are this lemma's, but `secondsLeft` is for the whole proof. */
  lemma: number;
  lemmas: number;
  /** This lemma's. The bounds of a `ridge` are not on G. */
  method: LemmaStanding['method'];
  /** Of the whole request. More open as these end. */
  jobs: { done: number; open: number };
}

export interface ProveOptions extends WorkOptions {
  /**
   * Called once there is a plan, before its lemmas are tried. A sweep has no one plan, and nor has `best`.
   */
  onEstimate?: (estimate: Estimate) => void | Promise<void>;
  onProgress?: (progress: ProveProgress) => void;
  /** With `best`, called with each enclosure once it is proved and written. */
  onEnclosure?: (result: ProveResult) => void | Promise<void>;
}

export interface ProveResult extends TheoremResult {
  certificate?: string;
  /** The files that sum up a sweep. */
  table?: string;
  chart?: string;
  /** The checkpoint from which a stopped proof, or `best`, can go on. */
  checkpoint?: string;
}

/** Runs one request's jobs, reports on them, and writes each certificate as soon as it is whole. */
export class Proving {
  private readonly runner: JobRunner;
  private readonly isSweep: boolean;
  /** The paths written, by part. */
  private readonly certificates = new Map<number, string>();
  private isPlanned = false;
  private estimate: Estimate | undefined;

  constructor(
    private readonly request: CheckedRequest,
    private readonly options: ProveOptions,
    private readonly context: RunnerContext,
    /** Chooses where a certificate goes that was meant for `out`. */
    private readonly pathFor?: (header: Header, out: string) => Promise<string>,
  ) {
    const { onProgress, onNotice } = options;
    this.isSweep = request.kind === 'sweep';
    this.runner = new JobRunner(
      {
        ...context,
        onNotice,
        onTurn: () => this.turn(),
        onProgress: onProgress && ((place, search) => onProgress(this.progressAt(place, search))),
      },
      request,
    );
  }

  async run(): Promise<ProveResult> {
    const { out } = this.options;
    if (this.request.kind === 'sweep' && out !== undefined) await checkSweepFolder(out, this.request);
    await this.runner.run();
    await this.writeCertificates();
    const { parts } = this.runner;
    const result = this.isSweep ? await this.sweepResult(parts) : this.theoremResult(parts[0]);
    // A job that failed through no fault of the request may well succeed on resuming.
    const canGoOn = parts.some(({ status, failure }) => status === 'running' || failure?.badInput === false);
    return {
      ...result,
      seconds: this.context.checkpoint.seconds,
      ...(canGoOn && { checkpoint: this.options.checkpoint }),
    };
  }

  private theoremResult(part: Part): ProveResult {
    if (part.failure) throw this.runner.errorOf(part.failure);
    return { ...theoremResult(part), ...(part.assembly && { certificate: this.certificates.get(0) }) };
  }

  private async sweepResult(parts: Part[]): Promise<ProveResult> {
    const { out } = this.options;
    const result = sweepResult(parts);
    if (out === undefined) return result;
    const bends = result.bends.map(
      (bend, index): BendResult => ({ ...bend, certificate: this.certificates.get(index) }),
    );
    return { ...result, bends, ...(await writeSweepSummary(out, bends, this.options.onNotice)) };
  }

  private async turn(): Promise<void> {
    const { parts } = this.runner.agenda;
    await this.writeCertificates();
    if (this.isSweep || this.isPlanned || !parts[0].plan) return;
    this.isPlanned = true;
    await this.context.checkpoint.save();
    await this.announce(parts[0]);
  }

  private async announce({ plan, lowerBound, lemmas }: Part): Promise<void> {
    const { pool, checkpoint, signal } = this.context;
    const { request } = this;
    const { onEstimate } = this.options;
    const hasBegun = Object.keys(checkpoint.saved.searches).length > 0 || lemmas.some(isBegun);
    if (!onEstimate || !plan || hasBegun || request.kind === 'sweep') return;
    const estimate = await unlessAborted(
      signal,
      estimateOutline(pool, request, { plan, atLeast: lowerBound }),
    );
    this.estimate = estimate && { ...estimate, plan };
    if (this.estimate) await onEstimate(this.estimate);
  }

  private async writeCertificates(): Promise<void> {
    const { out } = this.options;
    const { checkpoint } = this.context;
    if (out === undefined) return;
    for (const [index, { point, assembly }] of this.runner.agenda.parts.entries()) {
      if (!assembly || this.certificates.has(index)) continue;
      const meant = point ? join(out, SWEEP_FILES.certificate(point)) : out;
      const path = (await this.pathFor?.(assembly.header, meant)) ?? meant;
      // If the disk is too full for the certificate, no finished job is lost.
      await checkpoint.save();
      const sections = assembly.sections.map((jobs) => checkpoint.extentsOf(jobs));
      await checkpoint.writeCertificate(path, assembly.header, sections);
      this.certificates.set(index, path);
    }
  }

  private progressAt(place: LemmaPlace, search?: Progress): ProveProgress {
    const { point, lemmas } = this.runner.agenda.parts[place.part];
    const { upperBound, lowerBound, leaves, seconds } = search ?? lemmas[place.lemma];
    return {
      lemma: place.lemma + 1,
      lemmas: lemmas.length,
      method: lemmas[place.lemma].method,
      ...point,
      jobs: this.runner.jobs,
      upperBound,
      lowerBound,
      leaves,
      seconds,
      nodesPerSecond: search?.nodesPerSecond || undefined,
      secondsLeft: this.secondsLeft(place, search),
    };
  }

  /** A search under way samples its own tree. For the rest there is the estimate, less the time spent. */
  private secondsLeft(place: LemmaPlace, search?: Progress): number | undefined {
    if (this.isSweep || (search && search.secondsLeft === undefined)) return undefined;
    const [{ lemmas }] = this.runner.agenda.parts;
    const coreSeconds = (this.estimate?.lemmas ?? []).reduce((sum, { coreSeconds }, index) => {
      const { isProved, seconds } = lemmas[index];
      const isLeft = !isProved && !(search && index === place.lemma) && Number.isFinite(coreSeconds);
      return isLeft ? sum + Math.max(0, coreSeconds - seconds) : sum;
    }, 0);
    return (search?.secondsLeft ?? 0) + coreSeconds / this.context.pool.size || undefined;
  }
}

/** The request in the form that checkpoints of every version store. */
function identityOf(request: CheckedRequest): unknown {
  if (request.kind === 'plan') return { plan: request.plan };
  return request.kind === 'scheme' ? { scheme: request.scheme, gap: request.gap } : request;
}

/** As release 0.2 made a request. Its lemmas are just too weak for the exact bend. */
const withoutExactBend = <Value>(value: Value): Value =>
  JSON.parse(JSON.stringify(value, (key, field) => (key === 'bendDegrees' ? undefined : field)));

/**
 * Plans a theorem, proves it, and writes one certificate, or for a sweep a folder of them.
 * @param searcher Runs the searches elsewhere than on this machine's threads.
 * @throws InputError before any search if the claim is out of reach, or an option is unusable.
 */
export function proveChecked(
  request: CheckedRequest,
  given: ProveOptions,
  searcher?: Searcher,
): Promise<ProveResult> {
  const identity = { prove: identityOf(request), local: searcher === undefined };
  const earlier = {
    ...withoutExactBend({ order: request, identity }),
    notice:
      'this checkpoint is for the Pythagorean angle next to the bend, so the theorem will name that angle; start afresh for the exact bend',
  };
  return withWorkOptions(
    given,
    (options) =>
      Pool.use(options.workers, (pool) =>
        Checkpoint.use(
          { order: request, identity, earlier },
          options,
          (checkpoint) =>
            new Proving(checkpoint.order as CheckedRequest, options, {
              pool,
              checkpoint,
              signal: options.signal,
              searcher,
            }).run(),
          (result) => result.checkpoint !== undefined,
        ),
      ),
    request.kind === 'sweep',
  );
}
