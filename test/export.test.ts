import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportCertificate } from '../shared';
import { verifyCertificate } from '../shared/kernel';
import { corridorOf } from '../shared/kernel/corridor/corridor';
import { fromExact, toDouble } from '../shared/kernel/exact/rational';
import { exportChecked } from '../shared/local/export';
import { loadMotion } from '../shared/local/load-motion';
import { loadOutline } from '../shared/local/load-outline';
import { readingsOf } from '../shared/profile/motion';
import { areaOf } from './geometry-files';
import { FIXTURES, scratch, sofa } from './support';

const stored = (name) => join(FIXTURES, 'certificates', `${name}.sofa`);
const FIT = stored('v4-fit-left');

/** The claim of a certificate, and what each of its exports reads back as. */
async function exportsOf(path) {
  const verdict = await verifyCertificate([readFileSync(path)]);
  const file = async (format, motion) =>
    Buffer.from((await exportChecked(path, verdict, format, { motion })).text);
  return {
    claim: verdict.header.claim,
    outline: async (format) => (await loadOutline(await file(format, false))).vertices,
    motion: async (format) => loadMotion(await file(format, true)),
  };
}

/** How far vertices get into the walls, at the rows and halfway between, or out of the arms at the ends. */
function overlapOf(vertices, { rows, flags }, claim) {
  const {
    widths,
    bend: [sin, cos, hypotenuse],
  } = corridorOf(claim);
  const [entry, exit] = widths.map(toDouble);
  const scale = claim.kind === 'fit' ? toDouble(fromExact(claim.scaleAtLeast)) : 1;
  const distancesAt = ([cornerX, cornerY, degrees]) => {
    const angle = (degrees * Math.PI) / 180;
    return vertices.map(([x, y]) => {
      const [dx, dy] = [x - cornerX, y - cornerY].map((length) => scale * length);
      const along = dx * Math.cos(angle) + dy * Math.sin(angle);
      const h = (dy * Math.cos(angle) - dx * Math.sin(angle)) * (flags.turn === 'left' ? -1 : 1);
      return { f: (along * sin + h * cos) / hypotenuse, h };
    });
  };
  const halfway = rows.slice(1).map((row, at) => row.map((value, column) => (value + rows[at][column]) / 2));
  const inWalls = [...rows, ...halfway].map((row) =>
    Math.max(...distancesAt(row).map(({ f, h }) => Math.max(f - exit, h - entry, -Math.max(f, h)))),
  );
  return Math.max(
    ...inWalls,
    ...distancesAt(rows[0]).map(({ h }) => -h),
    ...distancesAt(rows.at(-1)).map(({ f }) => -f),
  );
}

const WIDER_FIRST = join(scratch, 'wider-first.sofa');
beforeAll(() => {
  const flags = '--at-least 2 --width 1.2 --exit-width 0.9 --bend 75 --out'.split(' ');
  expect(sofa(['prove', ...flags, WIDER_FIRST]).code).toBe(0);
});

describe.each([
  ['a Z', stored('v2-at-least-z'), { corridor: 'z', width: '1' }],
  ['the wider arm first', WIDER_FIRST, { bend: '75', width: '1.2', exitWidth: '0.9' }],
  ['several parts', stored('v4-at-least-forward-120'), { bend: '120' }],
  ['the reverse way', stored('v4-at-least-reverse-150'), { bend: '150' }],
  ['a fit to the left', FIT, { bend: '90', width: '1', exitWidth: '1.3' }],
  ['a fit round a sharp bend', stored('v4-fit-bend'), { bend: '150', width: '1' }],
  ['a fit to both hands', stored('v4-fit-both'), { ambidextrous: true }],
  ['a fit through a Z', stored('v4-fit-z'), { corridor: 'z' }],
])('%s', (_name, path, corridor) => {
  test('has one outline in every format, which is that of its claim', async () => {
    const { claim, outline } = await exportsOf(path);
    const vertices = await outline('csv');
    for (const format of ['json', 'geojson', 'svg', 'dxf']) expect(await outline(format)).toEqual(vertices);
    if (claim.kind === 'fit') expect(vertices.map((vertex) => vertex.join(' ')).join()).toBe(claim.outline);
    else expect(areaOf(vertices)).toBeGreaterThanOrEqual(toDouble(fromExact(claim.atLeast)));
  });

  test('has a motion of one reading, which takes that outline from arm to arm', async () => {
    const { claim, outline, motion } = await exportsOf(path);
    const table = await motion('csv');
    expect({ ...(await motion('json')), names: table.names }).toEqual(table);
    expect(table.corridor).toMatchObject(corridor);
    expect(readingsOf(table, corridorOf(claim))).toHaveLength(1);
    const vertices = (await outline('csv')).map((vertex) => vertex.map(Number));
    expect(Math.abs(overlapOf(vertices, table, claim))).toBeLessThan(1e-5);
  });
});

describe('the command', () => {
  test('writes the format that the name asks for, as the library does', async () => {
    expect(sofa(['export', FIT, '--out', 'l.GeoJSON'])).toMatchObject({ code: 0, stderr: '' });
    const { text, count } = await exportCertificate(FIT, { format: 'geojson', workers: 1 });
    expect(readFileSync(join(scratch, 'l.GeoJSON'), 'utf8')).toBe(text);
    expect(JSON.parse(text).geometry.coordinates[0]).toHaveLength(count + 1);
  });

  test('takes its format from the name of the file, in the library as in the command', async () => {
    const exportTo = (name, options) =>
      exportCertificate(FIT, { out: join(scratch, name), workers: 1, ...options });
    expect((await exportTo('outline.tmp')).format).toBe('csv');
    await expect(exportTo('outline.png')).rejects.toThrow(/no \.png files/);
    await expect(exportTo('outline.csv', { format: 'png' })).rejects.toThrow(/format: expected one of/);
  });

  const damaged = join(scratch, 'damaged.sofa');
  beforeAll(() => writeFileSync(damaged, readFileSync(FIT).subarray(0, -1)));

  test.each([
    ['an invalid certificate', [damaged], 'none.csv', 1, /Invalid/],
    ['an upper bound', [stored('v1-fast')], 'none.csv', 2, /holds no sofa/],
    ['a motion as SVG', [FIT, '--motion'], 'none.svg', 2, /only \.csv or \.json/],
  ])('writes nothing for %s', (_name, args, out, code, reason) => {
    const result = sofa(['export', ...args, '--out', out]);
    expect([result.code, result.stdout + result.stderr]).toEqual([code, expect.stringMatching(reason)]);
    expect(existsSync(join(scratch, out))).toBe(false);
  });

  test('and the library throws for an invalid one', () =>
    expect(exportCertificate(damaged, { workers: 1 })).rejects.toThrow(/the certificate is invalid/));
});
