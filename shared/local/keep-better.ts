// A result that depends on the clock replaces only a file that it outdoes. Beside any other it takes a name
// of its own.

import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { type Exact, fromExact } from '../kernel/exact/rational';
import { MAX_HEADER_BYTES } from '../kernel/format/constants';
import { FileReader } from '../kernel/format/file-reader';
import type { Claim, Header } from '../kernel/format/header';
import { parseHeader } from '../kernel/format/parse-header';
import { problemText } from '../kernel/problem/problem';
import type { Plan } from '../theorems/planning/plan';
import { checkedCourse } from '../theorems/requests/course';
import { pointText } from '../theorems/requests/sweep-point';
import type { BendResult, Bounds } from '../theorems/results/results';
import { loadPlan } from './load-profile';
import { type CertifiedRow, certifiedRowsIn } from './sweep-rows';

/** Whether `ours` has each bound that `theirs` has, and at least as tight. */
export function isAsTight(ours: Bounds, theirs: Bounds): boolean {
  const isAtMost = (low?: Exact, high?: Exact) => Boolean(low && high && fromExact(low).lte(fromExact(high)));
  return (
    (!theirs.lowerBound || isAtMost(theirs.lowerBound, ours.lowerBound)) &&
    (!theirs.upperBound || isAtMost(ours.upperBound, theirs.upperBound))
  );
}

/** Claims with one `subject` differ only in their bounds. */
function partsOf(claim: Claim, [lemma]: Header['lemmas']): Bounds & { subject: string } {
  if (claim.kind === 'bound') return { subject: problemText(lemma.problem), upperBound: lemma.bound };
  if (claim.kind === 'rotation' || claim.kind === 'fit') return { subject: JSON.stringify(claim) };
  return {
    subject: JSON.stringify([claim.kind, checkedCourse(claim)]),
    ...('atLeast' in claim && { lowerBound: claim.atLeast }),
    ...('area' in claim && { upperBound: claim.area }),
  };
}

function outdoes(ours: Header, theirs: Header): boolean {
  const [mine, other] = [ours, theirs].map(({ claim, lemmas }) => partsOf(claim, lemmas));
  return mine.subject === other.subject && isAsTight(mine, other);
}

async function headerAt(path: string): Promise<Header> {
  const reader = new FileReader(createReadStream(path));
  try {
    const version = await reader.version();
    return parseHeader(await reader.frame(MAX_HEADER_BYTES[version]), version);
  } finally {
    await reader.close();
  }
}

/**
 * The first of the marks '', '.stopped', '.stopped-2', … whose path is free, or holds a file that is outdone.
 * A file that cannot be read is not outdone, and an empty one, as `mktemp` makes, is free.
 */
async function markFor(
  pathWith: (mark: string) => string,
  isOutdone: (path: string) => Promise<boolean>,
): Promise<string> {
  for (let count = 0; ; count++) {
    const mark = ['', '.stopped'][count] ?? `.stopped-${count}`;
    const path = pathWith(mark);
    const found = await stat(path).catch(() => undefined);
    if (!found) return mark;
    if (found.isFile() && (found.size === 0 || (await isOutdone(path).catch(() => false)))) return mark;
  }
}

const pathBeside = async (out: string, isOutdone: (path: string) => Promise<boolean>): Promise<string> =>
  out + (await markFor((mark) => out + mark, isOutdone));

/**
 * @param own An earlier certificate of the same work, which gives way even if one of its ends is a little
 * better.
 */
export function pathForCertificate(header: Header, out: string, own?: Header): Promise<string> {
  return pathBeside(out, async (path) => {
    const theirs = await headerAt(path);
    return outdoes(header, theirs) || (own !== undefined && outdoes(own, theirs) && outdoes(theirs, own));
  });
}

export function pathForPlan({ claim }: Plan, out: string): Promise<string> {
  return pathBeside(out, async (path) => {
    const theirs = await loadPlan(path);
    return outdoes({ claim, lemmas: [] }, { claim: theirs.claim, lemmas: [] });
  });
}

/**
 * The mark for the table of a sweep that stopped. It outdoes a table if it has each of its enclosures, as
 * tight.
 */
export function markForTable(bends: BendResult[], pathWith: (mark: string) => string): Promise<string> {
  return markFor(pathWith, async (path) => {
    const rows = certifiedRowsIn(await readFile(path, 'utf8'));
    const isMatched = (row: CertifiedRow) =>
      bends.some((ours) => pointText(ours) === pointText(row) && isAsTight(ours, row));
    return rows?.every(isMatched) ?? false;
  });
}

export const keptText = (out: string, beside: string): string =>
  `${out} is kept, as it holds a better result or something else; this one goes to ${beside}`;
