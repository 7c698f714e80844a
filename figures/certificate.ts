import { coverGoalOf, freeDegrees } from '../shared/kernel/claims/cover';
import { exactText } from '../shared/kernel/exact/rational';
import type { Header } from '../shared/kernel/format/header';
import { viewsOf } from '../shared/pictures/lemma-figures';
import { WIDTH } from '../shared/pictures/svg-file';
import { hallwayCountText } from '../shared/pictures/words';
import { Canvas, figureFile } from './canvas';

// In pixels.
const ROW = 34;
const AXIS = { left: 400, right: WIDTH - 30 };

const xOf = (degrees: number): number => AXIS.left + ((AXIS.right - AXIS.left) * degrees) / 90;

/** A row for each lemma of an area claim at a right angle, with the final angles that it covers. */
export function certificateFigure(header: Header): string {
  const { claim } = header;
  if (claim.kind !== 'area') throw new Error(`expected a claim about the area, not "${claim.kind}"`);
  const rows = [
    { text: 'No lemma is needed', kind: 'green', from: 0, to: freeDegrees(coverGoalOf(claim)) },
    ...viewsOf(header).map(({ lemma, cover }) => {
      const [method, kind] = lemma.method === 'ridge' ? ['a ridge', 'pink'] : ['chords', 'plain'];
      return {
        ...cover,
        kind,
        text: `${cover.name}: ${hallwayCountText(lemma.problem)} hallways, by ${method}`,
      };
    }),
  ];
  const bottom = -ROW * (rows.length - 0.5);
  const canvas = new Canvas({ x: [0, WIDTH], y: [bottom - 40, ROW] });
  for (let degrees = 0; degrees <= 90; degrees += 15) {
    canvas.line('rule', [xOf(degrees), ROW / 2], [xOf(degrees), bottom]);
    canvas.label('faint', `${degrees}°`, [xOf(degrees), bottom - 18]);
  }
  canvas.label('faint', 'final angle', [AXIS.left - 30, bottom - 18], 'end');
  for (const [index, { text, kind, from, to }] of rows.entries()) {
    const y = -ROW * index;
    canvas.label(kind, text, [30, y], 'start');
    canvas.rectangle(`solid ${kind}`, { x: [xOf(from), xOf(to)], y: [y - 8, y + 8] });
  }
  return figureFile(
    [canvas],
    `The lemmas of a certificate that every moving sofa has area ≤ ${exactText(claim.area)}.`,
    'Their ranges of final angles join up, from 0° to 90°.',
  );
}
