import { contentsOf } from '../export/contents';
import { MOTION_FORMATS, type MotionFormat, motionFile } from '../export/motion-file';
import { OUTLINE_FORMATS, OUTLINE_WRITERS, type OutlineFormat } from '../export/outline-file';
import type { ValidVerdict } from '../kernel';
import { quote } from '../kernel/quote';
import { InputError } from '../profile/errors';
import { parseOutline } from '../profile/outline';
import { checkOutput, writeFileWhole } from './files';
import { formatOf } from './output-format';
import { inputName } from './read-input';
import type { VerifyOptions } from './verify';
import { verifyPacked } from './verify-packed';

export interface ExportOptions extends VerifyOptions {
  /** Where to write the file. Its ending names the format. */
  out?: string;
  /** Export the motion, and not the outline. */
  motion?: boolean;
  /** `csv`, `json`, `geojson`, `svg` or `dxf`; for a motion one of the first two. It wins over the ending. */
  format?: string;
}

export interface ExportResult {
  /** What the certificate proves. */
  statement: string;
  format: OutlineFormat;
  /** The file's content. */
  text: string;
  /** Of the outline's vertices, or of the motion's rows. */
  count: number;
  notices: string[];
}

/** @throws InputError if the format that is named, or else the ending of `out`, is not on offer. */
export function exportFormat({ format, out = '', motion }: ExportOptions): OutlineFormat {
  const offered = motion ? MOTION_FORMATS : OUTLINE_FORMATS;
  if (format === undefined) return formatOf<OutlineFormat>(out, offered);
  const named = offered.find((name) => name === format);
  if (!named) throw new InputError(`format: expected one of ${offered.join(', ')}, not ${quote(format)}`);
  return named;
}

/** Parts that share only a point, or doubles in DXF for longer decimals, can make an outline meet itself. */
const faultsOnReadingBack = (text: string): Promise<string[]> =>
  parseOutline(Buffer.from(text)).then(
    () => [],
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return [`sofa fit will not read this file back: ${error.message}`];
    },
  );

/** Writes the outline or the motion of a checked certificate. @throws InputError if it has none. */
export async function exportChecked(
  source: string | Uint8Array,
  verdict: ValidVerdict,
  format: OutlineFormat,
  { out, motion }: ExportOptions,
): Promise<ExportResult> {
  const { statement } = verdict;
  const contents = contentsOf(verdict);
  if (!contents) {
    const name = typeof source === 'string' ? inputName(source) : 'the certificate';
    throw new InputError(
      `${name} proves an upper bound, and holds no sofa; sofa picture writes its best shape`,
    );
  }
  const { vertices, path, pathNotices } = contents;
  const text = motion
    ? motionFile(path, format as MotionFormat)
    : OUTLINE_WRITERS[format](vertices, statement);
  const notices = motion ? pathNotices : await faultsOnReadingBack(text);
  if (out !== undefined) await writeFileWhole(out, text);
  return { statement, format, text, count: (motion ? path.rows : vertices).length, notices };
}

/** Checks a certificate, and exports it. @throws InputError if it is invalid, or an option is unusable. */
export async function exportSource(
  source: string | Uint8Array,
  options: ExportOptions,
): Promise<ExportResult> {
  const { out } = options;
  const format = exportFormat(options);
  if (out !== undefined) await checkOutput(out, source);
  const verdict = await verifyPacked(source, options);
  if (!verdict.valid) throw new InputError(`the certificate is invalid: ${verdict.reason}`);
  return exportChecked(source, verdict, format, options);
}
