import { theoremText } from '../../kernel/claims/statement';
import { type CorridorKind, corridorOf } from '../../kernel/corridor/corridor';
import { exactText } from '../../kernel/exact/rational';
import { degreesOf } from '../../kernel/problem/angle';
import { hallwayCount, MAX_TREE_HALLWAYS, problemText } from '../../kernel/problem/problem';
import type { Order } from '../../theorems/proofs/agenda';
import type { EncloseRequest } from '../../theorems/requests/request';
import type { Subject } from '../ledger/runs';
import { knownBounds } from '../so-far';

const TURNS: Record<CorridorKind, string> = {
  rightAngle: '',
  bend: '',
  ambidextrous: ' that turns both ways',
  z: ' in the Z-shaped corridor',
};

function enclosureText(request: EncloseRequest): string {
  const { width, bend } = request;
  const turns = TURNS[corridorOf(request).kind];
  const corner = bend ? ` at a bend of ${Number(degreesOf(bend).toFixed(6))}°` : '';
  return `The area of the largest sofa${turns}${corner}, to within ${exactText(width)}`;
}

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
      const title = `${each}, for ${bends.length} bends from ${bends[0]}° to ${bends.at(-1)}°`;
      // Of several bends, what is known follows from their degrees.
      const known = bends.length === 1 ? knownBounds(corridorOf(order.bends[0].request)) : undefined;
      return { title, bends, known };
    }
    case 'enclose':
      return { title: enclosureText(order), known: knownBounds(corridorOf(order)) };
    case 'scheme':
      return { title: `W_${order.scheme}, to within ${exactText(order.gap)}` };
    default: {
      const claim = order.kind === 'plan' ? order.plan.claim : order;
      return {
        title: theoremText(claim),
        known: claim.kind === 'rotation' ? undefined : knownBounds(corridorOf(claim)),
      };
    }
  }
}
