export const DEFAULT_STACK = 'MovingSofa';

/** The stack's outputs, by which the commands find it. */
export const OUTPUTS = {
  stateMachine: 'SofaStateMachineArn',
  table: 'SofaTableName',
  bucket: 'SofaBucketName',
  // A stack of an earlier release has neither of these two.
  logGroups: 'SofaLogGroups',
  dashboard: 'SofaDashboardName',
  // Only the packaged app has this one.
  deployCommand: 'SofaDeployCommand',
  // A stack has one of these two.
  concurrency: 'SofaConcurrency',
  pollers: 'SofaPollers',
} as const;

/** What the stack tells its functions. */
export type FunctionEnvironment = Record<
  'STACK_NAME' | 'TABLE_NAME' | 'BUCKET_NAME' | 'QUEUE_URL' | 'WORKER_MEMORY_MB' | 'WORKER_SECONDS',
  string
> & { DEPLOY_COMMAND?: string };
