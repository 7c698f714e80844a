import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { name } from '../package.json';
import { HANG_GUARD } from './hang-guard';
import { scratch } from './support';

const ROOT = join(__dirname, '..');

/** The names that examples take for granted. */
const SURROUNDINGS = `
  declare const stack: import('aws-cdk-lib').Stack;
  declare const alarmTopic: import('aws-cdk-lib/aws-sns').ITopic;
  declare const someRole: import('aws-cdk-lib/aws-iam').IRole;`;

const NARROWING = `
  import { type ProofRequest, prove } from '${name}';
  const exact = (bound: string) => bound;

  for (const result of [await prove({ enclose: 0.1, bend: 'pi/3' }), await prove({ best: true }), await prove({ scheme: 5 })]) {
    if (result.status === 'certified') exact(result.lowerBound) + exact(result.upperBound);
    // @ts-expect-error A stopped proof has no bounds.
    else exact(result.upperBound);
  }
  for (const bend of (await prove({ enclose: 0.1, bend: '30:90:30' })).bends) if (bend.status === 'certified') exact(bend.upperBound);
  for (const { width, exitWidth } of (await prove({ enclose: 0.1, width: 2, exitWidth: [2, 3] })).bends) [width, exitWidth];
  const unequal = await prove({ enclose: 0.1, width: '0.9', exitWidth: 1.2 });
  if (unequal.status === 'certified') exact(unequal.upperBound);
  const [upper, lower] = [await prove({ area: 2.3 }), await prove({ atLeast: 2.2 })];
  if (upper.status === 'certified' && lower.status === 'certified') exact(upper.upperBound) + exact(lower.lowerBound);

  export async function ofAnyKind(request: ProofRequest, bend: string) {
    const [any, perhapsSweep] = [await prove(request), await prove({ enclose: 0.1, bend })];
    // @ts-expect-error Only a sweep has bends.
    any.bends.length;
    // @ts-expect-error A sweep has no one bound.
    if (perhapsSweep.status === 'certified') exact(perhapsSweep.upperBound);
  }`;

function examplesOfTheDocs() {
  const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((page) => `docs/${page}`)];
  return pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(?:js|ts)\n(.*?)^```/gms)].map(
        ([, code], index) => [`${page.replace(/\W/g, '-')}-${index}.mts`, code],
      ),
    );
}

test("the docs' examples compile strictly against the built types, which narrow by the request", () => {
  const examples = examplesOfTheDocs();
  expect(examples.length).toBeGreaterThanOrEqual(3);
  const files = [...examples, ['narrowing.mts', NARROWING], ['surroundings.d.ts', SURROUNDINGS]];
  for (const [file, code] of files) writeFileSync(join(scratch, file), code);
  mkdirSync(join(scratch, 'node_modules'));
  symlinkSync(ROOT, join(scratch, 'node_modules', name));
  for (const peer of ['aws-cdk-lib', '@types'])
    symlinkSync(join(ROOT, 'node_modules', peer), join(scratch, 'node_modules', peer));

  const flags = '--strict --noEmit --skipLibCheck --module nodenext --target es2022 --types node'.split(' ');
  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  const { status, stdout } = spawnSync(tsc, [...flags, ...files.map(([file]) => file)], {
    ...HANG_GUARD,
    cwd: scratch,
    encoding: 'utf8',
  });

  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
