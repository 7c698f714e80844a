import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../support';
import { emulatorEnvironment } from './environment';

export const ROOT = join(__dirname, '../../..');
/** Nothing listens here. */
export const OFFLINE = emulatorEnvironment('http://127.0.0.1:1');

/** Synthesizes the built app, which fails on any cdk-nag finding. */
export function synthesize(context = {}) {
  const folder = mkdtempSync(join(scratch, 'cdk-'));
  const settings = { ...JSON.parse(readFileSync(join(ROOT, 'cdk.json'), 'utf8')).context, ...context };
  const env = { ...OFFLINE, CDK_OUTDIR: folder, CDK_CONTEXT_JSON: JSON.stringify(settings) };
  execFileSync(process.execPath, [join(ROOT, 'dist/app.js')], { env, stdio: 'pipe' });
  return JSON.parse(readFileSync(join(folder, 'MovingSofa.template.json'), 'utf8'));
}

export function propertiesOf(template, type: string) {
  return Object.values<{ Type; Properties }>(template.Resources)
    .filter(({ Type }) => Type === type)
    .map(({ Properties }) => Properties);
}

/** The state machine's definition. A function's ARN ends in the name of its handler. */
export function definitionOf(template) {
  const [{ DefinitionString }] = propertiesOf(template, 'AWS::StepFunctions::StateMachine');
  const textOf = (part) => {
    if (typeof part === 'string') return part;
    if (part.Ref === 'AWS::Partition') return 'aws';
    const { Handler } = template.Resources[part['Fn::GetAtt'][0]].Properties;
    return `arn:aws:lambda:us-east-1:000000000000:function:${/\.(\w+)Handler/.exec(Handler)[1]}`;
  };
  return JSON.parse(DefinitionString['Fn::Join'][1].map(textOf).join(''));
}

/** The actions that the role of one handler allows. */
export function actionsOf(template, handler: string): string[] {
  const lambda = propertiesOf(template, 'AWS::Lambda::Function').find(
    ({ Handler }) => Handler === `index.${handler}Handler`,
  );
  return propertiesOf(template, 'AWS::IAM::Policy')
    .filter(({ Roles }) => Roles[0].Ref === lambda.Role['Fn::GetAtt'][0])
    .flatMap(({ PolicyDocument }) => PolicyDocument.Statement.flatMap(({ Action }) => Action));
}
