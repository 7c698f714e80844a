// No edit to a file that docs/referee.md leaves unread may give a verdict or a theorem. Each test edits a
// copy of formal/ as `make -C formal` has built it, so only the last few files are compiled again.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { samplePath } from './referee/format';

const FORMAL = join(__dirname, '../../formal');
const VALID = samplePath('v2-at-least-z');
const PROOF = 'Certificate/CertificateProof.v';
jest.setTimeout(300_000);

let folder: string;
const inCopy = (path) => join(folder, 'formal', path);

function run(command, words, env = {}) {
  const options = {
    cwd: inCopy('.'),
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 240_000,
  } as const;
  return spawnSync(command, words, options);
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'formal trust-'));
  spawnSync('cp', ['-Rp', FORMAL, folder]);
  // formal.test.ts may have been writing these.
  run('sh', [
    '-c',
    'rm -rf records/build records/*.vo Makefile.records* .*.records.d verifier/build/convert',
  ]);
});
afterEach(() => rmSync(folder, { recursive: true }));

function edit(path, before, after) {
  const text = readFileSync(inCopy(path), 'utf8');
  expect(text).toMatch(before);
  writeFileSync(inCopy(path), text.replace(before, after));
}

function expectFailure({ status, stderr }, cause) {
  expect({ failed: status > 0, stderr }).toEqual({ failed: true, stderr: expect.stringMatching(cause) });
}

/** The referee's two commands. The checker that was built before the edit must not answer either. */
function expectNoVerdict(cause) {
  expectFailure(run('make', []), cause);
  expect(run('./verify', [VALID])).toMatchObject({ status: 4, stdout: '' });
}

describe("the referee's two commands", () => {
  test('give a verdict in an unedited copy, also through a link', () => {
    expect(run('make', []).status).toBe(0);
    symlinkSync('formal/verify', join(folder, 'link'));
    expect(run('../link', [VALID])).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Some sofa/) });
  });

  test('refuse a final theorem with one more hypothesis', () => {
    edit(PROOF, /= true -> holds c\..*Qed\./s, '= true -> False -> holds c. easy. Qed.');
    expectNoVerdict(/Soundness\.v.*\n.*Error/);
  });

  const provedBy = (definitions, proof) => {
    edit(PROOF, 'Section Soundness.', `${definitions}\nSection Soundness.`);
    edit(PROOF, /(-> holds c\.\s+Proof\.).*Qed\./s, `$1 pose bytes_of. ${proof}`);
  };

  test.each([
    ['an admitted proof', '', 'Admitted.', /audit failed.*\n.*check_certificate_sound/],
    [
      'an axiom that bears the name of an allowed one',
      'Module Classical_Prop. Axiom classic : False. End Classical_Prop.',
      'destruct Classical_Prop.classic. Qed.',
      /audit failed.*\nSofa\.Certificate\.CertificateProof\.Classical_Prop\.classic/,
    ],
    [
      'a proof that never ends',
      'Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.',
      'destruct (loop O). Qed.',
      /audit failed.*\n.*assumed to be guarded/,
    ],
  ])('refuse %s', (_name, definitions, proof, cause) => {
    provedBy(definitions, proof);
    expectNoVerdict(cause);
  });

  test.each([
    'Require Extraction. Extract Constant check_lemma => "fun _ _ _ -> true".',
    'Require Coq.extraction.ExtrOcamlNatInt.',
    'Declare ML Module "plugin".',
    'Timeout 9Load "elsewhere".',
    'Module Big. End Big.',
  ])('refuse the command %s', (command) => {
    appendFileSync(inCopy(PROOF), command);
    expectNoVerdict(/audit failed.*\nCertificate\/CertificateProof\.v/);
  });

  test.each(['Soundness', 'Statement', 'printf'])('refuse a second module named %s', (name) => {
    writeFileSync(inCopy(`Chords/${name}.v`), '');
    expectNoVerdict(/audit failed.*same name/);
  });
});

test('the files that a referee reads load no other file of ours before they have said what is proved', () => {
  const read = [
    'Statement.v',
    'Outline.v',
    'Contents.v',
    'Claims/Claim.v',
    'Shapes/Shapes.v',
    'Shapes/Problem.v',
    'Soundness.v',
  ];
  const modules = read.map((path) => `Sofa.${path.slice(0, -2).replace('/', '.')}`);
  const loading = read
    .flatMap((path) => readFileSync(inCopy(path), 'utf8').match(/^.*\bRequire\b.*$/gm))
    .filter((line) => !/^From (Coq|Coquelicot) Require Import [\w ]+\.$/.test(line));

  expect(loading.pop()).toBe('Require Sofa.Certificate.CertificateProof.');
  const loaded = loading.flatMap((line) => line.replace(/^Require( Import| Export)? |\.$/g, '').split(' '));
  expect(modules).toEqual(expect.arrayContaining(loaded));
  expect(readFileSync(inCopy('Soundness.v'), 'utf8')).not.toMatch(/^(Import|Export|Open|Include)/m);
});

test('a reader that passes a denominator unchecked does not compile', () => {
  edit('verifier/header.ml', 'Big.Positive.of_whole ', '');
  const words = [
    'ocamlopt',
    '-package',
    'zarith',
    '-I',
    'verifier/build/library',
    '-c',
    'verifier/header.ml',
  ];
  expectFailure(run('ocamlfind', words), /expected of type\s+Big\.positive/);
});

describe('make theorems', () => {
  const theorems = (env = {}) => run('make', ['theorems', `FROM=${VALID}`], env);

  test.each([
    [
      'an admitted proof',
      'Theorem certified : holds (Area One_corner Unit_width 1). Admitted.',
      /audit failed.*\n.*certified/,
    ],
    [
      'a theorem with a hypothesis',
      'Theorem certified {h : False} : holds (Area One_corner Unit_width 1). easy. Qed.',
      /not that a claim holds/,
    ],
  ])('refuses %s that the converter writes', (_name, theorem, cause) => {
    edit(
      'records/convert.ml',
      'write_theorem name stated lemmas sofa;',
      `write name ~imports:[] "${theorem}";`,
    );
    const result = theorems();
    expectFailure(result, cause);
    expect(result.stdout).not.toContain('holds');
  });

  test('calls no file invalid when Coq fails for another reason', () => {
    appendFileSync(inCopy('records/Packed.v'), 'Broken.');
    const result = theorems();
    expectFailure(result, /no verdict/);
    expect(result.stderr).not.toContain('invalid');
  });
});

describe('the scripts', () => {
  test.each(['exit 1', 'exit 0', 'kill -KILL $$'])(
    'give no verdict when the checker ends by %s',
    (ending) => {
      writeFileSync(inCopy('verifier/build/verify'), `#!/bin/sh\n${ending}\n`);
      expect(run('./verify', [VALID])).toMatchObject({ status: 4, stdout: '' });
    },
  );

  test.each(['verify', 'records/prove', 'audit/sources', 'audit/assumptions'])(
    '%s needs neither bash nor the tools of GNU',
    (script) => {
      const text = readFileSync(inCopy(script), 'utf8');
      expect(text).toMatch(/^#!\/bin\/sh\n/);
      expect(text).not.toMatch(/\b(nproc|mapfile|readlink -f|realpath|sed -i|grep -\w*P|pipefail)\b/);
    },
  );
});
