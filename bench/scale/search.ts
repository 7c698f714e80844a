import type { Engine } from '../../shared/cloud/engine/engine';
import type { ProfileJson } from '../../shared/profile/profile';
import { CHECK_PER_SEARCH } from '../../shared/theorems/jobs/cost';
import type { Clock } from './clock';
import { SimulatedStack, UPLOAD_BYTES_PER_MS } from './stack';
import type { SquaredTree } from './tree';

// Assumed: the speed of the real engine, which sets how many bytes a second of search writes.
const REAL_NODES_PER_SECOND = 25_000;

const HOUR_MS = 3_600_000;
const bytesPerMsOf = (tree: SquaredTree): number => (tree.bytesPerNode * REAL_NODES_PER_SECOND) / 1000;

/** @param hoursFor The core-hours of search in the whole tree, by the run's threshold. */
function treeEngine(tree: SquaredTree, hoursFor: (threshold: string) => number) {
  const msFor = (threshold: string) => (hoursFor(threshold) * HOUR_MS) / tree.sizeOf(tree.beginning.root);
  return (clock: Clock): Partial<Engine> => ({
    beginSearch: () => tree.beginning,
    checkRoot: () => undefined,
    async step({ boxes, threshold, budget }) {
      const { open, nodes } = tree.search(
        boxes,
        Math.ceil((budget.milliseconds as number) / msFor(threshold)),
      );
      // One byte stands for the piece, and its upload is timed here.
      await clock.sleep(nodes * msFor(threshold) * (1 + bytesPerMsOf(tree) / UPLOAD_BYTES_PER_MS));
      return { piece: new Uint8Array(1), open, threshold, nodes, leaves: 0 };
    },
    checkStep: ({ threshold }, { nodes }) => clock.sleep(CHECK_PER_SEARCH * nodes * msFor(threshold)),
  });
}

/** One search whose nodes add up to `coreHours`, and the kernel's check of it. */
export async function simulateSearch(
  profile: ProfileJson,
  tree: SquaredTree,
  workers: number,
  coreHours: number,
) {
  const stack = new SimulatedStack(
    workers,
    treeEngine(tree, () => coreHours),
  );
  const report = await stack.clock.runUntil(stack.execute('search', profile));
  if (report.status !== 'certified' || report.nodes !== tree.sizeOf(tree.beginning.root))
    throw new Error('the run lost or repeated nodes');
  const gigabytes = (coreHours * HOUR_MS * bytesPerMsOf(tree)) / 2 ** 30;
  return {
    report,
    efficiency: ((1 + CHECK_PER_SEARCH) * coreHours * 3600) / (workers * report.seconds),
    peakWrites: stack.table.writes.peak,
    peakReads: Math.ceil(stack.table.reads.peak),
    gigabytes,
    ...stack.bill(gigabytes),
  };
}

export interface Sharing {
  workers: number;
  largeHours: number;
  smallHours: number;
}

/**
 * The seconds that a small search takes: alone, and five minutes into a large one with and without a fair
 * queue, and with a fair queue that loses its second message.
 */
export async function simulateSharing(
  profile: ProfileJson,
  tree: SquaredTree,
  { workers, largeHours, smallHours }: Sharing,
) {
  // The stand-in's tree does not depend on the target, which only tells the two runs apart.
  const smallTarget = '3';
  const engine = treeEngine(tree, (threshold) => (threshold === smallTarget ? smallHours : largeHours));
  const play = async (hasNeighbour: boolean, isFair: boolean, lostMessage = 0) => {
    const stack = new SimulatedStack(workers, engine, isFair);
    let sent = 0;
    stack.queue.loses = (group) => group === 'small' && ++sent === lostMessage;
    if (hasNeighbour) stack.execute('large', profile);
    const small = stack.clock
      .sleep(300_000)
      .then(() => stack.execute('small', { ...profile, target: smallTarget }));
    return (await stack.clock.runUntil(small)).seconds;
  };
  return {
    alone: await play(false, true),
    unfair: await play(true, false),
    fair: await play(true, true),
    lossy: await play(true, true, 2),
  };
}
