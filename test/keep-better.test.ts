import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prove, run, verify } from '../shared';
import { pathForPlan } from '../shared/local/keep-better';
import { scratch, sofa } from './support';

const at = (...names) => join(scratch, ...names);
const bytesAt = (...names) => readFileSync(at(...names));

/** Runs `best` until it has given this many enclosures. */
function best(count, name, request = {}) {
  const stopper = new AbortController();
  const paths = [];
  const onEnclosure = ({ certificate }) => void (paths.push(certificate) === count && stopper.abort());
  const onNotice = jest.fn();
  const options = { workers: 1, out: at(name), signal: stopper.signal, onEnclosure, onNotice };
  return prove({ best: true, ...request }, options).then((result) => ({ result, paths, onNotice }));
}

describe('the best enclosure', () => {
  beforeAll(() => prove({ enclose: 0.3 }, { out: at('earlier.sofa'), workers: 1 }));

  test.each([
    ['a narrower one', (path) => copyFileSync(at('earlier.sofa'), path)],
    ['a wider one for another corridor', (out) => prove({ enclose: 2, corridor: 'z' }, { out, workers: 1 })],
    ['another claim', (out) => prove({ area: 4 }, { out, workers: 1 })],
    ['any other file', (path) => writeFileSync(path, 'a thesis')],
  ])('does not replace %s', async (name, write) => {
    await write(at(name));
    const earlier = bytesAt(name);
    const { result, onNotice } = await best(1, name);
    expect([bytesAt(name), result.certificate]).toEqual([earlier, at(`${name}.stopped`)]);
    expect(onNotice).toHaveBeenCalledWith(expect.stringMatching(/is kept/));
    expect(await verify(result.certificate, { workers: 1 })).toMatchObject({ statement: result.statement });
  });

  test('replaces an earlier one once it is narrower, and leaves nothing beside it', async () => {
    copyFileSync(at('earlier.sofa'), at('outdone'));
    const { paths } = await best(2, 'outdone');
    expect(paths).toEqual([at('outdone.stopped'), at('outdone')]);
    expect(existsSync(paths[0])).toBe(false);
  });

  test('keeps a better one that was set beside, and takes an empty file', async () => {
    for (const name of ['both', 'both.stopped']) copyFileSync(at('earlier.sofa'), at(name));
    writeFileSync(at('empty'), '');
    expect((await best(1, 'both')).paths).toEqual([at('both.stopped-2')]);
    expect((await best(1, 'empty')).paths).toEqual([at('empty')]);
  });

  test('saves its plan only over a looser one', async () => {
    sofa(['prove', '--area', '2.5', '--estimate', '--save-plan', 'plan.json']);
    const pathFor = (area) =>
      pathForPlan({ claim: { kind: 'area', area, ambidextrous: false } }, at('plan.json'));
    expect([await pathFor('12/5'), await pathFor('13/5')]).toEqual([
      at('plan.json'),
      at('plan.json.stopped'),
    ]);
  });
});

test('a run with no goal that is stopped does not replace a tighter certificate', async () => {
  const profile = { angles: [30, 45, 60] };
  const options = { out: at('tight.sofa'), workers: 1 };
  await run(profile, { ...options, gap: '1e-9' });
  const earlier = bytesAt('tight.sofa');
  const stopper = new AbortController();
  const result = await run(profile, {
    ...options,
    signal: stopper.signal,
    onProgress: () => stopper.abort(),
  });
  expect([bytesAt('tight.sofa'), result.certificate]).toEqual([earlier, at('tight.sofa.stopped')]);
});

test('a sweep that is stopped replaces only a table and a chart that say less', async () => {
  const request = { enclose: 1, bend: [80, 90] };
  const options = { out: at('sweep'), workers: 1 };
  const stop = () => prove(request, { ...options, signal: AbortSignal.abort() });
  await stop();
  expect((await stop()).table).toBe(at('sweep/sweep.csv'));
  await prove(request, options);
  const summary = () => ['sweep.csv', 'sweep.svg'].map((name) => bytesAt('sweep', name));
  const earlier = summary();
  expect(await stop()).toMatchObject({
    table: at('sweep/sweep.stopped.csv'),
    chart: at('sweep/sweep.stopped.svg'),
  });
  expect(summary()).toEqual(earlier);
});
