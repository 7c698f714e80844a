import { prove, run, verify } from '../../shared';
import { type Exact, fromExact } from '../../shared/kernel/exact/rational';
import { messageOf } from '../../shared/profile/errors';
import type { Case } from './cases';

export interface Attempt {
  /** `stopped` is with a reason and a valid certificate. Only a profile may end so. */
  ending: 'certified' | 'stopped' | 'faulty';
  /** Why it stopped, or what is wrong. */
  remark?: string;
  /** Of processor time, without the check of the certificate. */
  seconds: number;
  /** Whether it said that it would take long. */
  hasWarned?: boolean;
}

interface Result {
  status: string;
  certificate?: string;
  lowerBound?: Exact;
  upperBound?: Exact;
  reason?: string;
  statement?: string;
}

const ONE_THREAD = { workers: 1 };
/** A gap is a double here, and a decimal to the prover. */
const ROUNDING = 1e-15;

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function faultOf(result: Result, drawn: Case): Promise<string | undefined> {
  const { status, certificate, lowerBound, upperBound, reason, statement } = result;
  const mayStop = 'profile' in drawn && status === 'stopped' && reason !== undefined;
  if (status !== 'certified' && !mayStop) return `it ended as ${status}: ${statement}`;
  if (certificate === undefined) return 'it wrote no certificate';
  const verdict = await verify(certificate, ONE_THREAD);
  if (!verdict.valid) return `its certificate is rejected: ${verdict.reason}`;
  if (verdict.upperBound !== upperBound) return `it reports ${upperBound} and proves ${verdict.upperBound}`;
  const width = lowerBound && upperBound ? fromExact(upperBound).sub(fromExact(lowerBound)).valueOf() : 0;
  if (width < 0 || (status === 'certified' && width > drawn.gap + ROUNDING))
    return `its bounds are ${width} apart`;
  return undefined;
}

/** Does a case as a program would, and checks its certificate, which goes to `out`. */
export async function attempt(drawn: Case, out: string): Promise<Attempt> {
  let hasWarned = false;
  const onNotice = (notice: string) => {
    hasWarned ||= notice.includes('will take');
  };
  const options = { ...ONE_THREAD, out, onNotice };
  const started = processorSeconds();
  try {
    const result: Result = await ('profile' in drawn
      ? run({ ...drawn.profile, gap: drawn.gap }, options)
      : prove(drawn.request, options));
    const seconds = processorSeconds() - started;
    const fault = await faultOf(result, drawn);
    if (fault) return { ending: 'faulty', remark: fault, seconds };
    return {
      ending: result.status === 'certified' ? 'certified' : 'stopped',
      remark: result.reason,
      seconds,
      hasWarned,
    };
  } catch (error) {
    return { ending: 'faulty', remark: messageOf(error), seconds: processorSeconds() - started };
  }
}
