import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { prove, verify } from '../shared';
import { formatOf } from '../shared/local/output-format';
import { FIXTURES, scratch, sofa } from './support';

const at = (...names) => join(scratch, ...names);
const PLAIN = readFileSync(join(FIXTURES, 'certificates/v2-at-least-z.sofa'));
const PACKED = gzipSync(PLAIN);
writeFileSync(at('plain.sofa'), PLAIN);
writeFileSync(at('packed.sofa.gz'), PACKED);
writeFileSync(at('cut.sofa.gz'), PACKED.subarray(0, -4));

describe('a gzipped certificate', () => {
  test('has the verdict of its content, as a file, on standard input and as bytes', async () => {
    const { seconds: _, ...verdict } = sofa(['verify', 'plain.sofa', '--json']).json;
    expect(verdict.valid).toBe(true);
    expect(sofa(['verify', 'packed.sofa.gz', '--json']).json).toMatchObject(verdict);
    expect(sofa(['verify', '-', '--json'], PACKED).json).toMatchObject(verdict);
    expect(await verify(PACKED, { workers: 1 })).toMatchObject(verdict);
  });

  test('is invalid if it is cut short', async () => {
    expect(sofa(['verify', 'cut.sofa.gz'])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/cut short/),
    });
    expect((await verify(PACKED.subarray(0, 50), { workers: 1 })).valid).toBe(false);
  });

  test.each([
    ['report', '-', 'page.html'],
    ['picture', '-', 'piped.csv'],
    ['picture', 'packed.sofa.gz', 'read.csv'],
  ])('is taken by %s %s', (command, source, out) => {
    expect([sofa([command, source, '--out', out], PACKED).code, existsSync(at(out))]).toEqual([0, true]);
  });
});

describe('verify of several files', () => {
  const statusesOf = (...args) => {
    const { code, json } = sofa(['verify', ...args, '--json', '--workers', '1']);
    return [code, json.valid, json.files.map(({ status }) => status).join(' ')];
  };

  test('goes on after a failure, and gives 0 only if all are valid', () => {
    expect(statusesOf('plain.sofa', 'packed.sofa.gz')).toEqual([0, true, 'valid valid']);
    expect(statusesOf('absent', 'cut.sofa.gz', 'plain.sofa')).toEqual([1, false, 'unreadable invalid valid']);
    expect(statusesOf('plain.sofa', 'absent')).toEqual([2, false, 'valid unreadable']);
  });

  test('gives no verdict once the time has run out', () => {
    expect(statusesOf('plain.sofa', 'plain.sofa', '--max-seconds', '1ms')).toEqual([
      3,
      undefined,
      'stopped stopped',
    ]);
  });

  test('names each file on one line', () => {
    writeFileSync(at('a\nValid: b'), 'forged');
    const { stdout } = sofa(['verify', 'a\nValid: b', '-'], PLAIN);
    expect(stdout).toMatch(
      /^Invalid: a\?Valid: b\n.*\nValid: standard input\n {2}Some .*\nValid certificates: 1 of 2/,
    );
  });

  test("holds a sweep's folder to its table", async () => {
    await prove({ enclose: 1, bend: [80, 90] }, { out: at('sweep'), workers: 1 });
    expect(statusesOf('sweep')).toEqual([0, true, 'valid valid']);
    cpSync(at('sweep/bend-80.sofa'), at('sweep/bend-90.sofa'));
    rmSync(at('sweep/bend-80.sofa'));
    expect(statusesOf('sweep')).toEqual([1, false, 'unreadable invalid']);
  });

  test('refuses a folder without certificates, and standard input twice', () => {
    mkdirSync(at('empty'));
    expect(sofa(['verify', 'empty'])).toMatchObject({ code: 2, stderr: expect.stringMatching(/holds no/) });
    expect(sofa(['verify', '-', '-'])).toMatchObject({ code: 2, stderr: expect.stringMatching(/only once/) });
  });
});

describe("an output's name", () => {
  test.each(['x.geojson', 'x.GeoJSON', 'x.scad', 'x.3mf', 'x.svg.gz'])(
    '%s asks for another format',
    (name) => {
      expect(() => formatOf(name, ['svg', 'csv'])).toThrow(/only \.svg or \.csv/);
    },
  );

  test.each(['x', 'x.SVG', 'x.tmp', 'area-2.25', 'tmp.aB3xYz', 'a.b/x'])(
    '%s takes the first format',
    (name) => {
      expect(formatOf(name, ['svg', 'csv'])).toBe('svg');
    },
  );

  test.each([
    ['picture', 'plain.sofa', '--out', 'x.geojson'],
    ['report', 'plain.sofa', '--out', 'x.rst'],
    ['run', 'example-45', '--out', 'x.json'],
    ['prove', '--area', '3', '--out', 'x.sofa.gz'],
    ['prove', '--area', '3', '--save-plan', 'x.yaml'],
  ])('is refused by %s %s %s %s', (...args) => {
    expect(sofa(args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`cannot write ${args.at(-1)}`),
    });
    expect(existsSync(at(args.at(-1)))).toBe(false);
  });
});
