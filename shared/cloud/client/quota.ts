import { GetAccountSettingsCommand, LambdaClient } from '@aws-sdk/client-lambda';
import { type Account, clientSettings } from '../aws/storage';
import { redeployAdvice } from '../redeploy';
import type { Found } from './find-stack';

/** For the functions that watch a run. */
const ROOM = 2;

/** A warning, if the stack asks for more workers than the account runs. None if the caller may not ask. */
export async function quotaNotice(
  { workers, deployCommand }: Pick<Found, 'workers' | 'deployCommand'>,
  account: Account,
): Promise<string | undefined> {
  if (!workers) return undefined;
  const client = new LambdaClient({ ...clientSettings(account), maxAttempts: 1 });
  const settings = await client.send(new GetAccountSettingsCommand()).catch(() => undefined);
  const { ConcurrentExecutions, UnreservedConcurrentExecutions: quota = ConcurrentExecutions } =
    settings?.AccountLimit ?? {};
  if (quota === undefined || workers < quota) return undefined;
  const fitting = Math.min(1000, Math.max(2, quota - ROOM));
  return `the stack asks for ${workers} workers, but the account runs at most ${quota} functions at once, so the run will be throttled and slow; raise Lambda's quota, or ${redeployAdvice(deployCommand, { concurrency: fitting })}`;
}
