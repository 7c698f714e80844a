import { theoremText } from '../../kernel/claims/statement';
import { exactText } from '../../kernel/exact/rational';
import type { Course } from '../../kernel/format/header';
import { degreesOf } from '../../kernel/problem/angle';
import { hallwayCount, MAX_TREE_HALLWAYS, problemText } from '../../kernel/problem/problem';
import type { Order } from '../../theorems/proofs/agenda';
import type { EncloseRequest } from '../../theorems/requests/request';
import type { Subject } from '../ledger/runs';
import { knownBounds } from '../so-far';

function enclosureText({ width, ambidextrous, corridor, bend }: EncloseRequest): string {
  const turns = corridor ? ' in the Z-shaped corridor' : ambidextrous ? ' that turns both ways' : '';
  const corner = bend ? ` at a bend of ${Number(degreesOf(bend).toFixed(6))}°` : '';
  return `The area of the largest sofa${turns}${corner}, to within ${exactText(width)}`;
}

const knownOf = ({ bend, ambidextrous }: Course) => knownBounds(bend ? degreesOf(bend) : 90, ambidextrous);

export function subjectOf(order: Order): Subject {
  switch (order.kind) {
    case 'profile': {
      const { problem, goal } = order;
      const isSmall = hallwayCount(problem) <= MAX_TREE_HALLWAYS;
      return { title: problemText(problem), profile: { ...(isSmall && { problem }), goal } };
    }
    case 'sweep': {
      const bends = order.bends.map(({ degrees }) => degrees);
      const each = enclosureText({ ...order.bends[0].request, bend: undefined });
      return { title: `${each}, for ${bends.length} bends from ${bends[0]}° to ${bends.at(-1)}°`, bends };
    }
    case 'enclose':
      return { title: enclosureText(order), known: knownOf(order) };
    case 'scheme':
      return { title: `W_${order.scheme}, to within ${exactText(order.gap)}` };
    default: {
      const claim = order.kind === 'plan' ? order.plan.claim : order;
      return { title: theoremText(claim), known: claim.kind === 'rotation' ? undefined : knownOf(claim) };
    }
  }
}
