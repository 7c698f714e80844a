import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { verifyCertificate } from '../shared/kernel/check/verify';
import { fromExact, toExact } from '../shared/kernel/exact/rational';
import { DIGEST_BYTES, MAGIC } from '../shared/kernel/format/constants';
import { problemFault } from '../shared/kernel/problem/problem';
import { builtInProfile } from '../shared/profile/built-in';
import { decodeText } from '../shared/profile/decode';
import { parseJson } from '../shared/profile/json';
import { parseProfile } from '../shared/profile/parse';
import { checkPlan, planFromJson, planText } from '../shared/theorems/planning/plan';
import { sealed, withHeader } from './forge';
import { expectSound, knownArea } from './known-truths';
import {
  applyAll,
  binaryEdit,
  expectReadOrRefused,
  few,
  forAll,
  jsonEdit,
  pieceEdit,
  textEdits,
} from './mutants';
import { certificateBytes, FIXTURES, searchHere } from './support';

function textMutants(text) {
  const edited = textEdits.map((edits) => applyAll(Buffer.from(text), edits));
  if (!text.startsWith('{')) return edited;
  const rebuilt = few(jsonEdit).map((edits) =>
    Buffer.from(JSON.stringify(applyAll(JSON.parse(text), edits))),
  );
  return fc.oneof(edited, rebuilt);
}

describe('profiles', () => {
  const samples = ['json', 'txt'].map((kind) =>
    readFileSync(join(FIXTURES, `profiles/version-1.${kind}`), 'utf8'),
  );

  test.each([
    ['JSON mutants', textMutants(samples[0])],
    ['SofaBounds mutants', textMutants(samples[1])],
    ['any bytes', fc.uint8Array({ maxLength: 64 })],
  ])('%s', (_name, cases) =>
    forAll(cases, 2000, (bytes) =>
      expectReadOrRefused(
        () => parseProfile(bytes),
        ({ problem }) => expect(problemFault(problem)).toBeUndefined(),
      ),
    ),
  );
});

const AREA_PLAN = {
  claim: { kind: 'area', area: '237/100', ambidextrous: false },
  problems: ['thm9-bound2', 'thm9-bound1'].map((name) => builtInProfile(name).problem),
};

test('plan mutants', () =>
  forAll(textMutants(planText(AREA_PLAN)), 2000, (bytes) =>
    expectReadOrRefused(
      () => planFromJson(parseJson(decodeText(bytes), ['area', 'degrees'])),
      (plan) => expect(() => checkPlan(plan)).not.toThrow(),
    ),
  ));

const BUTTERFLY = { angles: [[3, 4, 5]], final: { min: [4, 3, 5], max: [12, 5, 13] } };

describe.each([
  ['fast', { angles: [30, 60], gap: '0.001' }],
  ['fast, butterfly', { ...BUTTERFLY, gap: '0.001' }],
  ['fast, mirrored', { angles: [[3, 4, 5]], mirroredAngles: [[3, 4, 5]], gap: '0.001' }],
  ['paper', { ...BUTTERFLY, method: 'paper', gap: '0.1' }],
])('certificates (%s)', (_name, profile) => {
  const { lemma, pieces, witness } = searchHere(profile, 5);
  const notes = { witness: witness.point, seconds: 1, history: [{ seconds: 0, upper: 3, lower: 2 }] };
  const headerFor = (bound) => ({ claim: { kind: 'bound' }, lemmas: [{ ...lemma, bound, notes }] });
  const [truth, lie] = [lemma.bound, toExact(fromExact(witness.area).sub(1n, 10n ** 15n))].map(headerFor);

  test('the original is valid, and is not with its bound just below G', async () => {
    expect(await verifyCertificate([await certificateBytes(truth, pieces)])).toMatchObject({ valid: true });
    expect(await verifyCertificate([await certificateBytes(lie, pieces)])).toMatchObject({ valid: false });
  });

  test('any change under the old digest is rejected', async () => {
    const original = await certificateBytes(truth, pieces);
    await forAll(binaryEdit, 60, async (edit) => {
      const mutant = edit(original);
      expect((await verifyCertificate([mutant])).valid).toBe(mutant.equals(original));
    });
  });

  test('changed bytes under a new digest', () =>
    forAll(fc.tuple(fc.constantFrom(truth, lie), few(binaryEdit)), 100, async ([header, edits]) => {
      const body = (await certificateBytes(header, pieces)).subarray(0, -DIGEST_BYTES);
      await expectSound(sealed(applyAll(body, edits)));
    }));

  test('changed pieces', () =>
    forAll(fc.tuple(fc.constantFrom(truth, lie), few(pieceEdit)), 200, async ([header, edits]) =>
      expectSound(await certificateBytes(header, applyAll(pieces, edits))),
    ));

  test('changed headers', () =>
    forAll(fc.tuple(fc.constantFrom(truth, lie), jsonEdit), 150, async ([header, edit]) =>
      expectSound(await withHeader(edit(header), pieces)),
    ));
});

test('changed headers of a theorem', async () => {
  const area = '29/10';
  const searches = [
    { angles: [[3, 4, 5]], final: { min: [4, 3, 5], max: [24, 7, 25] } },
    { angles: [45, [24, 7, 25]] },
  ].map((profile) => searchHere({ ...profile, target: area }));
  const header = {
    claim: { kind: 'area', area, ambidextrous: false },
    lemmas: searches.map(({ lemma }) => lemma),
  };
  const pieces = searches.map((search) => search.pieces);
  expect(await verifyCertificate([await withHeader(header, ...pieces)])).toMatchObject({ valid: true });
  const tooSmall = toExact(knownArea(searches[1].lemma.problem).sub(1n, 10n ** 15n));
  const lie = { ...header, claim: { ...header.claim, area: tooSmall } };
  await forAll(fc.tuple(fc.constantFrom(header, lie), jsonEdit), 300, async ([start, edit]) =>
    expectSound(await withHeader(edit(start), ...pieces)),
  );
});

describe('huge lengths are rejected without being believed', () => {
  const { header, pieces } = searchHere({ angles: [[3, 4, 5]], target: 3 });

  test.each([
    ['the header', () => MAGIC.length + 1],
    ['a piece', (bytes) => MAGIC.length + 5 + bytes.readUInt32BE(MAGIC.length + 1)],
  ])('of %s', async (_name, offsetIn) => {
    const bytes = await certificateBytes(header, pieces);
    bytes.writeUInt32BE(2 ** 32 - 1, offsetIn(bytes));
    expect((await verifyCertificate([bytes])).reason).toContain('over the limit');
  });

  test('of a tree that only ever splits', async () => {
    const endless = Buffer.concat([Buffer.alloc(4), Buffer.alloc(3e6, Buffer.from([1, 0, 128]))]);
    const paper = { ...header, lemmas: [{ ...header.lemmas[0], method: 'paper' }] };
    expect((await verifyCertificate([await certificateBytes(paper, [endless])])).reason).toContain(
      'too deep',
    );
  });
});
