import { extname } from 'node:path';
import { InputError } from '../profile/errors';

const KNOWN_FORMATS = new Set(
  `svg svgz png jpg jpeg gif webp avif heic bmp tif tiff ico eps ps pdf dxf dwg stl obj ply 3mf gltf glb step
  mp4 webm mov avi mkv apng html xhtml md tex rtf doc docx odt pptx txt csv tsv json jsonl geojson wkt kml shp
  xml yaml yml toml xls xlsx ods npy parquet zip gz tgz bz2 xz zst 7z tar sofa`.split(/\s+/),
);
/** Endings of scratch files and copies. */
const NO_FORMAT = /^(tmp|temp|out|part|partial|new|old|bak|copy)$/i;
/**
 * Any other ending in one letter case names a format too, unlike the `25` of `area-2.25` or what `mktemp`
 * draws.
 */
const ANY_FORMAT = /^([a-z]{1,8}|[A-Z]{1,8})$/;

const endingOf = (path: string): string => extname(path).slice(1).toLowerCase().replace(/^htm$/, 'html');

/**
 * The format that a file's name asks for; the first on offer if it asks for none.
 * @throws InputError if it asks for one that is not on offer.
 */
export function formatOf<Format extends string>(
  path: string,
  offered: readonly [Format, ...Format[]],
): Format {
  const ending = endingOf(path);
  const format = offered.find((name) => name === ending);
  const asksForOne =
    KNOWN_FORMATS.has(ending) || (ANY_FORMAT.test(extname(path).slice(1)) && !NO_FORMAT.test(ending));
  if (format || !asksForOne) return format ?? offered[0];
  const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    offered.map((name) => `.${name}`),
  );
  throw new InputError(`cannot write ${path}: this command writes no .${ending} files, only ${names}`);
}

/**
 * For a file that users may name as they like, such as `proof.cert` or `tight.plan`.
 * @param writes What the command writes, for the message.
 * @throws InputError if the name promises a well-known format that is none of the `fitting` ones.
 */
export function refuseOtherFormat(path: string, fitting: readonly string[], writes: string): void {
  const ending = endingOf(path);
  if (KNOWN_FORMATS.has(ending) && !fitting.includes(ending))
    throw new InputError(`cannot write ${path}: ${writes}`);
}
