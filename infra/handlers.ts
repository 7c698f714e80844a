import { dirname, join } from 'node:path';
import { Duration, RemovalPolicy, Stack, Tokenization, Validations } from 'aws-cdk-lib';
import { Rule, RuleTargetInput, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import {
  Architecture,
  Code,
  Function as Lambda,
  LoggingFormat,
  RecursiveLoop,
  Runtime,
  SystemLogLevel,
} from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import { LogGroup } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { runPrefix, SCRATCH_KINDS } from '../shared/cloud/ledger/objects';
import type { FunctionEnvironment } from '../shared/cloud/names';
import { DEFAULT_MEMORY_MB } from '../shared/theorems/jobs/cost';
import { acknowledgeWildcard } from './nag';
import { DEPLOY_COMMAND, type Settings } from './settings';
import type { Stores } from './stores';

/** What a handler may do besides reading and writing single items. */
interface HandlerNeeds {
  memoryMb: number;
  seconds: number;
  table?: string[];
  queue?: string[];
  bucket?: string[];
  /** The endings of the keys on which it may act. By default, any. */
  endings?: string[];
  listsBucket?: true;
  recursiveLoop?: RecursiveLoop;
}

/** The Lambda functions, each with a role and a log group of its own. */
export class Handlers extends Construct {
  readonly start: Lambda;
  readonly check: Lambda;
  readonly repair: Lambda;
  readonly abandon: Lambda;
  readonly tidy: Lambda;
  readonly work: Lambda;
  /** Of the functions that work on runs, the workers' last. */
  readonly logGroupNames: string[];
  // The package finds itself by name, in a checkout as well as where it is installed.
  private readonly code = Code.fromAsset(
    join(dirname(require.resolve('moving-sofa-prover/package.json')), 'dist/functions'),
  );

  constructor(
    scope: Construct,
    id: string,
    private readonly stores: Stores,
    private readonly settings: Settings,
  ) {
    super(scope, id);
    const table = ['BatchGetItem'];
    const memoryMb = DEFAULT_MEMORY_MB;
    this.start = this.handler('start', {
      memoryMb,
      seconds: 300,
      table,
      queue: ['SendMessage'],
      bucket: ['GetObject', 'PutObject'],
    });
    this.check = this.handler('check', { memoryMb: 512, seconds: 30, table });
    this.repair = this.handler('repair', {
      memoryMb,
      seconds: 300,
      table,
      queue: ['SendMessage'],
    });
    this.abandon = this.handler('abandon', { memoryMb: 512, seconds: 30, table });
    this.tidy = this.handler('tidy', {
      memoryMb: 512,
      seconds: 300,
      bucket: ['DeleteObject'],
      endings: SCRATCH_KINDS.map((kind) => `.${kind}.json`),
      listsBucket: true,
    });
    this.work = this.handler('work', {
      memoryMb: settings.memoryMb,
      seconds: settings.workerSeconds,
      table: [...table, 'UpdateItem'],
      queue: ['SendMessage', 'ChangeMessageVisibility'],
      bucket: ['GetObject', 'PutObject'],
      // Lambda would cut the tree off at 16 generations. Each run's budget is the guard instead.
      recursiveLoop: RecursiveLoop.ALLOW,
    });
    const { pollers, concurrency } = settings;
    this.work.addEventSource(
      new SqsEventSource(stores.queue, {
        batchSize: 1,
        reportBatchItemFailures: true,
        ...(pollers
          ? { provisionedPollerConfig: { minimumPollers: 2, maximumPollers: pollers } }
          : { maxConcurrency: concurrency }),
      }),
    );
    this.logGroupNames = [this.start, this.check, this.repair, this.abandon, this.tidy, this.work].map(
      ({ logGroup }) => logGroup.logGroupName,
    );
    if (settings.expireDays !== undefined) this.expireDaily(settings.expireDays);
  }

  /** The only function that may delete a proof. */
  private expireDaily(days: number): void {
    const expire = this.handler('expire', {
      memoryMb: 512,
      seconds: 900,
      table: ['Query', 'Scan', 'BatchGetItem', 'BatchWriteItem'],
      bucket: ['DeleteObject'],
      listsBucket: true,
    });
    new Rule(this, 'Daily', {
      schedule: Schedule.rate(Duration.days(1)),
      targets: [new LambdaFunction(expire, { event: RuleTargetInput.fromObject({ days }) })],
    });
  }

  private handler(name: string, needs: HandlerNeeds): Lambda {
    const { table, queue, bucket } = this.stores;
    const scope = new Construct(this, name);
    const logGroup = new LogGroup(scope, 'Logs', {
      retention: this.settings.logRetentionDays,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    const role = new Role(scope, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    const allow = (service: string, resource: string, actions: string[] | undefined) =>
      actions &&
      role.addToPolicy(
        new PolicyStatement({
          actions: actions.map((action) => `${service}:${action}`),
          resources: [resource],
        }),
      );
    allow('dynamodb', table.tableArn, ['GetItem', 'PutItem', ...(needs.table ?? [])]);
    allow('sqs', queue.queueArn, needs.queue);
    allow('s3', bucket.bucketArn, needs.listsBucket && ['ListBucket']);
    for (const ending of needs.bucket ? (needs.endings ?? ['']) : []) {
      const objects = bucket.arnForObjects(`${runPrefix('*')}*${ending}`);
      allow('s3', objects, needs.bucket);
      acknowledgeWildcard(role, objects, 'Objects are named at run time, under this one prefix.');
    }

    const deployCommand = this.node.tryGetContext(DEPLOY_COMMAND);
    const environment: FunctionEnvironment = {
      STACK_NAME: Stack.of(this).stackName,
      TABLE_NAME: table.tableName,
      BUCKET_NAME: bucket.bucketName,
      QUEUE_URL: queue.queueUrl,
      WORKER_MEMORY_MB: Tokenization.stringifyNumber(this.settings.memoryMb),
      WORKER_SECONDS: String(this.settings.workerSeconds),
      ...(deployCommand && { DEPLOY_COMMAND: deployCommand }),
    };
    const lambda = new Lambda(scope, 'Function', {
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: this.code,
      handler: `index.${name}Handler`,
      memorySize: needs.memoryMb,
      timeout: Duration.seconds(needs.seconds),
      recursiveLoop: needs.recursiveLoop,
      role,
      logGroup,
      // Leaves out the platform's three lines for every invocation.
      loggingFormat: LoggingFormat.JSON,
      systemLogLevelV2: SystemLogLevel.WARN,
      environment,
    });
    Validations.of(lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The runtime is pinned, so that it changes only with a release.',
    });
    return lambda;
  }
}
