import { theoremText } from '../../kernel/claims/statement';
import { corridorOf } from '../../kernel/corridor/corridor';
import { exactText } from '../../kernel/exact/rational';
import { hallwayCount, MAX_TREE_HALLWAYS, problemText } from '../../kernel/problem/problem';
import { sofaWords } from '../../pictures/corridors';
import { highest } from '../../search/goal';
import type { WorkOrder } from '../../theorems/proofs/agenda';
import { type CheckedSweep, type EncloseRequest, pointOf } from '../../theorems/requests/request';
import type { Subject } from '../ledger/runs';
import { knownOf } from '../so-far';

function enclosureSubject(request: EncloseRequest): Subject {
  const corridor = corridorOf(request);
  const title = `The area of the largest ${sofaWords(corridor)}, to within ${exactText(request.width)}`;
  return { title, ...knownOf(corridor) };
}

/** Such as "3 bends from 30° to 90°", or "a bend of 60°". */
function spanText(values: (string | undefined)[], [one, many]: string[], unit = ''): string {
  const distinct = [...new Set(values)].map((value) => value + unit);
  if (distinct.length === 1) return `${one} of ${distinct[0]}`;
  return `${distinct.length} ${many} from ${distinct[0]} to ${distinct.at(-1)}`;
}

function sweepSubject({ bends: entries }: CheckedSweep): Subject {
  const points = entries.map(pointOf);
  const bends = points.map(({ bend }) => bend);
  const widths = points[0].width ? points.map(({ width, exitWidth }) => ({ width, exitWidth })) : undefined;
  const [{ way }] = points;
  // Of several points, what is known follows from each.
  if (entries.length === 1) return { ...enclosureSubject(entries[0].request), bends, widths, way };
  const gap = highest('0', ...entries.map(({ request }) => request.width));
  const exits = widths?.map(({ exitWidth }) => exitWidth);
  const arms = exits
    ? `, a first arm of width ${points[0].width} and ${spanText(exits, ['an exit width', 'exit widths'])}`
    : '';
  const corners = spanText(bends, ['a bend', 'bends'], '°') + arms + (way ? `, by the ${way} way` : '');
  return {
    title: `The area of the largest sofa, to within ${exactText(gap)}, for ${corners}`,
    bends,
    widths,
    way,
  };
}

export function subjectOf(order: WorkOrder): Subject {
  switch (order.kind) {
    case 'profile': {
      const { problem, goal } = order;
      const isSmall = hallwayCount(problem) <= MAX_TREE_HALLWAYS;
      return { title: problemText(problem), profile: { ...(isSmall && { problem }), goal } };
    }
    case 'sweep':
      return sweepSubject(order);
    case 'enclose':
      return enclosureSubject(order);
    case 'scheme':
      return { title: `W_${order.scheme}, to within ${exactText(order.gap)}` };
    default: {
      const claim = order.kind === 'plan' ? order.plan.claim : order;
      return { title: theoremText(claim), ...(claim.kind !== 'rotation' && knownOf(corridorOf(claim))) };
    }
  }
}
