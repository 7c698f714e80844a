import validateStateMachine from 'asl-validator';
import { CHECKS_PER_EXECUTION, CLAIM_MS } from '../../shared/cloud/limits';
import { actionsOf, definitionOf, propertiesOf, synthesize } from './support/template';

// Synthesis runs cdk-nag, and fails on any finding that has no stated reason.
const template = synthesize();
const workerOf = (stack) =>
  propertiesOf(stack, 'AWS::Lambda::Function').find(({ Handler }) => Handler === 'index.workHandler');

test('the state machine is valid', () => {
  expect(validateStateMachine(definitionOf(template))).toMatchObject({ isValid: true });
});

test('an execution stays under 25,000 events even if every state uses all its retries', () => {
  const { Check, Repair } = definitionOf(template).States;
  const [task, retry, choiceOrWait] = [5, 3, 2];
  const eventsPerCheck =
    2 * task + retry * (Check.Retry[0].MaxAttempts + Repair.Retry[0].MaxAttempts) + 3 * choiceOrWait;

  expect((CHECKS_PER_EXECUTION + 2) * eventsPerCheck).toBeLessThan(25_000);
});

test('the worker and its queue are set as Lambda needs', () => {
  const worker = workerOf(template);
  const queue = propertiesOf(template, 'AWS::SQS::Queue').find(({ RedrivePolicy }) => RedrivePolicy);

  expect(worker).toMatchObject({ RecursiveLoop: 'Allow', Runtime: 'nodejs24.x', Architectures: ['arm64'] });
  expect(queue.VisibilityTimeout).toBeGreaterThanOrEqual(6 * worker.Timeout);
  expect(queue.RedrivePolicy.maxReceiveCount).toBeGreaterThanOrEqual(5);
  expect(CLAIM_MS).toBeGreaterThan(1000 * worker.Timeout);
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

  expect(JSON.stringify(template)).not.toMatch(/Provisioned|ReservedConcurrent|AWS::KMS::Key/);
  expect(propertiesOf(template, 'AWS::Logs::LogGroup')).toEqual(Array(5).fill({ RetentionInDays: 30 }));
  expect(kept.map(({ Type }) => Type)).toEqual(['AWS::DynamoDB::Table', 'AWS::S3::Bucket']);
});

test.each(['start', 'check', 'repair', 'abandon', 'work'])(
  '%s can neither scan nor delete data',
  (handler) => {
    const actions = actionsOf(template, handler);

    expect(actions).toContain('dynamodb:GetItem');
    expect(actions.filter((action) => /\*|Scan|DeleteItem|DeleteObject|BatchWrite/.test(action))).toEqual([]);
  },
);

test('pollers, memory and retention are settings', () => {
  const large = synthesize({ pollers: '500', memoryMb: '2048', retainData: 'false' });
  const [source] = propertiesOf(large, 'AWS::Lambda::EventSourceMapping');

  expect(source.ProvisionedPollerConfig).toEqual({ MinimumPollers: 2, MaximumPollers: 500 });
  expect(source.ScalingConfig).toBeUndefined();
  expect(workerOf(large).MemorySize).toBe(2048);
  expect(JSON.stringify(large)).not.toContain('Retain');
});

test.each([
  [{ concurrency: '5000' }, 'concurrency: at most 1000; set pollers'],
  [{ concurrency: '10', pollers: '10' }, 'give concurrency or pollers, not both'],
])('the settings %j are refused', (context, reason) => {
  expect(() => synthesize(context)).toThrow(reason);
});
