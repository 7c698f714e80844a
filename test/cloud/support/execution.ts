import { StateMachine } from 'aws-local-stepfunctions';

// The interpreter is written for Node 22.
Promise.withResolvers ??= () => {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
};

const ARN = 'arn:aws:states:us-east-1:000000000000';

/** Runs the synthesized state machine, and the executions in which it continues, with no real waiting. */
export class Execution {
  /** `{ output }` or `{ error, cause }`, once it has ended. */
  ending;
  continuations = 0;
  /** False while the interpreter is on its way to the next task. */
  isSettled = false;
  private isAborted = false;

  constructor(
    private readonly definition,
    private readonly invoke: (handler: string, event) => Promise<unknown>,
    name: string,
    input,
  ) {
    this.interpret(name, input)
      .then(
        (output) => ({ output }),
        ({ cause }) => ({ error: cause.name, cause: cause.message }),
      )
      .then((ending) => {
        this.ending ??= ending;
        this.isSettled = true;
      });
  }

  /** As StopExecution does, with no cleanup. */
  abort(): void {
    this.isAborted = true;
    this.ending = { error: 'Aborted' };
  }

  private interpret(name: string, input): Promise<unknown> {
    const tasks = Object.entries<{ Type; Resource }>(this.definition.States).filter(
      ([, { Type }]) => Type === 'Task',
    );
    const perform = (resource: string) => async (event) => {
      if (resource.endsWith('states:startExecution.sync:2')) {
        return { Output: await this.interpret(`${name}-${++this.continuations}`, event.Input) };
      }
      this.isSettled = true;
      if (this.isAborted) await new Promise(() => undefined);
      try {
        return JSON.parse(JSON.stringify(await this.invoke(resource.split(':').at(-1), event)));
      } finally {
        this.isSettled = false;
      }
    };
    const overrides = {
      taskResourceLocalHandlers: Object.fromEntries(
        tasks.map(([state, { Resource }]) => [state, perform(Resource)]),
      ),
      retryIntervalOverrides: Object.fromEntries(tasks.map(([state]) => [state, 0])),
      waitTimeOverrides: { Wait: 0 },
    };
    const context = {
      Execution: { Id: `${ARN}:execution:sofa:${name}` },
      StateMachine: { Id: `${ARN}:stateMachine:sofa` },
    };
    // The definition is validated once, in the stack's tests.
    const machine = new StateMachine(this.definition, { validationOptions: { noValidate: true } });
    return machine.run(input, { overrides, context }).result;
  }
}
