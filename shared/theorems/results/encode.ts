import { createHash } from 'node:crypto';
import { checkClaim } from '../../kernel/claims/claim';
import { type Conclusion, conclusionOf } from '../../kernel/claims/statement';
import { corridorOf } from '../../kernel/corridor/corridor';
import {
  LATEST_VERSION,
  MAGIC,
  MAX_HEADER_BYTES,
  VERSIONS,
  type Version,
} from '../../kernel/format/constants';
import type { Pieces } from '../../kernel/format/file-reader';
import { type Course, type Header, leastVersionOf, sectionsOf } from '../../kernel/format/header';
import { parseHeader } from '../../kernel/format/parse-header';
import { demand, Rejection } from '../../kernel/rejection';
import { readSofa } from '../../kernel/sofa/read';

const MOST_HEADER_BYTES = MAX_HEADER_BYTES[LATEST_VERSION];

/** The bytes after their count. */
export function frame(bytes: Uint8Array): Buffer {
  const length = Buffer.alloc(4);
  length.writeUInt32BE(bytes.length);
  return Buffer.concat([length, bytes]);
}

/** Notes prove nothing, so they give way where they would take the header past its limit. */
export function headerBytes(header: Header): Buffer {
  const whole = Buffer.from(JSON.stringify(header));
  if (whole.length <= MOST_HEADER_BYTES) return whole;
  const lemmas = header.lemmas.map((lemma) => ({ ...lemma, notes: undefined }));
  return Buffer.from(JSON.stringify({ ...header, lemmas }));
}

/**
 * Checks a header as `verify` will, for a runner that checks the pieces where they are made.
 * @throws Rejection
 */
export function checkHeader(header: Header): Conclusion {
  const bytes = headerBytes(header);
  demand(bytes.length <= MOST_HEADER_BYTES, `the header is over the limit of ${MOST_HEADER_BYTES} bytes`);
  const parsed = parseHeader(bytes, LATEST_VERSION);
  checkClaim(parsed);
  return conclusionOf(parsed);
}

/** The oldest version whose form and limits a sofa's piece keeps; or 2, if there is none. */
function leastVersionOfSofa(course: Course, piece: Uint8Array): Version {
  const isReadBy = (version: Version): boolean => {
    try {
      readSofa(piece, corridorOf(course).passages.length, version);
      return true;
    } catch (error) {
      if (error instanceof Rejection) return false;
      throw error;
    }
  };
  return VERSIONS.slice(1).find(isReadBy) ?? 2;
}

/**
 * Streams a certificate, in the oldest version that can hold it. `piecesOf` gives the pieces of a section in
 * the order in which a ledger takes them. The lemmas' sections come first, then that of the sofa or the
 * fit.
 */
export async function* encodeCertificate(
  header: Header,
  piecesOf: (sectionIndex: number) => Pieces,
): AsyncGenerator<Uint8Array> {
  const digest = createHash('sha256');
  const digested = (bytes: Uint8Array): Uint8Array => {
    digest.update(bytes);
    return bytes;
  };
  const json = headerBytes(header);
  const { claim, lemmas } = header;
  // The sofa comes last, but its piece has a say in the version.
  const sofa: Uint8Array[] = [];
  if ('atLeast' in claim) for await (const piece of piecesOf(lemmas.length)) sofa.push(piece);
  const version = Math.max(
    leastVersionOf(header),
    json.length > MAX_HEADER_BYTES[1] ? 2 : 1,
    ...('atLeast' in claim ? sofa.map((piece) => leastVersionOfSofa(claim, piece)) : []),
  );
  yield digested(Buffer.from([...Buffer.from(MAGIC), version]));
  yield digested(frame(json));
  for (const [sectionIndex, section] of sectionsOf(header).entries()) {
    for await (const piece of 'atLeast' in section ? sofa : piecesOf(sectionIndex)) {
      if (piece.length > 0) yield digested(frame(piece));
    }
    yield digested(frame(new Uint8Array()));
  }
  yield digest.digest();
}
