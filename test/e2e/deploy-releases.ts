import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  CloudFormationClient,
  CreateStackCommand,
  waitUntilStackCreateComplete,
} from '@aws-sdk/client-cloudformation';
import { DynamoDBClient, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { OUTPUTS } from '../../shared/cloud/names';
import { cdk } from '../cloud/support/emulated-stack';
import type { Emulator } from '../cloud/support/emulator-process';
import { clientSettings } from '../cloud/support/environment';
import { ROOT, synthesize } from '../cloud/support/template';
import firstSample from '../fixtures/cloud/version-1.json';
import firstTemplate from '../fixtures/cloud/version-1.template.json';
import secondSample from '../fixtures/cloud/version-2.json';
import secondTemplate from '../fixtures/cloud/version-2.template.json';
import thirdSample from '../fixtures/cloud/version-3.json';
import thirdTemplate from '../fixtures/cloud/version-3.template.json';

/**
 * Each release's template and a sample of its stored runs. `clock` is how the sample's times begin, `statuses` has its
 * runs newest first, and `certificates` has a part of the statement of each file that they give.
 */
export const RELEASES = [
  {
    commit: '7a898b0',
    template: firstTemplate,
    sample: firstSample,
    clock: '1893456',
    statuses: { 'sample-stopped': 'stopped', 'sample-certified': 'certified' },
    certificates: { 'sample-stopped': 'G[', 'sample-certified': 'G[' },
  },
  {
    commit: 'e38914d',
    template: secondTemplate,
    sample: secondSample,
    clock: '1796083',
    statuses: {
      'amid-tasks': 'stopped',
      'amid-searches': 'stopped',
      refuted: 'refuted',
      sweep: 'certified',
      search: 'certified',
    },
    certificates: {
      'amid-tasks': 'G[',
      'amid-searches': '2.45',
      'sweep/bend-80.sofa': '≤ 3.36',
      'sweep/bend-90.sofa': '≤ 3.21',
      search: '2.838429311169',
    },
  },
  {
    commit: 'cf36c05',
    template: thirdTemplate,
    sample: thirdSample,
    clock: '1796083',
    statuses: { probed: 'certified', 'amid-bundles': 'stopped', bundled: 'certified' },
    certificates: { probed: 'area ≥ 2', 'amid-bundles': 'G[', bundled: 'G[' },
  },
];

type Release = (typeof RELEASES)[number];

const mappingOf = ({ Resources }) =>
  Object.keys(Resources).find((id) => Resources[id].Type === 'AWS::Lambda::EventSourceMapping');

/**
 * The release's template for a stack of this name, with stubs for its functions. The logical id of the queue's mapping
 * holds the stack's name, and under another id an upgrade would add a second mapping, which Lambda refuses.
 */
async function templateOf({ template }: Release, emulator: Emulator, stack: string): Promise<string> {
  // Under the fixture's own name the id is still the release's, so today's id for another name is the release's too.
  expect(mappingOf(synthesize())).toBe(mappingOf(template));
  await cdk(emulator, stack, 'synth', '--quiet');
  const today = JSON.parse(readFileSync(join(ROOT, 'cdk.out', `${stack}.template.json`), 'utf8'));
  const text = JSON.stringify(template, (key, value) => (key === 'Code' ? { ZipFile: '// unused' } : value));
  return text.replaceAll(mappingOf(template), mappingOf(today));
}

export async function createStackOf(release: Release, emulator: Emulator, StackName: string): Promise<void> {
  const client = new CloudFormationClient(clientSettings(emulator.endpoint));
  const TemplateBody = await templateOf(release, emulator, StackName);
  await client.send(new CreateStackCommand({ StackName, TemplateBody, Capabilities: ['CAPABILITY_IAM'] }));
  await waitUntilStackCreateComplete({ client, minDelay: 1, maxDelay: 1, maxWaitTime: 1800 }, { StackName });
}

export async function storeRunsOf(
  { sample, clock }: Release,
  { endpoint }: Emulator,
  outputs: Record<string, string>,
): Promise<void> {
  const table = new DynamoDBClient(clientSettings(endpoint));
  const bucket = new S3Client({ ...clientSettings(endpoint), forcePathStyle: true });
  const [TableName, Bucket] = [outputs[OUTPUTS.table], outputs[OUTPUTS.bucket]];
  // The samples were written by a simulated clock, so their times are moved into the past.
  const items = JSON.parse(JSON.stringify(sample.items).replaceAll(`:${clock}`, ':1700000'));
  for (const Item of items) await table.send(new PutItemCommand({ TableName, Item }));
  for (const [Key, bytes] of Object.entries<string>(sample.objects)) {
    await bucket.send(new PutObjectCommand({ Bucket, Key, Body: Buffer.from(bytes, 'base64') }));
  }
}
