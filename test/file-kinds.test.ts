import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMotion } from '../shared/local/load-motion';
import { loadOutline } from '../shared/local/load-outline';
import { loadPlan, loadProfile } from '../shared/local/load-profile';
import {
  CORNER_PATH,
  dxf,
  L_SHAPE,
  lines,
  lwpolyline,
  npy,
  polygon,
  svg,
  transposed,
  wkt,
} from './geometry-files';
import { FIXTURES, scratch, sofa } from './support';

const json = JSON.stringify;
const fixture = (name) => readFileSync(join(FIXTURES, name));
const LOADERS = { outline: loadOutline, motion: loadMotion, profile: loadProfile, plan: loadPlan };
const COMMANDS = {
  outline: 'sofa fit',
  motion: 'sofa carve',
  profile: 'sofa run',
  plan: 'sofa prove --plan',
  certificate: 'sofa verify',
  checkpoint: '--resume',
};

function saved(content) {
  const path = join(scratch, 'unknown');
  writeFileSync(path, content);
  return path;
}

test.each([
  ['outline', 'CSV', `# 6 vertices\nx,y\n${lines(L_SHAPE)}`],
  ['outline', 'bare rows', lines(L_SHAPE, ';').replaceAll('.', ',')],
  ['outline', 'columns', 'x,floor,ceiling\n0,0,1\n1,0,1\n'],
  ['outline', 'JSON pairs', json(L_SHAPE, null, 2)],
  ['outline', 'JSON objects', json(L_SHAPE.map(([x, y]) => ({ x, y })))],
  ['outline', 'GeoJSON', json({ geometry: polygon(L_SHAPE) })],
  ['outline', 'WKT', wkt(L_SHAPE)],
  ['outline', '.npy', npy(L_SHAPE)],
  ['outline', 'SVG', svg(`<polygon points="${L_SHAPE}"/>`)],
  ['outline', 'DXF', dxf(lwpolyline(L_SHAPE))],
  ['motion', 'CSV', `alpha,xp,yp\n${lines(CORNER_PATH.map(([x, y, angle]) => [angle, x, y]))}`],
  ['motion', 'bare rows', lines(CORNER_PATH, ' ')],
  ['motion', 'JSON rows', json(CORNER_PATH)],
  ['motion', 'JSON objects', json(CORNER_PATH.map(([x, y, angle]) => ({ x, y, angle })))],
  ['motion', '.npy', npy(transposed([...CORNER_PATH, ...CORNER_PATH.slice(1), CORNER_PATH[4]]))],
  ['profile', 'JSON', fixture('profiles/version-1.json')],
  ['profile', 'triples', '[[3, 4, 5], [5, 12, 13], [8, 15, 17]]'],
  ['profile', 'SofaBounds', fixture('profiles/version-1.txt')],
  ['plan', 'JSON', fixture('plans/v1.json')],
  ['certificate', 'bytes', fixture('certificates/v4-fit-left.sofa')],
  ['checkpoint', 'its state', fixture('checkpoints/v1-run/state.json')],
])('every other reader names the command for the %s as %s', async (kind, _form, content) => {
  for (const [, load] of Object.entries(LOADERS).filter(([name]) => name !== kind))
    await expect(load(saved(content))).rejects.toThrow(COMMANDS[kind]);
});

test('a profile with a wrong triple is still a profile', () =>
  expect(loadProfile(saved('[[0, 1, 1], [3, 4, 5], [4, 3, 5]]'))).rejects.not.toThrow('seems to be'));

test.each([
  [['verify'], lines(CORNER_PATH), 'sofa carve'],
  [['export', '--out', 'none.csv'], wkt(L_SHAPE), 'sofa fit'],
  [['eval', 'example-45', '--boxes'], lines(L_SHAPE), 'sofa fit'],
])('so does %j', (args, content, command) => {
  const { stdout, stderr } = sofa([...args, saved(content)]);
  expect(stdout + stderr).toContain(command);
});
