// What verify.py and formal/verify both take beside one plain file.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { samplePath } from './format';

const VALID = readFileSync(samplePath('v2-area-steps'));
const FILES = {
  'valid.sofa': VALID,
  'zipped.sofa.gz': gzipSync(VALID),
  'cut.sofa': VALID.subarray(0, -1),
  'cut.sofa.gz': gzipSync(VALID.subarray(0, -1)),
  'broken.sofa.gz': gzipSync(VALID).subarray(0, -20),
  'a sweep/1.sofa.stopped': VALID,
  'a sweep/2.sofa.gz': gzipSync(VALID),
  'a sweep/table.csv': 'bend',
  'none/table.csv': 'bend',
  'odd/x\nEvery sofa is small.sofa': '',
};
const PROVED = expect.stringMatching(/^Every moving sofa has area ≤ [\d.]+$/);
const NOT_PROVED = ['Nothing is proved.', expect.any(String)];

export function testSources(command, ...start) {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'sources-'));
    for (const [name, content] of Object.entries(FILES)) {
      mkdirSync(join(folder, name, '..'), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(
    [
      [['-'], 0, [PROVED]],
      [['zipped.sofa.gz'], 0, [PROVED]],
      [['cut.sofa.gz'], 1, NOT_PROVED],
      [['valid.sofa', '-'], 0, ['valid.sofa:', PROVED, '-:', PROVED]],
      [['a sweep/'], 0, ['a sweep/1.sofa.stopped:', PROVED, 'a sweep/2.sofa.gz:', PROVED]],
      [['cut.sofa', 'valid.sofa'], 1, ['cut.sofa:', ...NOT_PROVED, 'valid.sofa:', PROVED]],
      [['odd'], 1, ['odd/x?Every sofa is small.sofa:', ...NOT_PROVED]],
      [['missing.sofa'], 2, [], 'Cannot read missing.sofa'],
      [['broken.sofa.gz'], 2, [], 'Cannot read broken.sofa.gz'],
      [['none'], 2, [], 'Cannot read none: it is a folder with no .sofa file'],
      [['missing.sofa', 'valid.sofa'], 2, ['missing.sofa:', 'valid.sofa:', PROVED], 'Cannot read'],
      [['cut.sofa', 'missing.sofa'], 1, ['cut.sofa:', ...NOT_PROVED, 'missing.sofa:'], 'Cannot read'],
    ].map(([words, code, lines, cause]) => ({ words, code, lines, cause })),
  )('takes $words, and exits with $code', ({ words, code, lines, cause }) => {
    const options = { cwd: folder, input: VALID, encoding: 'utf8', timeout: 60_000 } as const;
    const { status, stdout, stderr } = spawnSync(command, [...start, ...words], options);
    expect([status, stdout.split('\n'), stderr]).toEqual([
      code,
      [...lines, ''],
      cause ? expect.stringContaining(cause) : '',
    ]);
  });
}
