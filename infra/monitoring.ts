import { Duration, Stack } from 'aws-cdk-lib';
import {
  Alarm,
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  type IMetric,
  MathExpression,
  Metric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { type ITopic, Subscription, SubscriptionProtocol, Topic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { METRIC_NAMESPACE, METRICS, type Metric as OwnMetric } from '../shared/cloud/log';
import type { Handlers } from './handlers';
import type { Stores } from './stores';

interface Watched {
  stores: Stores;
  handlers: Handlers;
  stateMachine: IStateMachine;
  alarmTopic?: ITopic;
  alarmEmail?: string;
}

/** Alarms and a dashboard, on AWS's free metrics and the three that the functions log. */
export class Monitoring extends Construct {
  readonly dashboard: Dashboard;

  constructor(scope: Construct, id: string, watched: Watched) {
    super(scope, id);
    const { stores, handlers, stateMachine, alarmTopic, alarmEmail } = watched;
    const worker = handlers.work;
    const topics = [alarmTopic, alarmEmail && this.topicFor(alarmEmail)].filter(Boolean) as ITopic[];
    const { queue, deadLetters, table } = stores;
    const alarm = (name: string, metric: IMetric, alarmDescription: string) => {
      const treatMissingData = TreatMissingData.NOT_BREACHING;
      const created = new Alarm(this, name, {
        metric,
        alarmDescription,
        threshold: 1,
        evaluationPeriods: 1,
        treatMissingData,
      });
      for (const topic of topics) created.addAlarmAction(new SnsAction(topic));
      return created;
    };
    const alarms = [
      alarm('RunFailed', this.failedRuns(handlers), "A run failed. Its execution's cause says why."),
      alarm('WorkerDied', worker.metricErrors(), 'A worker ran out of time or memory.'),
      alarm(
        'WorkersThrottled',
        worker.metricThrottles(),
        'The account allows fewer workers than the stack asks for.',
      ),
      alarm(
        'DeadLetters',
        // A dead letter stays for 14 days, though a repair has long sent its work again. So only new ones count.
        new MathExpression({
          expression: 'DIFF(FILL(letters, 0))',
          usingMetrics: { letters: deadLetters.metricApproximateNumberOfMessagesVisible() },
          label: 'New dead letters',
        }),
        'A message kept failing. The worker log says why.',
      ),
    ];

    const period = Duration.minutes(1);
    const graph = (title: string, ...left: IMetric[]) => new GraphWidget({ title, left, period, width: 8 });
    const tableSum = (name: string) => table.metric(name, { statistic: 'Sum' });
    this.dashboard = new Dashboard(this, 'Dashboard', {
      widgets: [
        [new AlarmStatusWidget({ alarms, width: 24, height: 2 })],
        [
          new GraphWidget({
            title: 'Lower bound and frontier maximum of each run',
            left: [this.ofEachRun('LowerBound', 'Maximum'), this.ofEachRun('FrontierMaximum', 'Minimum')],
            leftYAxis: { showUnits: false },
            period,
            width: 24,
          }),
        ],
        [
          graph('Workers', worker.metric('ConcurrentExecutions', { statistic: 'Maximum' })),
          graph('Batches', worker.metricInvocations(), worker.metricErrors(), worker.metricThrottles()),
          graph('Time per batch', worker.metricDuration()),
        ],
        [
          graph('Backlog', queue.metricApproximateNumberOfMessagesVisible()),
          graph(
            'Ledger',
            tableSum('ConsumedWriteCapacityUnits'),
            tableSum('ConsumedReadCapacityUnits'),
            tableSum('WriteThrottleEvents'),
          ),
          graph(
            'Executions',
            stateMachine.metricStarted(),
            stateMachine.metricSucceeded(),
            stateMachine.metricFailed(),
          ),
        ],
      ],
    });
  }

  /**
   * Bad input fails an execution too, so Step Functions' own count will not do. The errors of Start and Abandon
   * stand for a run that could not say that it has failed.
   */
  private failedRuns({ start, abandon }: Handlers): IMetric {
    const runs = new Metric({
      namespace: METRIC_NAMESPACE,
      metricName: 'RunsFailed' satisfies OwnMetric,
      dimensionsMap: { Stack: Stack.of(this).stackName },
      statistic: 'Sum',
    });
    return new MathExpression({
      expression: 'FILL(runs, 0) + FILL(starts, 0) + FILL(abandons, 0)',
      usingMetrics: { runs, starts: start.metricErrors(), abandons: abandon.metricErrors() },
      label: 'Failed runs',
    });
  }

  private ofEachRun(name: OwnMetric, statistic: string): IMetric {
    const schema = [METRIC_NAMESPACE, ...METRICS[name]].join(',');
    const terms = `{${schema}} MetricName="${name}" Stack="${Stack.of(this).stackName}"`;
    return new MathExpression({
      expression: `SEARCH('${terms}', '${statistic}', 60)`,
      label: `${name} \${PROP('Dim.runId')}`,
      period: Duration.minutes(1),
    });
  }

  private topicFor(address: string): ITopic {
    const topic = new Topic(this, 'Alarms', { enforceSSL: true });
    // A policy of its own replaces the default one, which would have let the account's alarms publish.
    topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );
    new Subscription(this, 'Email', { topic, protocol: SubscriptionProtocol.EMAIL, endpoint: address });
    return topic;
  }
}
