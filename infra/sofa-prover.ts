import { CfnOutput, Tokenization } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { OUTPUTS } from '../shared/cloud/names';
import { Handlers } from './handlers';
import { Monitoring } from './monitoring';
import { DEPLOY_COMMAND, type SofaProverProps, settingsOf } from './settings';
import { Stores } from './stores';
import { Workflow } from './workflow';

/** The distributed search. A stack can hold one, which `sofa cloud --stack NAME` finds by its outputs. */
export class SofaProver extends Construct {
  /** Start it with a request or a profile as its input. */
  readonly stateMachine: IStateMachine;
  readonly queue: IQueue;
  readonly table: ITable;
  readonly bucket: IBucket;

  /** @throws InputError naming a setting that is out of range. */
  constructor(scope: Construct, id: string, props: SofaProverProps = {}) {
    super(scope, id);
    const settings = settingsOf(props);
    const stores = new Stores(this, 'Stores', settings);
    const handlers = new Handlers(this, 'Handlers', stores, settings);
    const { stateMachine } = new Workflow(this, 'Workflow', handlers);
    const { dashboard } = new Monitoring(this, 'Monitoring', {
      stores,
      worker: handlers.work,
      stateMachine,
      alarmTopic: props.alarmTopic,
      alarmEmail: settings.alarmEmail,
    });
    this.stateMachine = stateMachine;
    this.queue = stores.queue;
    this.table = stores.table;
    this.bucket = stores.bucket;

    const output = (key: string, value: string) => new CfnOutput(this, key, { key, value });
    output(OUTPUTS.stateMachine, stateMachine.stateMachineArn);
    output(OUTPUTS.table, stores.table.tableName);
    output(OUTPUTS.bucket, stores.bucket.bucketName);
    output(OUTPUTS.logGroups, handlers.logGroupNames.join(','));
    output(OUTPUTS.dashboard, dashboard.dashboardName);
    const limit = settings.pollers === undefined ? 'concurrency' : 'pollers';
    output(OUTPUTS[limit], Tokenization.stringifyNumber(settings[limit] as number));
    const deployCommand = this.node.tryGetContext(DEPLOY_COMMAND);
    if (deployCommand) output(OUTPUTS.deployCommand, deployCommand);
  }
}
