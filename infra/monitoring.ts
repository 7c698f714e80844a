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
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { type ITopic, Subscription, SubscriptionProtocol, Topic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { METRIC_NAMESPACE, METRICS, type Metric as OwnMetric } from '../shared/cloud/log';
import type { Stores } from './stores';

interface Watched {
  stores: Stores;
  worker: IFunction;
  stateMachine: IStateMachine;
  alarmTopic?: ITopic;
  alarmEmail?: string;
}

/** Alarms and a dashboard, on AWS's free metrics and those that the functions log. */
export class Monitoring extends Construct {
  readonly dashboard: Dashboard;

  constructor(scope: Construct, id: string, watched: Watched) {
    super(scope, id);
    const { stores, worker, stateMachine, alarmTopic, alarmEmail } = watched;
    const topics = [alarmTopic, alarmEmail && this.topicFor(alarmEmail)].filter(Boolean) as ITopic[];
    const { queue, table } = stores;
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
      // Bad input fails an execution too, so Step Functions' own count will not do.
      alarm('RunFailed', this.counted('RunsFailed'), "A run failed. Its execution's cause says why."),
      alarm('WorkerDied', worker.metricErrors(), 'A worker ran out of time or memory.'),
      alarm(
        'WorkersThrottled',
        worker.metricThrottles(),
        'The account allows fewer workers than the stack asks for.',
      ),
      // A dead letter stays for 14 days, though a repair has long resent its work. So only new ones count.
      alarm('DeadLetters', this.counted('DeadLetters'), 'A message kept failing. The worker log says why.'),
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

  private counted(metricName: OwnMetric): IMetric {
    const dimensionsMap = { Stack: Stack.of(this).stackName };
    return new Metric({ namespace: METRIC_NAMESPACE, metricName, dimensionsMap, statistic: 'Sum' });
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
