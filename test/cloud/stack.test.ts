import validateStateMachine from 'asl-validator';
import { CHECKS_PER_EXECUTION, HEARTBEAT_MS, RETRIES_PER_EXECUTION } from '../../shared/cloud/limits';
import { redeployAdvice } from '../../shared/cloud/redeploy';
import firstTemplate from '../fixtures/cloud/version-1.template.json';
import { actionsOf, definitionOf, propertiesOf, synthesize } from './support/template';

// Synthesis runs cdk-nag, and fails on any finding that has no stated reason.
const template = synthesize();
const workerOf = (stack) =>
  propertiesOf(stack, 'AWS::Lambda::Function').find(({ Handler }) => Handler === 'index.workHandler');

test('the state machine is valid', () => {
  expect(validateStateMachine(definitionOf(template))).toMatchObject({ isValid: true });
});

test('an execution stays under 25,000 events, whatever its states retry', () => {
  const { Start, Check, Repair, Abandon } = definitionOf(template).States;
  const [task, retry, choiceOrWait] = [5, 3, 2];
  const mostRetries = ({ Retry }) => Retry.reduce((sum, { MaxAttempts }) => sum + MaxAttempts, 0);
  // The count of retries is looked at only by a check.
  const unseen = [Start, Repair, Check, Abandon].reduce((sum, state) => sum + mostRetries(state), 0);
  const checks = CHECKS_PER_EXECUTION + HEARTBEAT_MS / 1000 + 2;

  expect(checks * (2 * task + 3 * choiceOrWait) + retry * (RETRIES_PER_EXECUTION + unseen)).toBeLessThan(
    25_000,
  );
});

test('the worker and its queue are set as Lambda needs', () => {
  const worker = workerOf(template);
  const queue = propertiesOf(template, 'AWS::SQS::Queue').find(({ RedrivePolicy }) => RedrivePolicy);

  expect(worker).toMatchObject({ RecursiveLoop: 'Allow', Runtime: 'nodejs24.x', Architectures: ['arm64'] });
  expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * worker.Timeout);
  expect(queue.RedrivePolicy.maxReceiveCount).toBeGreaterThanOrEqual(5);
  expect(worker.Environment.Variables.WORKER_SECONDS).toBe(String(worker.Timeout));
  expect(propertiesOf(template, 'AWS::Lambda::EventSourceMapping')).toMatchObject([
    {
      BatchSize: 1,
      FunctionResponseTypes: ['ReportBatchItemFailures'],
      ScalingConfig: { MaximumConcurrency: 900 },
    },
  ]);
});

test('by default nothing is provisioned, logs expire, and proofs outlive the stack', () => {
  const kept = Object.values(template.Resources).filter(({ DeletionPolicy }) =>
    DeletionPolicy?.startsWith('Retain'),
  );

  expect(JSON.stringify(template)).not.toMatch(
    /ProvisionedPoller|ProvisionedConcurrency|"ProvisionedThroughput"|ReservedConcurrent|AWS::KMS::Key|AWS::Events::Rule/,
  );
  expect(propertiesOf(template, 'AWS::Logs::LogGroup')).toEqual(Array(6).fill({ RetentionInDays: 30 }));
  expect(kept.map(({ Type }) => Type)).toEqual(['AWS::DynamoDB::Table', 'AWS::S3::Bucket']);
});

test('the table and the bucket are those of the first release, so that an update replaces neither', () => {
  const storesOf = ({ Resources }) =>
    Object.entries(Resources).filter(([, { Type }]) =>
      ['AWS::DynamoDB::Table', 'AWS::S3::Bucket'].includes(Type),
    );

  expect(storesOf(template)).toEqual(storesOf(firstTemplate));
  expect(storesOf(template)).toHaveLength(2);
});

test.each(['start', 'check', 'repair', 'abandon', 'work'])(
  '%s can neither scan nor delete data',
  (handler) => {
    const actions = actionsOf(template, handler);

    expect(actions).toContain('dynamodb:GetItem');
    expect(actions.filter((action) => /\*|Scan|DeleteItem|DeleteObject|BatchWrite/.test(action))).toEqual([]);
  },
);

