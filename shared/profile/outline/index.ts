// Reads an outline in any of the forms of docs/files.md. The libraries for CSV, SVG and DXF load when needed.

import { MAX_VERTICES } from '../../kernel/format/outline';
import { quote } from '../../kernel/quote';
import { within } from '../errors';
import { otherKindError } from '../file-kind';
import { isJson, textOf } from '../table/document';
import { findIn, parseKeepingNumbers, tableOf } from '../table/json-table';
import { isNpy, npyTable } from '../table/npy';
import { demandEvenRows, isListOfTriples, NothingFound, type Sought } from '../table/table';
import { textTable } from '../table/text-table';
import { isDxf, ringOfDxf } from './dxf';
import { ringOfTable } from './from-table';
import { isGeometry, isWkt, ringOfGeometry } from './geometry';
import type { Ring, Vertex } from './ring';
import { simplePolygon } from './simple-polygon';
import { ringOfSvg } from './svg';

export interface Outline {
  /** A simple polygon, in the decimals of a `fit` claim, with no vertex twice. */
  vertices: Vertex[];
  /** What was assumed, ignored or changed. */
  notices: string[];
}

const TELLING_KEYS = [
  'outline',
  'geometry',
  'sofa',
  'polygon',
  'vertices',
  'boundary',
  'shape',
  'coordinate',
  'point',
];

function ringOfValue(document: unknown, sought: Sought): Ring {
  const { onNotice } = sought;
  const recognise = (value: unknown) => {
    if (isGeometry(value)) return () => ringOfGeometry(value, onNotice);
    const table = tableOf(value, 'vertex');
    if (table && isListOfTriples(table)) throw otherKindError('profile', 'outline');
    return table && (() => ringOfTable(demandEvenRows(table), onNotice));
  };
  const found = findIn(document, recognise, TELLING_KEYS, sought);
  if (!found) throw new NothingFound('it holds no list of vertices, and no polygon of GeoJSON');
  return found.path ? within(quote(found.path), found.thing) : found.thing();
}

async function ringOfFile(bytes: Uint8Array, sought: Sought): Promise<Ring> {
  const { onNotice } = sought;
  if (isNpy(bytes)) return ringOfTable(npyTable(bytes, sought), onNotice);
  const text = textOf(bytes);
  if (isJson(text)) return ringOfValue(parseKeepingNumbers(text, sought), sought);
  if (/^\s*</.test(text)) return ringOfSvg(text, onNotice);
  if (isDxf(text)) return ringOfDxf(text, onNotice);
  // JSON and CSV put quotes around a well-known text.
  const unquoted = text.trim().replace(/^"([^"]*)"$/, '$1');
  if (isWkt(unquoted)) return ringOfGeometry(unquoted, onNotice);
  return ringOfTable(await textTable(text, sought), onNotice);
}

async function outlineFrom(read: (sought: Sought) => Ring | Promise<Ring>): Promise<Outline> {
  const notices: string[] = [];
  const onNotice = (notice: string) => void notices.push(notice);
  const ring = await read({ mostRows: MAX_VERTICES, plural: 'vertices', onNotice });
  return { vertices: simplePolygon(ring, onNotice), notices };
}

/** @throws InputError naming the place at fault. */
export const parseOutline = (bytes: Uint8Array): Promise<Outline> =>
  outlineFrom((sought) => ringOfFile(bytes, sought));

/** As {@link parseOutline}, for anything that a JSON file could hold. */
export const outlineOf = (value: unknown): Promise<Outline> =>
  outlineFrom((sought) => ringOfValue(value, sought));
