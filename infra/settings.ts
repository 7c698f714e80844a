import { Token } from 'aws-cdk-lib';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { z } from 'zod';
import { DEFAULT_WORKER_SECONDS, MOST_WORKER } from '../shared/cloud/limits';
import { InputError } from '../shared/profile/errors';
import { parseWith } from '../shared/profile/fields';
import { DEFAULT_MEMORY_MB } from '../shared/theorems/jobs/cost';

/** `concurrency`, `pollers`, `memoryMb` and `alarmEmail` may be tokens, such as a `CfnParameter`'s value. */
export interface SofaProverProps {
  /** The most workers at once, 2 to 1,000. The default, 900, leaves room in an account's usual 1,000. */
  readonly concurrency?: number;
  /**
   * The most provisioned pollers, 2 to 2,000, in place of `concurrency`. Each drives up to 10 workers.
   * Two of them are billed even while the stack is idle.
   */
  readonly pollers?: number;
  /** A worker's memory. The default, 1,769, buys the one core that it can use. */
  readonly memoryMb?: number;
  /** The longest that a worker may spend on one job, 90 to 900. The default is 600. */
  readonly workerSeconds?: number;
  /** One of the periods that CloudWatch Logs offers. The default is 30. */
  readonly logRetentionDays?: number;
  /** Whether the table and the bucket, and so the proofs, outlive the stack. The default is true. */
  readonly retainData?: boolean;
  /** Deletes each run, and its proof, this many days after it has ended. By default runs are kept. */
  readonly expireDays?: number;
  /** An address that is told of alarms, once its owner has confirmed the first mail. */
  readonly alarmEmail?: string;
  /** A topic of your own on which alarms are announced. */
  readonly alarmTopic?: ITopic;
}

const RETENTION_DAYS = [1, 3, 5, 7, 14, 30, 60, 90, 120, 150, 180, 365, 400, 545, 731, 1096, 1827, 3653];

const schema = z.object({
  concurrency: z.int().min(2).max(1000, 'at most 1000; set pollers to go further').default(900),
  pollers: z.int().min(2).max(2000).optional(),
  memoryMb: z.int().min(512).max(MOST_WORKER.memoryMb).default(DEFAULT_MEMORY_MB),
  workerSeconds: z.int().min(90).max(MOST_WORKER.seconds).default(DEFAULT_WORKER_SECONDS),
  logRetentionDays: z.literal(RETENTION_DAYS).default(30),
  retainData: z.boolean().default(true),
  expireDays: z.int().min(1).optional(),
  alarmEmail: z.email('expected an email address').optional(),
});

export type Settings = z.infer<typeof schema>;

export const SETTING_NAMES = Object.keys(schema.shape) as (keyof Settings)[];
/** The key of the context in which the packaged app says how it was deployed, for advice to repeat. */
export const DEPLOY_COMMAND = 'moving-sofa-prover:deployCommand';
/** Nothing is computed from these, so CloudFormation can fill them in and check them. */
const MAY_BE_TOKENS: (keyof Settings)[] = ['concurrency', 'pollers', 'memoryMb', 'alarmEmail'];

/** @throws InputError naming the setting at fault. */
export function settingsOf(props: SofaProverProps): Settings {
  if (props.concurrency !== undefined && props.pollers !== undefined) {
    throw new InputError('give concurrency or pollers, not both');
  }
  const pick = (names: (keyof Settings)[]) => Object.fromEntries(names.map((name) => [name, props[name]]));
  const tokens = SETTING_NAMES.filter((name) => Token.isUnresolved(props[name]));
  const early = tokens.find((name) => !MAY_BE_TOKENS.includes(name));
  if (early) throw new InputError(`${early}: must be known at synthesis, so it cannot be a token`);
  const plain = SETTING_NAMES.filter((name) => !tokens.includes(name));
  return { ...parseWith(schema, pick(plain), 'settings'), ...pick(tokens) };
}