test('tidy can delete scratch objects, and no piece or result', () => {
  const [{ PolicyDocument }] = propertiesOf(template, 'AWS::IAM::Policy').filter(({ PolicyName }) =>
    PolicyName.includes('tidy'),
  );
  const { Resource } = PolicyDocument.Statement.find(({ Action }) => Action === 's3:DeleteObject');

  expect(Resource.map((arn) => arn['Fn::Join'][1][1])).toEqual(
    ['boxes', 'jobs', 'outcome', 'stage'].map((kind) => `/v1/runs/*/*.${kind}.json`),
  );
});

test("the dashboard has each run's lower bound and frontier maximum", () => {
  const body = JSON.stringify(propertiesOf(template, 'AWS::CloudWatch::Dashboard'));

  for (const name of ['LowerBound', 'FrontierMaximum'])
    expect(body).toMatch(new RegExp(`SEARCH\\('{MovingSofa,Stack,runId} MetricName=\\W+${name}`));
});

test('the alarms count failed runs and not bad inputs, and new dead letters and not old ones', () => {
  const own = propertiesOf(template, 'AWS::CloudWatch::Alarm').filter(
    ({ Namespace }) => Namespace !== 'AWS/Lambda',
  );

  expect(own).toMatchObject(
    ['RunsFailed', 'DeadLetters'].map((MetricName) => ({
      Namespace: 'MovingSofa',
      MetricName,
      Dimensions: [{ Name: 'Stack', Value: 'MovingSofa' }],
      TreatMissingData: 'notBreaching',
    })),
  );
});

test('an address is told of every alarm', () => {
  const mailing = synthesize({ alarmEmail: "o'neil@example.org" });

  expect(propertiesOf(mailing, 'AWS::SNS::Subscription')).toMatchObject([
    { Protocol: 'email', Endpoint: "o'neil@example.org" },
  ]);
  expect(
    propertiesOf(mailing, 'AWS::CloudWatch::Alarm').map(({ AlarmActions }) => AlarmActions.length),
  ).toEqual([1, 1, 1, 1]);
  expect(JSON.stringify(propertiesOf(mailing, 'AWS::SNS::TopicPolicy'))).toContain(
    'cloudwatch.amazonaws.com',
  );
  expect(mailing.Outputs.SofaDeployCommand.Value).toBe("npx cdk deploy -c alarmEmail=o\\'neil@example.org");
  expect(propertiesOf(template, 'AWS::SNS::Topic')).toEqual([]);
});

test('pollers, memory, time, retention and expiry are settings', () => {
  const large = synthesize({
    pollers: '500',
    memoryMb: '2048',
    workerSeconds: '900',
    retainData: 'false',
    expireDays: '7',
  });
  const [source] = propertiesOf(large, 'AWS::Lambda::EventSourceMapping');

  expect(source.ProvisionedPollerConfig).toEqual({ MinimumPollers: 2, MaximumPollers: 500 });
  expect(source.ScalingConfig).toBeUndefined();
  expect(workerOf(large)).toMatchObject({ MemorySize: 2048, Timeout: 900 });
  expect(propertiesOf(large, 'AWS::Events::Rule')).toMatchObject([{ Targets: [{ Input: '{"days":7}' }] }]);
  expect(actionsOf(large, 'expire')).toEqual(
    expect.arrayContaining(['dynamodb:Scan', 'dynamodb:BatchWriteItem', 's3:ListBucket', 's3:DeleteObject']),
  );
  expect(JSON.stringify(large)).not.toContain('Retain');
});

test('advice to change one setting gives a command that keeps the others', () => {
  const deployed = synthesize({ concurrency: '2', memoryMb: '1024', retainData: 'false' });
  const { DEPLOY_COMMAND } = workerOf(deployed).Environment.Variables;

  const advice = redeployAdvice(DEPLOY_COMMAND, { memoryMb: 3000 });

  expect(advice).toBe(
    'deploy again with "npx cdk deploy -c concurrency=2 -c retainData=false -c memoryMb=3000"',
  );
  expect(deployed.Outputs.SofaDeployCommand.Value).toBe(DEPLOY_COMMAND);
  expect(redeployAdvice('npx cdk deploy -c stack=B -c pollers=9', { concurrency: 8 })).toContain(
    'deploy -c stack=B -c concurrency=8"',
  );
});

test.each([
  [{ concurrency: '5000' }, 'concurrency: at most 1000; set pollers'],
  [{ alarmEmail: 'me' }, 'alarmEmail: expected an email address'],
  [{ concurrency: '10', pollers: '10' }, 'give concurrency or pollers, not both'],
])('the settings %j are refused', (context, reason) => {
  expect(() => synthesize(context)).toThrow(reason);
});
