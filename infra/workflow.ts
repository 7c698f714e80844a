import { ArnFormat, Duration, Stack, Validations } from 'aws-cdk-lib';
import { Policy, PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import {
  Choice,
  Condition,
  CustomState,
  DefinitionBody,
  Fail,
  JitterType,
  JsonPath,
  Pass,
  StateMachine,
  Succeed,
  TaskInput,
  Wait,
  WaitTime,
} from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';
import type { Turn } from '../shared/cloud/control/turn';
import { THROTTLES } from '../shared/cloud/faults';
import { FORMAT_VERSION } from '../shared/cloud/format';
import { STATE_RETRIES, THROTTLE_RETRIES } from '../shared/cloud/limits';
import type { Handlers } from './handlers';
import { acknowledgeWildcard } from './nag';

const AFTER_FAULTS = { maxAttempts: STATE_RETRIES, interval: Duration.seconds(2), backoffRate: 2 };

/** The state machine. Each handler answers with the state to go to next. */
export class Workflow extends Construct {
  readonly stateMachine: StateMachine;

  constructor(scope: Construct, id: string, handlers: Handlers) {
    super(scope, id);
    const start = this.task('Start', handlers.start, {
      input: JsonPath.entirePayload,
      executionArn: JsonPath.executionId,
    });
    const watching = { watch: JsonPath.objectAt('$.watch'), retries: JsonPath.stateRetryCount };
    const check = this.task('Check', handlers.check, watching);
    const repair = this.task('Repair', handlers.repair, watching);
    const abandon = this.task('Abandon', handlers.abandon);
    const tidy = new LambdaInvoke(this, 'Tidy', {
      lambdaFunction: handlers.tidy,
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
    }).addRetry(AFTER_FAULTS);
    // Scratch objects that stay cost a little, and are no reason to fail a finished run.
    const leaveUntidy = new Pass(this, 'LeaveUntidy', { outputPath: '$.ending' });
    tidy.addCatch(leaveUntidy, { resultPath: '$.caught' });
    const wait = new Wait(this, 'Wait', { time: WaitTime.secondsPath('$.waitSeconds') });
    const succeed = new Succeed(this, 'Succeed', { outputPath: '$.report' });
    const fail = new Fail(this, 'Fail', { errorPath: '$.error', causePath: '$.cause' });
    const continueAnew = this.continueState();

    const is = (next: Turn['next']) => Condition.stringEquals('$.next', next);
    const route = new Choice(this, 'Route')
      .when(is('wait'), wait.next(check))
      .when(is('repair'), repair)
      .when(is('tidy'), tidy)
      .when(is('continue'), continueAnew.next(succeed))
      .when(is('succeed'), succeed)
      .otherwise(fail);
    for (const state of [start, check, repair, abandon, tidy, leaveUntidy]) state.next(route);
    for (const state of [check, repair, continueAnew]) state.addCatch(abandon, { resultPath: '$.caught' });
    start.addCatch(abandon);

    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('states.amazonaws.com') });
    const functions = [handlers.start, handlers.check, handlers.repair, handlers.abandon, handlers.tidy];
    role.addToPolicy(
      new PolicyStatement({
        actions: ['lambda:InvokeFunction'],
        resources: functions.map((each) => each.functionArn),
      }),
    );
    role.addToPolicy(this.completionEvents());
    this.stateMachine = new StateMachine(this, 'StateMachine', {
      definitionBody: DefinitionBody.fromChainable(start),
      // The default grants would add every version and alias of each function.
      role: role.withoutPolicyUpdates(),
    });
    this.stateMachine.node.addDependency(role);
    this.allowContinuing(role, handlers.check);
    Validations.of(this.stateMachine).acknowledge(
      {
        id: 'AwsSolutions-SF1',
        reason: 'The history keeps every event for 90 days, and log delivery needs rights on all resources.',
      },
      {
        id: 'AwsSolutions-SF2',
        reason: 'Traces would follow every batch down the tree, at a cost and to no use.',
      },
    );
  }

  private task(name: string, lambdaFunction: IFunction, payload?: Record<string, unknown>): LambdaInvoke {
    const task = new LambdaInvoke(this, name, {
      lambdaFunction,
      payload: payload && TaskInput.fromObject(payload),
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
    });
    // Every handler can be repeated. These retries outlast the heartbeat, so workers that crowd it out give
    // way.
    task.addRetry({
      errors: ['Lambda.TooManyRequestsException', ...THROTTLES],
      maxAttempts: THROTTLE_RETRIES,
      interval: Duration.seconds(2),
      maxDelay: Duration.seconds(30),
      jitterStrategy: JitterType.FULL,
    });
    task.addRetry(AFTER_FAULTS);
    return task;
  }

  /**
   * Goes on in a new execution and waits for it, so the first one still gives the result and can be stopped.
   */
  private continueState(): CustomState {
    return new CustomState(this, 'Continue', {
      stateJson: {
        Type: 'Task',
        Resource: `arn:${Stack.of(this).partition}:states:::states:startExecution.sync:2`,
        Parameters: {
          'StateMachineArn.$': '$$.StateMachine.Id',
          Input: { version: FORMAT_VERSION, 'continue.$': '$.watch' },
        },
        ResultSelector: { 'report.$': '$.Output' },
      },
    });
  }

  /** Step Functions learns through this managed rule that a nested execution has ended. */
  private completionEvents(): PolicyStatement {
    const resourceName = 'StepFunctionsGetEventsForStepFunctionsExecutionRule';
    return new PolicyStatement({
      actions: ['events:PutTargets', 'events:PutRule', 'events:DescribeRule'],
      resources: [Stack.of(this).formatArn({ service: 'events', resource: 'rule', resourceName })],
    });
  }

  /** Policies apart from the roles' own, which the state machine depends on and so cannot name it. */
  private allowContinuing(role: Role, check: IFunction): void {
    const { stateMachineArn } = this.stateMachine;
    const executions = Stack.of(this).formatArn({
      service: 'states',
      resource: 'execution',
      resourceName: `${this.stateMachine.stateMachineName}:*`,
      arnFormat: ArnFormat.COLON_RESOURCE_NAME,
    });
    const policy = new Policy(this, 'Continuing', {
      roles: [role],
      statements: [
        new PolicyStatement({ actions: ['states:StartExecution'], resources: [stateMachineArn] }),
        new PolicyStatement({
          actions: ['states:DescribeExecution', 'states:StopExecution'],
          resources: [executions],
        }),
      ],
    });
    const watching = new Policy(this, 'WatchingTheFirst', {
      roles: check.role && [check.role],
      statements: [new PolicyStatement({ actions: ['states:DescribeExecution'], resources: [executions] })],
    });
    for (const each of [policy, watching])
      acknowledgeWildcard(each, executions, 'Executions of this one state machine are named at run time.');
  }
}
