import { MOST_WORKER, NEW_ACCOUNT_MEMORY_MB } from './limits';

type Changes = Partial<Record<'memoryMb' | 'workerSeconds' | 'concurrency', number>>;

/** The memory to advise, given too little and a generous amount. What a new account allows is tried first. */
export function memoryAbove(tooLittle: number, generous: number): number {
  return Math.min(generous, tooLittle < NEW_ACCOUNT_MEMORY_MB ? NEW_ACCOUNT_MEMORY_MB : MOST_WORKER.memoryMb);
}

/**
 * How to change some settings of a stack. `cdk deploy` forgets the others unless they are given again.
 * @param command What deployed the stack. Neither one of an earlier release nor a user's own app says.
 */
export function redeployAdvice(command: string | undefined, changes: Changes): string {
  const settings = Object.entries(changes).map(([name, value]) => `${name}=${value}`);
  if (!command)
    return `deploy again with ${settings.join(' and ')}, and the stack's other settings as they were`;
  const replaced = Object.keys(changes).join('|').replace('concurrency', 'concurrency|pollers');
  const others = command.replace(new RegExp(` -c (${replaced})=\\S+`, 'g'), '');
  return `deploy again with "${[others, ...settings].join(' -c ')}"`;
}
