import { Stack, Validations } from 'aws-cdk-lib';
import type { Construct } from 'constructs';

type Resolved = string | { 'Fn::Join': [string, Resolved[]] } | { 'Fn::GetAtt': string[] } | { Ref: string };

/** A CloudFormation value as cdk-nag writes it in the name of a finding. */
function findingText(value: Resolved): string {
  if (typeof value === 'string') return value;
  if ('Ref' in value) return `<${value.Ref}>`;
  if ('Fn::GetAtt' in value) return `<${value['Fn::GetAtt'].join('.')}>`;
  const [separator, parts] = value['Fn::Join'];
  return parts.map(findingText).join(separator);
}

/** Gives cdk-nag the reason for one wildcard resource in a policy. Any other wildcard is still reported. */
export function acknowledgeWildcard(scope: Construct, resource: string, reason: string): void {
  const id = `AwsSolutions-IAM5[Resource::${findingText(Stack.of(scope).resolve(resource))}]`;
  Validations.of(scope).acknowledge({ id, reason });
}
