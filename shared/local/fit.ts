import type { ValidVerdict } from '../kernel';
import type { Exact } from '../kernel/exact/rational';
import { type FitQuestion, polygonOf, sizeOf } from '../kernel/fit/polygon';
import { MAX_HEADER_BYTES } from '../kernel/format/constants';
import { InputError } from '../profile/errors';
import type { OnNotice } from '../profile/fields';
import { AIM, type FitStatus, findFit, meetsAim, statusOf } from '../search/fit';
import type { NameOf } from '../theorems/requests/course';
import { type CertifyOptions, certify, computingWithin } from './certify';
import { checkOutput } from './files';
import { accountOf, type FitAccount } from './fit-account';
import { type FitCorridor, type FitFields, questionIn } from './fit-request';
import { TimeLimit } from './time-limit';

export interface FitOptions extends FitCorridor, CertifyOptions {}

/** The checked keys of a request, with its options. */
export type FitOrder = FitFields & Omit<FitOptions, keyof FitCorridor> & { onNotice: OnNotice };

export interface FitResult extends FitAccount {
  /** Of the outline at its own size. It is `borderline` if 1 lies between the two scales. */
  status: FitStatus;
  statement: string;
  /** The outline gets through at every scale up to this one, and at none from `scaleAtMost` on. */
  scaleAtLeast: Exact;
  scaleAtMost: Exact;
  vertexCount: number;
  /** The path of the certificate, if one was written. */
  certificate?: string;
  bytes: number;
  seconds: number;
}

/** In widths. Beyond this, the scales would have more digits than a claim holds. */
const MOST_SIZE = 1e15;
/** The other keys of a claim are far shorter than this. */
const MOST_OUTLINE_BYTES = MAX_HEADER_BYTES[4] - 2 ** 12;
/** A scale this far from 1 suggests metres for millimetres, or the like. */
const ODD_SCALE = 20;

function refuseOutOfReach(question: FitQuestion): void {
  if (question.outline.length > MOST_OUTLINE_BYTES)
    throw new InputError(
      'the outline’s numbers take over 16 MiB, which no certificate holds; write fewer digits',
    );
  const size = sizeOf(polygonOf(question));
  if (size.gt(MOST_SIZE) || size.mul(MOST_SIZE).lt(1))
    throw new InputError(
      'the outline and the corridor differ in size by a factor of over 1e15; give both in one unit',
    );
}

/**
 * Encloses the largest scale at which an outline gets through a corridor, and checks the certificate.
 * @throws InputError before any search if the outline, the corridor or the path is unusable.
 */
export async function fitOutline(
  order: FitOrder,
  limit = new TimeLimit(order.maxSeconds),
  nameOf: NameOf = String,
): Promise<{ result: FitResult; verdict: ValidVerdict }> {
  const { outline, out, signal, onNotice } = order;
  const started = performance.now();
  if (out !== undefined) await checkOutput(out, outline);
  const question = await limit.wait(() => questionIn(order, nameOf, onNotice), signal);
  const compute = computingWithin(limit, signal);
  refuseOutOfReach(question);
  const found = compute(() => findFit(question));
  if (!found) throw new Error('no enclosure of the scale was found that a certificate can hold');

  const { claim, piece } = found;
  const verdict = await certify({ claim, piece }, compute, out);
  const fit = verdict.fit as NonNullable<typeof verdict.fit>;

  if (!meetsAim(claim))
    onNotice(`the two scales are more than ${AIM} apart, as closer ones are out of reach`);
  if (Math.max(fit.route.scale, 1 / fit.route.scale) > ODD_SCALE)
    onNotice(`the largest scale is far from 1: is the outline in the same unit as ${nameOf('width')}?`);
  const result: FitResult = {
    status: statusOf(claim),
    statement: verdict.statement,
    scaleAtLeast: claim.scaleAtLeast,
    scaleAtMost: claim.scaleAtMost,
    ...accountOf(found, fit),
    vertexCount: fit.vertices.length,
    ...(out !== undefined && { certificate: out }),
    bytes: verdict.bytes,
    seconds: (performance.now() - started) / 1000,
  };
  return { result, verdict };
}
