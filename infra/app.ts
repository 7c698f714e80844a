import { App, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { DEFAULT_STACK } from '../shared/cloud/names';
import { InputError } from '../shared/profile/errors';
import { DEPLOY_COMMAND, SETTING_NAMES } from './settings';
import { SofaProver } from './sofa-prover';

/** `cdk -c name=value` gives every value as text. */
function typed(value: unknown): unknown {
  return typeof value === 'string' && /^(true|false|0|[1-9]\d*)$/.test(value) ? JSON.parse(value) : value;
}

const app = new App();
Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
const stack = new Stack(app, app.node.tryGetContext('stack') ?? DEFAULT_STACK, {
  description: 'Certified upper bounds for the moving sofa problem',
});
const flags = ['stack', ...SETTING_NAMES].flatMap((name) => {
  const value = app.node.tryGetContext(name);
  // An address may have an apostrophe, which a shell must not take for a quote.
  return value === undefined ? [] : `-c ${name}=${String(value).replaceAll("'", "\\'")}`;
});
stack.node.setContext(DEPLOY_COMMAND, ['npx cdk deploy', ...flags].join(' '));
try {
  new SofaProver(
    stack,
    'Prover',
    Object.fromEntries(SETTING_NAMES.map((name) => [name, typed(app.node.tryGetContext(name))])),
  );
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`bad setting: ${error.message}`);
  process.exit(2);
}
