import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPiece, contextOf, Ledger, verifyCertificate } from '../shared/kernel';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { NodeTag } from '../shared/kernel/format/constants';
import { preciseAngle } from '../shared/kernel/problem/angle';
import { profileFromJson } from '../shared/profile/profile';
import { rootEnds } from '../shared/search/grid';
import { PieceWriter } from '../shared/search/piece-writer';
import { sofaOf } from '../shared/search/sofa';
import { sofaPiece } from '../shared/search/sofa/write';
import { forge, partsOf, withHeader } from './forge';
import { certificateBytes, FIXTURES, scratch, searchHere, sofa } from './support';

const angles = [
  [33, 56, 65],
  [119, 120, 169],
  [56, 33, 65],
];
const reasonFor = async (bytes) => (await verifyCertificate([bytes])).reason;

describe.each([
  ['fast', '2.44', 20],
  ['paper', '2.7', 100],
])('a certificate of the %s method', (method, target, nodesPerStep) => {
  const { header, lemma, pieces, leaves } = searchHere({ angles, target, method }, nodesPerStep);
  const rebuilt = (changes, withPieces = pieces) =>
    certificateBytes({ ...header, lemmas: [{ ...lemma, ...changes }] }, withPieces);

  test('is valid, however its bytes arrive', async () => {
    const bytes = await rebuilt({});
    const statement = `G[angles (33,56,65) (119,120,169) (56,33,65)] ≤ ${target}`;
    expect(pieces.length).toBeGreaterThan(2);
    expect(await verifyCertificate(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toMatchObject({
      valid: true,
      statement,
    });
  });

  test('is said to be damaged when it is cut short or altered, and only then', async () => {
    const bytes = await rebuilt({});
    const asText = (from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
    const damaged = [
      ...[9, 12, 100, bytes.length >> 1, -33, -1].map((length) => bytes.subarray(0, length)),
      ...[20, bytes.length >> 1, -1].map((place) => bytes.with(place, bytes.at(place) ^ 1)),
      asText('[33,56,65]', '[56,33,65]'),
      asText('\0', '\r\0'),
    ];
    for (const file of damaged) expect(await reasonFor(file)).toMatch(/^the file is damaged or cut short/);
    expect(await reasonFor(bytes.subarray(0, -40))).toMatch(/first fault: lemma 1: the file is truncated/);
    expect(await reasonFor(Buffer.concat([bytes, Buffer.of(0)]))).toMatch(/^the file goes on after the end/);
    expect(await reasonFor(bytes.with(8, 5))).toMatch(/^the certificate has format version 5/);
    expect(await reasonFor(Buffer.alloc(0))).toBe('the file is not a sofa certificate');
    expect(await reasonFor(forge(1, JSON.stringify(header), pieces, pieces))).toBe(
      'the digest does not follow the last section',
    );
  });

  test('is rejected, at a named place, when it no longer proves its claim', async () => {
    const other = profileFromJson({ angles: angles.with(0, [3, 4, 5]) }).problem;
    const reasonWith = async (changes, withPieces) => reasonFor(await rebuilt(changes, withPieces));
    expect(await reasonWith({ bound: '24377/10000' })).toMatch(
      /^lemma 1: piece \d+: tree \d+: leaf \d+: a leaf does not prove the bound$/,
    );
    expect(await reasonWith({ bound: '2' })).toMatch(/^lemma 1: its bound is below the floor/);
    expect(await reasonWith({ problem: other })).toMatch(/^lemma 1: piece 1: .*another problem/);
    expect(await reasonWith({}, [])).toMatch(/^lemma 1: all its pieces are missing/);
    expect(await reasonWith({}, pieces.slice(0, -1))).toMatch(/^lemma 1: .*left open.* missing/);
    expect(await reasonWith({}, pieces.slice(1))).toMatch(/^lemma 1: piece 1: .*the first piece is missing/);
    expect(await reasonWith({}, [...pieces, pieces.at(-1)])).toMatch(
      new RegExp(`^lemma 1: piece ${pieces.length + 1}: tree 1 .*repeated`),
    );
    expect(await reasonWith({}, pieces.with(1, pieces[1].subarray(0, -1)))).toMatch(
      /^lemma 1: piece 2: tree \d+: .*a tree is cut short/,
    );
  });

  test('can be checked in parts that travel as JSON', () => {
    const sent = (value) => JSON.parse(JSON.stringify(value));
    const reports = pieces.map((piece) => sent(checkPiece(sent(contextOf(lemma)), piece)));
    const ledger = new Ledger(lemma);
    let counted = 0;
    for (const report of reports) {
      expect(() => ledger.close()).toThrow(/missing/);
      counted += ledger.take(report);
    }
    expect(() => ledger.close()).not.toThrow();
    expect(counted).toBe(leaves);
    for (const stranger of [{ kind: 'sofa' }, { kind: 'step', hallways: [], given: [], leaves: 1 }]) {
      expect(() => new Ledger(lemma).take(stranger)).toThrow(/does not belong/);
    }
  });

  test('cannot rest on itself', async () => {
    const circular = new PieceWriter();
    circular.beginTree(rootEnds(lemma));
    circular.byte(NodeTag.open);
    expect(await reasonFor(await rebuilt({}, [circular.finish(), circular.finish()]))).toMatch(/left open/);
  });
});

const sample = (name) => partsOf(readFileSync(join(FIXTURES, 'certificates', `${name}.sofa`)));

describe('true pieces under a forged header', () => {
  const reasonWith = (header, sections) => reasonFor(withHeader(header, ...sections));

  test('an enclosure needs its lemmas, and exactly one sofa', async () => {
    const { header, sections } = sample('v2-enclosure-bend');
    const [last] = sections.at(-1);
    expect(await reasonWith(header, sections)).toBeUndefined();
    expect(await reasonWith(header, sections.with(-1, []))).toMatch(/^the sofa: all its pieces are missing/);
    expect(await reasonWith(header, sections.slice(0, -1))).toMatch(/^the sofa: /);
    expect(await reasonWith(header, sections.with(-1, [last, last]))).toMatch(/^the sofa: piece 2/);
    expect(await reasonWith(header, sections.with(1, []))).toMatch(/^lemma 2: all its pieces are missing/);
    expect(await reasonWith(header, sections.toReversed())).toMatch(/^lemma 1: piece 1/);
    expect(await reasonWith({ ...header, claim: { ...header.claim, atLeast: '29/10' } }, sections)).toMatch(
      /^the sofa: piece 1: .*below the area claimed/,
    );
  });

  test('a proof for one bend is none for the next', async () => {
    const { header, sections } = sample('v2-enclosure-bend');
    const { claim } = header;
    const bend = preciseAngle(60.000001);
    const moved = JSON.parse(JSON.stringify(header).replaceAll(String(claim.bend), String(bend)));
    expect(await reasonWith({ ...header, claim: { ...claim, bend } }, sections)).toMatch(/another bend/);
    expect(await reasonWith(moved, sections)).toMatch(/^lemma \d: piece/);
    const lower = { claim: { ...moved.claim, kind: 'at-least', area: undefined }, lemmas: [] };
    expect(await reasonWith(lower, sections.slice(-1))).toMatch(
      /^the sofa: .*does not end in the second arm/,
    );
  });

  test('a proof for the Z-shaped corridor is none for other courses', async () => {
    const upper = sample('v2-area-z');
    const { corridor, ...bothWays } = upper.header.claim;
    const oneWay = { ...bothWays, ambidextrous: false };
    expect(await reasonWith({ ...upper.header, claim: oneWay }, upper.sections)).toMatch(/^lemma 1: /);
    expect(await reasonWith({ claim: bothWays, lemmas: upper.header.lemmas }, upper.sections)).toMatch(
      /^lemma 1: .*not covered/,
    );
  });

  test('steps and trees do not stand in for each other, and a lemma needs all its steps', async () => {
    const { header, sections } = sample('v2-area-steps');
    const [trees, steps] = sections;
    const withMethod = (index, method) => ({
      ...header,
      lemmas: header.lemmas.with(index, { ...header.lemmas[index], method }),
    });
    expect(await reasonWith(withMethod(0, 'second-order'), sections)).toMatch(/^lemma 1: piece 1: /);
    expect(await reasonWith(withMethod(1, 'fast'), sections)).toMatch(/^lemma 2: piece 1: /);
    expect(await reasonWith(header, [trees, steps.slice(0, -1)])).toMatch(
      /^lemma 2: no step proves the lemma/,
    );
    expect(await reasonWith(header, [trees, steps.slice(-1)])).toMatch(/^lemma 2: piece 1: no earlier step/);
  });

  test('a sofa with one turn is not ambidextrous', async () => {
    const claim = { kind: 'at-least', atLeast: '1', ambidextrous: false };
    const sections = [[sofaPiece(sofaOf(corridorOf(claim), 8))]];
    expect(await reasonWith({ claim, lemmas: [] }, sections)).toBeUndefined();
    expect(await reasonWith({ claim: { ...claim, ambidextrous: true }, lemmas: [] }, sections)).toMatch(
      /^the sofa: /,
    );
  });
});

test('a stream that never ends is refused', async () => {
  function* endless() {
    yield Buffer.from('SOFACERT\x02');
    for (const chunk = Buffer.alloc(2 ** 20, 0xff); ; ) yield chunk;
  }
  expect((await verifyCertificate(endless())).reason).toMatch(/^a frame .* is over the limit/);
}, 60_000);

describe('sofa verify', () => {
  test.each([
    ['v1-fast', /^G\[angles \(3,4,5\) \(4,3,5\); mirrored \(3,4,5\) \(4,3,5\)\] ≤ 1\.732$/],
    ['v1-paper', /^G\[angles \(119,120,169\)\] ≤ 2\.83$/],
    ['v1-area', /^Every ambidextrous sofa has area ≤ 1\.72\.$/],
    ['v1-rotation', /rotates by at least 81\.2°\.$/],
    ['v2-bound-steps', /^G\[angles .*; mirrored .*\] ≤ 1\.6697$/],
    ['v3-area-ridge', /^Every moving sofa has area ≤ 2\.24\.$/],
    ['v2-area-steps', /^Every moving sofa has area ≤ 2\.31\.$/],
    ['v2-rotation-steps', /rotates by at least 86°\.$/],
    ['v2-area-z', /^Every sofa that passes .* for some D ≥ 7 has area ≤ 1\.72\.$/],
    ['v2-at-least-z', /^Some sofa that passes .* for every D ≥ 7 has area ≥ 1\.6\.$/],
    ['v2-enclosure-bend', /^Some .* ≈ 60° has area ≥ 2\.8\. Every .* ≈ 60° has area ≤ 3\.25\.$/],
    [
      'v3-enclosure-bend',
      /^Some .* bend of 60° has area ≥ 2\.\d+\. Every .* bend of 60° has area ≤ 3\.\d+\.$/,
    ],
    ['v4-area-ridge', /^Every .* of 90° from an arm of width 1 into one of width 1\.05 has area ≤ 2\.3\.$/],
    [
      'v4-enclosure-widths',
      /^Some .* of 60° from an arm of width 1\.2 into one of width 0\.9 has area ≥ 2\.803\./,
    ],
    [
      'v4-fit-left',
      /^The polygon \(0 0, 2 0, .* to the left from an arm .* up to 1\.0153455, and at no scale of/,
    ],
    ['v4-at-least-forward-120', /^Some sofa that gets round a bend of 120° has area ≥ 1\.9\.$/],
    ['v4-at-least-reverse-150', /^Some sofa that gets round a bend of 150° has area ≥ 2\.6\.$/],
    ['v4-at-least-way-reverse-120', /^Some .* bend of 120° by the reverse way has area ≥ 1\.38\.$/],
    // The first has heels, and the second trails.
    ['v4-sharp-forward-ridge', /^Every .* bend of 120° by the forward way has area ≤ 1\.975\.$/],
    ['v4-sharp-trails-ridge', /^Every .* bend of 120° by the forward way has area ≤ 1\.99\.$/],
    ['v4-fit-bend', /^The polygon .* a bend of 150° to the right at every scale up to 1\.3138033, /],
    ['v4-fit-both', /^The polygon .* turns either way from one start at every scale up to 0\.8307007, /],
    ['v4-fit-z', /^The polygon .* the mirror image of the Z-shaped .* of a diameter below D − 1 widths\.$/],
  ])('accepts the stored sample %s', (name, statement) => {
    const { code, json } = sofa(['verify', join(FIXTURES, 'certificates', `${name}.sofa`), '--json']);
    expect({ code, ...json }).toMatchObject({
      code: 0,
      valid: true,
      statement: expect.stringMatching(statement),
    });
  });

  test.each([
    ['to Windows', '\n', '\r\n'],
    ['to old Macs', '\n', '\r'],
  ])('says that a file whose line ends were converted %s is damaged', async (_name, from, to) => {
    const text = readFileSync(join(FIXTURES, 'certificates/v1-fast.sofa'), 'latin1');
    expect(await reasonFor(Buffer.from(text.replaceAll(from, to), 'latin1'))).toMatch(
      /^the file is damaged or cut short.*line ends/,
    );
  });

  test('exits 1 with the reason for an invalid file, and 2 for a missing one', () => {
    writeFileSync(
      join(scratch, 'cut.sofa'),
      readFileSync(join(FIXTURES, 'certificates/v1-fast.sofa')).subarray(0, 2000),
    );
    expect(sofa(['verify', 'cut.sofa'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^Invalid: .*truncated/),
    });
    expect(sofa(['verify', 'none.sofa'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/none\.sofa: no such file/),
    });
  });
});
