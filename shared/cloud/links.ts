/** Where to look at a run in the AWS console. A stack of an earlier release names no logs or dashboard. */
export interface Links {
  execution: string;
  logs?: string;
  dashboard?: string;
}

const CONSOLES: Record<string, string> = {
  'aws-cn': 'console.amazonaws.cn',
  'aws-us-gov': 'console.amazonaws-us-gov.com',
};

export function linksOf(
  executionArn: string,
  { logGroups, dashboard }: { logGroups?: string[]; dashboard?: string },
): Links {
  const [, partition, , region] = executionArn.split(':');
  const host = CONSOLES[partition] ?? 'console.aws.amazon.com';
  const home = (service: string) => `https://${host}/${service}/home?region=${encodeURIComponent(region)}`;
  const workers = logGroups?.at(-1);
  // The console escapes a group's name twice, and writes $ for %.
  const escaped = workers && encodeURIComponent(encodeURIComponent(workers)).replaceAll('%', '$');
  return {
    execution: `${home('states')}#/v2/executions/details/${executionArn}`,
    logs: escaped && `${home('cloudwatch')}#logsV2:log-groups/log-group/${escaped}`,
    dashboard: dashboard && `${home('cloudwatch')}#dashboards/dashboard/${encodeURIComponent(dashboard)}`,
  };
}
