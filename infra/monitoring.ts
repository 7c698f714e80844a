import { Duration } from 'aws-cdk-lib';
import {
  Alarm,
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  type IMetric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import type { Stores } from './stores';

interface Watched {
  stores: Stores;
  worker: IFunction;
  stateMachine: IStateMachine;
  alarmTopic?: ITopic;
}

/** Alarms and a dashboard, on the metrics that AWS publishes for free. */
export class Monitoring extends Construct {
  constructor(scope: Construct, id: string, { stores, worker, stateMachine, alarmTopic }: Watched) {
    super(scope, id);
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
      if (alarmTopic) created.addAlarmAction(new SnsAction(alarmTopic));
      return created;
    };
    const alarms = [
      alarm('RunFailed', stateMachine.metricFailed(), 'An execution failed. Its cause says why.'),
      alarm('WorkerDied', worker.metricErrors(), 'A worker ran out of time or memory.'),
      alarm(
        'WorkersThrottled',
        worker.metricThrottles(),
        'The account allows fewer workers than the stack asks for.',
      ),
      alarm(
        'DeadLetters',
        deadLetters.metricApproximateNumberOfMessagesVisible(),
        'A message kept failing. The worker log says why.',
      ),
    ];

    const period = Duration.minutes(1);
    const graph = (title: string, ...left: IMetric[]) => new GraphWidget({ title, left, period, width: 8 });
    const tableSum = (name: string) => table.metric(name, { statistic: 'Sum' });
    new Dashboard(this, 'Dashboard', {
      widgets: [
        [new AlarmStatusWidget({ alarms, width: 24, height: 2 })],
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
}
