// What must hold for any two widths, on seeded random corridors.

import fc from 'fast-check';
import { prove } from '../dist/index.js';
import { fromExact } from '../shared/kernel/exact/rational';

const corridors = fc.sample(
  fc.record({ bend: fc.integer({ min: 10, max: 90 }), hundredths: fc.integer({ min: 101, max: 400 }) }),
  { seed: 22, numRuns: 2 },
);

describe.each(corridors)(
  'a bend of $bend° with an exit of $hundredths hundredths',
  ({ bend, hundredths }) => {
    const wide = hundredths / 100;
    const enclosed = async (width, exitWidth, enclose) => {
      const result = await prove({ enclose, bend, width, exitWidth }, { workers: 1 });
      expect(result.status).toBe('certified');
      return { lower: fromExact(result.lowerBound), upper: fromExact(result.upperBound), plan: result.plan };
    };
    let first: Awaited<ReturnType<typeof enclosed>>;

    beforeAll(async () => {
      first = await enclosed(1, wide, 0.25);
    });

    test('has the same bounds with its arms swapped', async () => {
      const { lower, upper } = await enclosed(wide, 1, 0.25);
      expect([lower, upper]).toEqual([first.lower, first.upper]);
    });

    test('has four times the area at twice the widths', async () => {
      const { lower, upper } = await enclosed(2, 2 * wide, 1);
      // Each enclosure is rounded to decimals of its own.
      expect(lower.sub(first.lower.mul(4)).abs().lte('0.02')).toBe(true);
      expect(upper.sub(lower).equals(1)).toBe(true);
    });

    test('has no bound under its checked sofa, whether by that plan or by any other', async () => {
      const area = first.lower.sub('0.001').toString();
      const claim = { ...first.plan.claim, area };
      const ends = await Promise.all(
        [{ plan: { ...first.plan, claim } }, { area, bend, exitWidth: wide }].map((request) =>
          prove(request, { workers: 1 }).then(
            ({ statement }) => statement,
            ({ message }) => message,
          ),
        ),
      );
      expect(ends).toEqual([
        expect.stringMatching(/^Nothing is proved/),
        expect.stringMatching(/^the claim is false/),
      ]);
    });
  },
);
