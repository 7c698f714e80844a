import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const ROOT = join(__dirname, '..');
/** A folder may import from those on earlier rows only. */
const ORDER = [
  ['kernel'],
  ['search'],
  ['profile'],
  ['theorems'],
  ['pictures'],
  ['export'],
  ['local', 'cloud'],
  ['cloud-api'],
];
const CLOUD_ORDER = ['aws', 'ledger', 'engine', 'worker', 'control', 'client'];

/** The project's own files that the sources under a folder import, as `[importer, imported]`. */
function importsUnder(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith('.ts'));
  return files.flatMap((name) => {
    const path = join(ROOT, folder, name);
    const specifiers = readFileSync(path, 'utf8').matchAll(
      /(?:from |import |import\(|require\()'(\.[^']*)'/g,
    );
    return [...specifiers].map(([, specifier]) =>
      [path, join(dirname(path), specifier)].map((end) => relative(ROOT, end).replaceAll(sep, '/')),
    );
  });
}

test('every folder of shared has its place in the order', () => {
  const folders = readdirSync(join(ROOT, 'shared'), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(folders.map(({ name }) => name).sort()).toEqual(ORDER.flat().sort());
});

test.each(ORDER.flatMap((row, rank) => row.map((folder) => [folder, ORDER.slice(0, rank).flat()])))(
  'shared/%s imports only from %j',
  (folder, earlier) => {
    const allowed = [folder, ...earlier].map((name) => `shared/${name}/`);
    if (folder === 'profile') allowed.push('profiles/');
    const imports = importsUnder(`shared/${folder}`);
    expect(imports.length).toBeGreaterThan(0);
    expect(
      imports.filter(([, imported]) => !allowed.some((start) => `${imported}/`.startsWith(start))),
    ).toEqual([]);
  },
);

test.each(['search', 'profile', 'theorems'])('shared/%s touches no file, thread or service', (folder) => {
  const names = readdirSync(join(ROOT, 'shared', folder), { recursive: true }).filter((name) =>
    name.endsWith('.ts'),
  );
  const impure = /from '(node:(fs|worker_threads|child_process|net|http|os)|@aws-sdk)/;
  expect(
    names.filter((name) => impure.test(readFileSync(join(ROOT, 'shared', folder, name), 'utf8'))),
  ).toEqual([]);
});

test.each(CLOUD_ORDER)('shared/cloud/%s imports from no later folder of the cloud', (folder) => {
  const later = CLOUD_ORDER.slice(CLOUD_ORDER.indexOf(folder) + 1).map((name) => `shared/cloud/${name}/`);
  expect(
    importsUnder(`shared/cloud/${folder}`).filter(([, imported]) =>
      later.some((start) => imported.startsWith(start)),
    ),
  ).toEqual([]);
});

/** The imports that lie on a circle, or lead to one: what is left when files that import nothing are peeled off. */
function circularAmong(imports) {
  const importers = new Set(imports.map(([importer]) => importer));
  const left = imports.filter(([, imported]) => importers.has(imported));
  return left.length === imports.length ? left : circularAmong(left);
}

test.each(['shared/cloud', 'shared/cloud-api', 'cli/cloud', 'functions', 'infra'])(
  '%s has no circle of imports, not even of types',
  (folder) => {
    const fileOf = (name) => (existsSync(join(ROOT, `${name}.ts`)) ? `${name}.ts` : `${name}/index.ts`);
    const imports = importsUnder(folder).map(([importer, imported]) => [importer, fileOf(imported)]);
    const inside = imports.find(([, imported]) => imported.startsWith(`${folder}/`));

    expect(circularAmong(imports)).toEqual([]);
    expect(circularAmong([...imports, inside.toReversed()])).not.toEqual([]);
  },
);
