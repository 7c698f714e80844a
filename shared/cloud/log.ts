/** One line of a function's log. `sofa cloud logs` finds it by its run. */
export interface LogEvent {
  /** `INFO` unless given. */
  level?: 'INFO' | 'ERROR';
  event: string;
  runId?: string;
  message: string;
  /** For the dashboard and the alarms. */
  metrics?: Partial<Record<Metric, number>>;
}

export const METRIC_NAMESPACE = 'MovingSofa';

/** The dimensions of each metric. An alarm cannot search, so its metric does not name the run. */
export const METRICS = {
  LowerBound: ['Stack', 'runId'],
  FrontierMaximum: ['Stack', 'runId'],
  RunsFailed: ['Stack'],
  DeadLetters: ['Stack'],
};
export type Metric = keyof typeof METRICS;

/** The line as JSON. CloudWatch takes the metrics from it, as it is in the embedded metric format. */
export function logLine(
  { level = 'INFO', metrics = {}, ...event }: LogEvent,
  { now, stack, requestId }: { now: number; stack: string; requestId?: string },
): string {
  const given = (Object.keys(metrics) as Metric[]).filter((name) => metrics[name] !== undefined);
  const CloudWatchMetrics = given.map((Name) => ({
    Namespace: METRIC_NAMESPACE,
    Dimensions: [METRICS[Name]],
    Metrics: [{ Name }],
  }));
  const embedded = given.length > 0 && {
    Stack: stack,
    ...metrics,
    _aws: { Timestamp: now, CloudWatchMetrics },
  };
  return JSON.stringify({ timestamp: new Date(now).toISOString(), level, requestId, ...event, ...embedded });
}
