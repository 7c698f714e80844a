import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { checkPiece, contextOf, verifyCertificate } from '../shared/kernel';
import { fromExact, toExact } from '../shared/kernel/exact/rational';
import { mutantShareOf } from './e2e/referee/mutants';
import { forge, partsOf } from './forge';
import { expectSound, knownAreaIn, widthsOf } from './known-truths';
import { applyAll, binaryEdit, few, forAll, jsonEdit, pieceEdit } from './mutants';
import { FIXTURES } from './support';

const FOLDER = join(FIXTURES, 'certificates');
const SAMPLES = readdirSync(FOLDER).filter((name) => !name.startsWith('v1-'));

const withHeader = (header, ...sections) => forge(4, JSON.stringify(header), ...sections);

/** The header with all its bounds moved just past what the pieces could prove. */
async function lieFrom(header, sections) {
  const { claim, lemmas } = header;
  if (claim.kind === 'fit') return { claim: { ...claim, scaleAtMost: claim.scaleAtLeast }, lemmas };
  if (claim.kind === 'at-least') {
    const { sofa } = await verifyCertificate([withHeader(header, ...sections)]);
    return { claim: { ...claim, atLeast: toExact(fromExact(sofa.area).add(1n, 10n ** 8n)) }, lemmas };
  }
  const [known] = lemmas.map(knownAreaIn).sort((a, b) => b.compare(a));
  const bound = toExact(known.sub(1n, 10n ** 15n));
  const lowered = (value) => (fromExact(value).lt(fromExact(bound)) ? value : bound);
  return {
    claim: claim.area ? { ...claim, area: toExact(fromExact(bound).mul(widthsOf(claim)[0].pow(2))) } : claim,
    lemmas: lemmas.map((lemma) => ({ ...lemma, bound, floor: lowered(lemma.floor) })),
  };
}

describe.each(SAMPLES)('mutants of %s', (name) => {
  const { header, sections } = partsOf(readFileSync(join(FOLDER, name)));
  let headers: fc.Arbitrary<object>;

  beforeAll(async () => {
    const lie = await lieFrom(header, sections);
    expect(await verifyCertificate([withHeader(header, ...sections)])).toMatchObject({ valid: true });
    expect(await verifyCertificate([withHeader(lie, ...sections)])).toMatchObject({ valid: false });
    headers = fc.constantFrom(header, lie);
  });

  test('changed pieces', () =>
    forAll(
      fc.tuple(headers, fc.noBias(fc.nat(sections.length - 1)), few(pieceEdit)),
      40 * mutantShareOf(name),
      ([start, index, edits]) =>
        expectSound(withHeader(start, ...sections.with(index, applyAll(sections[index], edits)))),
    ));

  test('changed headers', () =>
    forAll(fc.tuple(headers, jsonEdit), 40, ([start, edit]) =>
      expectSound(withHeader(edit(start), ...sections)),
    ));
});

// In a whole file most mutants fall at an early tree, so the second-order leaves get a campaign of their own.
test.each(SAMPLES.filter((name) => /-(steps|ridge)\.sofa$/.test(name)))(
  'no mutant of the last step of %s proves a bound below a known shape',
  async (name) => {
    const { header, sections } = partsOf(readFileSync(join(FOLDER, name)));
    const [lemma, step] = [header.lemmas.at(-1), sections.at(-1).at(-1)];
    const bound = toExact(knownAreaIn(lemma).sub(1n, 10n ** 15n));
    const [truth, lie] = [lemma, { ...lemma, bound, floor: bound }].map(contextOf);
    const original = checkPiece(truth, step);
    expect(checkPiece(lie, step).reason).toMatch(/does not prove the bound/);
    let survivors = 0;
    await forAll(few(binaryEdit), 400 * mutantShareOf(name), (edits) => {
      const mutant = applyAll(step, edits);
      if (checkPiece(truth, mutant).reason) return;
      survivors++;
      // The known shape meets the facts that the original takes as given, and is a shape of its hallways.
      const { reason, fact, block, given, descents = [], hallways } = checkPiece(lie, mutant);
      const isAboutIt =
        !reason &&
        !fact &&
        !block &&
        descents.every((pair) => original.descents.some((own) => String(own) === String(pair))) &&
        given.every((order) => original.given.includes(order)) &&
        hallways.every((hallway) => original.hallways.includes(hallway));
      expect(isAboutIt).toBe(false);
    });
    expect(survivors).toBeGreaterThan(0);
  },
);
