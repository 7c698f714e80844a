import { startEmulators } from './emulators';
import { endExecutions } from './execution';
import { actionsOf, definitionOf, synthesize } from './template';

const HANDLERS = ['start', 'check', 'repair', 'abandon', 'tidy', 'work'];

/** The synthesized state machine and roles, and unless `emulated` is false the emulators, for one test file. */
export function useStage({ emulated = true } = {}) {
  const stage = { definition: undefined, actions: undefined, emulators: undefined };
  beforeAll(async () => {
    // The SDK warns of Node 20.
    process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
    const template = synthesize();
    stage.definition = definitionOf(template);
    stage.actions = Object.fromEntries(HANDLERS.map((handler) => [handler, actionsOf(template, handler)]));
    if (emulated) stage.emulators = await startEmulators(template);
  });
  afterEach(endExecutions);
  afterAll(() => stage.emulators?.stop());
  return stage;
}
