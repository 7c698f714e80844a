import { estimate, prove, run, verify } from '../shared';
import { strayKeyFault } from '../shared/profile/keys';
import { profileFromJson } from '../shared/profile/profile';

const words = (text) => text.trim().split(/\s+/);

const WEIGHTY = {
  'the corridor': `angle D w width exitWidth exit_width widht corridorWidth hallwayWidth turnAngle angle_deg theta
    degrees way mirrored finalMin finalmin slopes innerCornerAngle coridor_kind dimensions`,
  'the sofa': 'polygon polygonFile vertices shape sofa outline points convex motion',
  'the goal': 'target upperBound target_area tolerance atMost digits',
  'a limit': `maxCost max_cost MAXCOST cost costUsd timeout timeoutMs timeOut budgte budget timeLimit maxTime
    deadline seconds maxSeconds maxdollars dollars batches maxNodes minutes`,
};
const HARMLESS = words(`id name label tag author test note comment description createdAt timestamp date user
  costCenter lineWidth bandwidth triangle corridorName budgetOwner researchArea targetFolder boundary mine wind timed scope batch
  admin domain share width_label branch_order colour seed verbose metadata requestId project source x y`);

test.each(Object.entries(WEIGHTY))('keys that may change %s are refused', (subject, keys) => {
  for (const key of words(keys)) expect(`${key}: ${strayKeyFault(key, [])}`).toMatch(`change ${subject}`);
});

test('other keys are harmless', () => {
  expect(HARMLESS.filter((key) => strayKeyFault(key, []))).toEqual([]);
});

test.each(words('angle D polygon radius maxCost timeout budgte'))(
  '%s is refused wherever it is',
  async (key) => {
    const stray = { [key]: 2 };
    const refusal = `unknown key "${key}"`;
    await expect(prove({ enclose: 0.5, ...stray })).rejects.toThrow(`request: ${refusal}`);
    await expect(prove({ best: true, ...stray })).rejects.toThrow(`request: ${refusal}`);
    await expect(prove({ enclose: 0.5 }, stray)).rejects.toThrow(`options: ${refusal}`);
    await expect(estimate({ enclose: 0.5, ...stray })).rejects.toThrow(`request: ${refusal}`);
    await expect(run('example-45', stray)).rejects.toThrow(`options: ${refusal}`);
    await expect(verify(new Uint8Array(), stray)).rejects.toThrow(`options: ${refusal}`);
    expect(() => profileFromJson({ angles: [45], ...stray })).toThrow(`profile: ${refusal}`);
  },
);

test('a time limit in the request is sent to the options', async () => {
  await expect(prove({ area: 3, maxSeconds: 5 })).rejects.toThrow('maxSeconds belongs in the options');
});

describe('without onNotice', () => {
  const warning = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  beforeEach(() => warning.mockClear());
  afterAll(() => warning.mockRestore());

  test('a harmless key runs, with a warning', async () => {
    const proved = await prove({ area: 3, label: 'mine', depth: null }, { workers: 1, user: 7 });
    const ran = await run({ angles: [45], target: 3, author: 'me' }, { workers: 1 });
    expect([proved.status, ran.status]).toEqual(['certified', 'certified']);
    expect(warning.mock.calls.map(([text]) => text)).toEqual([
      'options: the unknown key "user" is ignored',
      'request: the unknown key "label" is ignored',
      'request: the unknown key "depth" is ignored',
      'the unknown key "author" is ignored',
    ]);
  });

  test('one object may serve as both arguments, with no warning', async () => {
    const both = { area: 3, maxSeconds: 60, workers: 1 };
    const profile = { angles: [45], target: 3, budget: { seconds: 60 } };
    expect((await prove(both, both)).status).toBe('certified');
    expect((await run(profile, profile)).status).toBe('certified');
    expect(warning).not.toHaveBeenCalled();
  });
});
