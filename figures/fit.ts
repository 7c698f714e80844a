import { decimalBelow } from '../shared/kernel/exact/rational';
import { checkFit } from '../shared/kernel/fit/check';
import { animationOf } from '../shared/pictures/animation';
import { fitJourneys, fitViewOf } from '../shared/pictures/fit-view';
import { svgFile } from '../shared/pictures/svg-file';
import { findFit } from '../shared/search/fit';

const OUTLINE = '0 0,2 0,2 0.4,0.4 0.4,0.4 0.9,0 0.9';

/** An L-shaped outline on its checked routes round a corner of each hand. */
export function fitFigure(): string {
  const journeys = ['right', 'left'].map((hand) => {
    const mirrored = hand === 'left' || undefined;
    const found = findFit({ outline: OUTLINE, ambidextrous: false, exitWidth: '13/10', mirrored });
    if (!found) throw new Error(`no enclosure was found for the turn to the ${hand}`);
    const view = fitViewOf(found.claim, checkFit(found.claim, found.piece));
    if (view.status !== 'fits') throw new Error(`the outline does not fit to the ${hand}`);
    const label = `to the ${hand}: up to the scale ${decimalBelow(found.claim.scaleAtLeast, 4)}…`;
    return { ...fitJourneys(view)[0], label };
  });
  return svgFile(
    animationOf(journeys),
    'This outline gets from an arm of width 1 into one of width 1.3.',
    `The polygon (${OUTLINE.replaceAll(',', ', ')}) moves round a right angle of each hand, at its own size.`,
  );
}
