import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { quote } from '../../kernel/quote';
import { InputError, messageOf } from '../../profile/errors';
import { type Account, clientSettings, openStorage } from '../aws/storage';
import { findRun } from '../ledger/runs';
import { DEFAULT_STACK, OUTPUTS } from '../names';

const REFUSED_CREDENTIALS = /^(ExpiredToken|InvalidClientTokenId|SignatureDoesNotMatch|UnrecognizedClient)/;

/** This is a command's first call to AWS, so it is where a wrong setup shows. */
function explain(error: Error): Error {
  const { name, code } = error as NodeJS.ErrnoException;
  const message = messageOf(error) || code;
  if (message === 'Region is missing') {
    return new Error('no AWS region is set; set AWS_REGION, give --region, or put one in your AWS profile');
  }
  if (name === 'CredentialsProviderError') {
    return new Error(
      `no AWS credentials were found; run "aws configure" or "aws sso login", or set AWS_PROFILE (${message})`,
    );
  }
  if (REFUSED_CREDENTIALS.test(name))
    return new Error(`AWS refused the credentials; renew them (${message})`);
  if (code === undefined) return error;
  return new Error(`cannot reach ${process.env.AWS_ENDPOINT_URL ?? 'AWS'}: ${message}`);
}

/** Which prover to use. `table` and `bucket` name what a destroyed stack has left, in place of `stack`. */
export interface Place extends Account {
  stack?: string;
  table?: string;
  bucket?: string;
}

export interface Found {
  table: string;
  bucket: string;
  /** Absent without a stack. */
  stateMachine?: string;
  /** The most that the stack asks for. A stack of the first release does not say. */
  workers?: number;
  deployCommand?: string;
  /** That of the workers is the last. */
  logGroups?: string[];
  dashboard?: string;
}

const WORKERS_PER_POLLER = 10;

async function findOutputs(place: Place): Promise<Found> {
  const { stack = process.env.SOFA_STACK || DEFAULT_STACK } = place;
  if (!/^[a-z][\w:/-]*$/i.test(stack))
    throw new InputError(`--stack: ${quote(stack)} is not the name of a stack`);
  const client = new CloudFormationClient(clientSettings(place));
  const { Stacks } = await client
    .send(new DescribeStacksCommand({ StackName: stack }))
    .catch(async (error) => {
      if (!messageOf(error).includes('does not exist')) throw explain(error);
      throw new Error(
        `there is no stack ${quote(stack)} in ${await client.config.region()}; deploy it with "npx cdk deploy", or name another with --stack. The runs of a destroyed stack are reached with --table and --bucket (see docs/cloud.md)`,
      );
    });
  const [{ Outputs = [], StackStatus } = {}] = Stacks ?? [];
  const find = (key: string) => Outputs.find(({ OutputKey }) => OutputKey === key)?.OutputValue;
  const output = (key: string): string => {
    const value = find(key);
    if (value) return value;
    throw new Error(
      `the stack ${quote(stack)} (${StackStatus}) has no output ${key}, so it holds no working prover`,
    );
  };
  return {
    stateMachine: output(OUTPUTS.stateMachine),
    table: output(OUTPUTS.table),
    bucket: output(OUTPUTS.bucket),
    deployCommand: find(OUTPUTS.deployCommand),
    logGroups: find(OUTPUTS.logGroups)?.split(','),
    dashboard: find(OUTPUTS.dashboard),
    workers:
      Number(find(OUTPUTS.concurrency)) || WORKERS_PER_POLLER * Number(find(OUTPUTS.pollers)) || undefined,
  };
}

async function findStores(place: Place): Promise<Found> {
  const { stack, table, bucket } = place;
  if (table === undefined || bucket === undefined) throw new InputError('give both --table and --bucket');
  if (stack !== undefined) throw new InputError('give --stack, or --table and --bucket, not both');
  if (!/^[\w.-]{3,255}$/.test(table))
    throw new InputError(`--table: ${quote(table)} is not the name of a table`);
  if (!/^[a-z0-9.-]{3,63}$/.test(bucket))
    throw new InputError(`--bucket: ${quote(bucket)} is not the name of a bucket`);
  await findRun(openStorage(table, bucket, place).table, 'any').catch((error) => {
    throw error.name === 'ResourceNotFoundException'
      ? new Error(`there is no table ${quote(table)} in this region`)
      : explain(error);
  });
  return { table, bucket };
}

/** @throws Error that says what to do, if the stack, the credentials or the region is missing. */
export function findStack(place: Place): Promise<Found> {
  return (place.table ?? place.bucket) === undefined ? findOutputs(place) : findStores(place);
}
