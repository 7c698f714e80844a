import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyCertificate } from '../shared/kernel/check/verify';
import { loadPlan } from '../shared/local/load-profile';
import { planFromJson } from '../shared/theorems/planning/plan';
import { withHeader } from './forge';
import { FIXTURES, scratch } from './support';

const PLAN = join(FIXTURES, 'plans/v1.json');
const text = readFileSync(PLAN, 'utf8');
const plan = JSON.parse(text);

test('an annotated plan reads as the clean file', async () => {
  const annotated = text
    .replace('"version"', '// mine\n"remarks": "old", "author": "me", "version"')
    .replace('"kind"', '"comment": "the claim", /* ! */ "kind"')
    .replace('"angles"', '"comment": "first", "colour": "red", "angles"')
    .replace(/]\s*}\s*$/, ',],}');
  writeFileSync(join(scratch, 'plan.json'), annotated);
  const notices = [];
  expect(await loadPlan(join(scratch, 'plan.json'), (notice) => notices.push(notice))).toEqual(
    await loadPlan(PLAN),
  );
  expect(notices).toEqual([
    'plan: the unknown key "author" is ignored',
    'problems[0]: the unknown key "colour" is ignored',
  ]);
});

test('letter case, stray spaces and numbers as text change nothing in a plan', () => {
  const loose = text
    .replace(/"([a-z]+)"/gi, (_, word) => `" ${word.toUpperCase()} "`)
    .replace(/: 1,/, ': "1",');
  expect(planFromJson(JSON.parse(loose))).toEqual(planFromJson(plan));
});

test.each([
  [{ claim: { ...plan.claim, kind: 'volume' } }, 'claim.kind: expected area or rotation'],
  [{ claim: { kind: 'rotation', area: '2.2' } }, 'claim.degrees: missing; expected a number'],
  [
    { claim: { kind: 'rotation', area: '2.2', degrees: 80, corridor: 'z' } },
    'claim.corridor: a claim of the kind rotation has no such key',
  ],
  [{ problems: undefined }, 'problems: missing; expected a list'],
  [{ claim: { kind: 'area', area: '2', ambidextrous: true, corridor: 'u' } }, 'claim.corridor: expected z'],
  [{ claim: { ...plan.claim, coridor: 'z' } }, 'claim: unknown key "coridor"; did you mean corridor?'],
  [{ claim: [] }, 'claim: expected a JSON object'],
  [{ problems: {} }, 'problems: expected a list'],
  [{ problems: Array(257).fill(0) }, 'problems: expected at most 256 entries'],
  [{ problem: [] }, 'plan: unknown key "problem"; did you mean problems?'],
  [
    { corridor: 'z' },
    'plan: unknown key "corridor"; the keys are version, claim, problems. It is not ignored, as it may be meant to change the corridor',
  ],
])('a faulty plan is refused in plain words (%#)', (change, message) => {
  expect(() => planFromJson({ ...plan, ...change })).toThrow(new Error(message));
});

test.each([
  [{ claim: { kind: 'volume' }, lemmas: [] }, '"claim.kind": expected "bound", "area", '],
  [{ claim: { kind: 'bound' }, lemmas: [7] }, '"lemmas.0": expected a JSON object'],
  [{ claim: { kind: 'bound' }, lemmas: [], comment: 'mine' }, 'unknown key "comment"'],
])('a certificate stays strict, and is rejected in plain words (%#)', async (header, reason) => {
  expect((await verifyCertificate([withHeader(header)])).reason).toContain(reason);
});
