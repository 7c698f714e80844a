import { simulate } from '../../bench/scale/simulate';
import { SquaredTree } from '../../bench/scale/tree';

test('the simulation covers every node once, and the estimated cost is near its bill', async () => {
  const profile = { angles: [30, 45, 60], target: '2.44' };
  const tree = new SquaredTree(profile);

  const { report, efficiency, dollars } = await simulate(profile, tree, 10, 0.5);

  expect(report).toMatchObject({ status: 'certified', nodes: tree.sizeOf(tree.beginning.root) });
  expect(efficiency).toBeLessThan(1);
  expect(Math.abs(report.estimatedDollars / dollars - 1)).toBeLessThan(0.1);
});
