import { checkClaim } from '../claims/claim';
import { type Conclusion, conclusionOf } from '../claims/statement';
import type { Fit } from '../fit/fit';
import { MAX_HEADER_BYTES, MAX_PIECE_BYTES } from '../format/constants';
import { FileReader, type Pieces } from '../format/file-reader';
import { type Header, type Section, sectionsOf } from '../format/header';
import { parseHeader } from '../format/parse-header';
import { Rejection } from '../rejection';
import type { Sofa } from '../sofa/sofa';
import { Ledger } from './ledger';
import { checkPiece, contextOf, type PieceContext, type PieceReport } from './piece';

export type Verdict =
  | ({
      valid: true;
      header: Header;
      /** The polygon and motion of a lower bound. */
      sofa?: Sofa;
      /** The polygon, route and ring of a fit. */
      fit?: Fit;
      leaves: number;
      bytes: number;
      sha256: string;
    } & Conclusion)
  | { valid: false; statement: string; reason: string; leaves: number };

export type ValidVerdict = Extract<Verdict, { valid: true }>;

export interface CheckOptions {
  /** Runs `checkPiece`, perhaps on another thread. */
  checkPiece?: (context: PieceContext, piece: Uint8Array) => Promise<PieceReport> | PieceReport;
  /** Runs the check of the header, which does not yield, perhaps under a time limit. */
  compute?: (check: () => Header) => Header;
  /** How many pieces may be under way at once. */
  inFlight?: number;
  onProgress?: (progress: { leaves: number; bytes: number; section: Section }) => void;
}

const DAMAGED =
  'the file is damaged or cut short: its digest does not match. Copy it again, as binary, so that no line ends are converted';

/** The reports on the pieces of the section that comes next in the file, in order. */
async function* reportsOn(file: FileReader, context: PieceContext, options: CheckOptions) {
  const { checkPiece: check = checkPiece, inFlight = 1 } = options;
  const underWay: Promise<PieceReport>[] = [];
  for (;;) {
    const piece = await file.frame(MAX_PIECE_BYTES);
    if (piece.length === 0) break;
    const report = Promise.resolve(check(context, piece));
    // A failure surfaces when its turn comes, and not at all after an earlier one.
    report.catch(() => undefined);
    underWay.push(report);
    if (underWay.length >= inFlight) yield* underWay.splice(0, 1);
  }
  yield* underWay;
}

/** Checks a certificate in exact arithmetic. It throws only if the stream or one of the options fails. */
export async function verifyCertificate(chunks: Pieces, options: CheckOptions = {}): Promise<Verdict> {
  const { compute = (check) => check() } = options;
  const file = new FileReader(chunks);
  let leaves = 0;
  let place = '';
  const shown: { sofa?: Sofa; fit?: Fit } = {};
  try {
    const version = await file.version();
    const headerBytes = await file.frame(MAX_HEADER_BYTES[version]);
    const header = compute(() => {
      const parsed = parseHeader(headerBytes, version);
      checkClaim(parsed);
      return parsed;
    });
    for (const [index, section] of sectionsOf(header).entries()) {
      place =
        'problem' in section ? `lemma ${index + 1}: ` : `the ${section.kind === 'fit' ? 'fit' : 'sofa'}: `;
      const ledger = new Ledger(section);
      for await (const report of reportsOn(file, contextOf(section, version), options)) {
        leaves += ledger.take(report);
        if ('sofa' in report) shown.sofa = report.sofa;
        if ('fit' in report) shown.fit = report.fit;
        options.onProgress?.({ leaves, bytes: file.bytesRead, section });
      }
      ledger.close();
    }
    place = '';
    const sha256 = await file.end();
    return {
      valid: true,
      ...conclusionOf(header),
      header,
      ...shown,
      leaves,
      bytes: file.bytesRead,
      sha256,
    };
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const fault = place + error.message;
    const reason = (await file.isDamaged()) ? `${DAMAGED} (first fault: ${fault})` : fault;
    return { valid: false, statement: 'Nothing is proved.', reason, leaves };
  } finally {
    await file.close();
  }
}
