import { z } from 'zod';
import { type Exact, fromExact } from '../exact/rational';
import {
  hallwayCount,
  isSharp,
  isUpright,
  MAX_HALLWAYS,
  MAX_TREE_HALLWAYS,
  problemFault,
  WAYS,
} from '../problem/problem';
import { quote } from '../quote';
import { at, demand, Rejection } from '../rejection';
import { MAX_LEMMAS, type Version } from './constants';
import { type Header, hasSteps, type Lemma, leastVersionOf, NAMED_CORRIDORS } from './header';
import { outlineFault } from './outline';
import { plainWords } from './plain-words';
import { ambiguityIn } from './strict-json';

/** A list that is refused for its length or its first bad item, so that a huge bad list costs little. */
function listOf<Item>(item: z.ZodType<Item>, most = Infinity) {
  return z
    .array(z.unknown())
    .max(most)
    .transform((values, context) => {
      const items: Item[] = [];
      for (const [index, value] of values.entries()) {
        const parsed = item.safeParse(value, { error: plainWords });
        if (!parsed.success) {
          const [{ path, message }] = parsed.error.issues;
          context.addIssue({ code: 'custom', path: [index, ...path], message });
          break;
        }
        items.push(parsed.data);
      }
      return items;
    });
}

const fraction = (pattern: RegExp, message: string) =>
  z
    .string()
    .regex(pattern, message)
    .transform((text) => text as Exact);
const positive = fraction(/^[1-9]\d{0,1499}(\/[1-9]\d{0,1499})?$/, 'expected a positive fraction');
const width = fraction(
  /^[1-9]\d{0,39}(\/[1-9]\d{0,39})?$/,
  'expected a positive fraction of up to 40 digits',
);
const offset = fraction(/^-?\d{1,40}(\/[1-9]\d{0,39})?$/, 'expected a fraction');
const triple = z.tuple([z.number(), z.number(), z.number()]);
const angles = listOf(triple, MAX_HALLWAYS);
const course = {
  ambidextrous: z.boolean(),
  corridor: z.literal(NAMED_CORRIDORS).optional(),
  bend: triple.optional(),
  bendDegrees: positive.optional(),
  entryWidth: width.optional(),
  exitWidth: width.optional(),
};
const courseAndWay = { ...course, way: z.literal(WAYS).optional() };
const outline = z.string().superRefine((text, context) => {
  const message = outlineFault(text);
  if (message) context.addIssue({ code: 'custom', message });
});

const schema = z.strictObject({
  claim: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('bound') }),
    z.strictObject({ kind: z.literal('area'), area: positive, ...courseAndWay }),
    z.strictObject({ kind: z.literal('rotation'), degrees: positive, area: positive }),
    z.strictObject({ kind: z.literal('at-least'), atLeast: positive, ...courseAndWay }),
    z.strictObject({ kind: z.literal('enclosure'), atLeast: positive, area: positive, ...courseAndWay }),
    z.strictObject({
      kind: z.literal('fit'),
      outline,
      scaleAtLeast: width,
      scaleAtMost: width,
      mirrored: z.literal(true).optional(),
      ...course,
    }),
  ]),
  lemmas: listOf(
    z.strictObject({
      problem: z.strictObject({
        angles,
        mirroredAngles: angles,
        final: z.strictObject({ min: triple, max: triple }),
        bend: triple.optional(),
        exitWidth: width.optional(),
        way: z.literal('reverse').optional(),
      }),
      method: z.enum(['fast', 'paper', 'second-order', 'ridge']),
      floor: positive,
      bound: positive,
      notes: z
        .object({
          witness: listOf(offset, 2 * MAX_HALLWAYS),
          seconds: z.number(),
          history: listOf(z.object({ seconds: z.number(), upper: z.number(), lower: z.number() })),
        })
        .optional(),
    }),
    MAX_LEMMAS,
  ),
});

function parseJson(bytes: Uint8Array): unknown {
  let [text, json]: [string, unknown] = ['', undefined];
  try {
    text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    json = JSON.parse(text);
  } catch {
    throw new Rejection('the header is not JSON');
  }
  const ambiguity = ambiguityIn(text);
  demand(!ambiguity, `the header is ambiguous: ${ambiguity?.reason}`);
  return json;
}

/** Rejects a lemma whose G or root box is not defined. */
function checkLemmaForm({ problem, method, floor, bound }: Lemma): void {
  demand(
    hasSteps({ method }) || hallwayCount(problem) <= MAX_TREE_HALLWAYS,
    `the ${method} method allows at most ${MAX_TREE_HALLWAYS} hallways`,
  );
  demand(method !== 'paper' || !problem.exitWidth, 'the paper method takes only arms of one width');
  const fault = problemFault(problem);
  demand(!fault, `${fault?.field}: ${fault?.reason}`);
  demand(
    !isSharp(problem) || method === 'ridge' || (method === 'fast' && isUpright(problem)),
    'a bend above 90° needs the ridge method, or the fast one with upright hallways',
  );
  demand(fromExact(floor).gte(fromExact('1/2')), 'its floor is below 1/2');
  demand(fromExact(floor).lte(fromExact(bound)), 'its bound is below the floor of its root box');
}

/** Rejects a header that is malformed, or that uses more than its version has. */
export function parseHeader(bytes: Uint8Array, version: Version): Header {
  const parsed = schema.safeParse(parseJson(bytes), { error: plainWords });
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new Rejection(`the header is malformed at ${quote(path.join('.'))}: ${message}`);
  }
  const header = parsed.data;
  const needed = leastVersionOf(header);
  demand(needed <= version, `the header needs format version ${needed}, but the file has ${version}`);
  for (const [index, lemma] of header.lemmas.entries()) at(`lemma ${index + 1}`, () => checkLemmaForm(lemma));
  return header;
}
