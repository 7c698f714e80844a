import type { CorridorKind } from '../shared/kernel/corridor/corridor';
import { fromExact } from '../shared/kernel/exact/rational';
import type { FitResult } from '../shared/local/fit';
import type { FitPassage } from '../shared/local/fit-account';
import { decimalOf } from '../shared/local/fit-request';
import { durationText, sizeText } from './format';

const degreesText = (degrees: number): string => `${Number(Math.abs(degrees).toFixed(1))}°`;

function turnText({ turnDegrees }: FitPassage): string {
  if (degreesText(turnDegrees) === '0°') return 'without turning';
  return `by turning ${degreesText(turnDegrees)} ${turnDegrees > 0 ? 'with' : 'against'} it`;
}

function motionText({ passages, way }: FitResult, kind: CorridorKind): string {
  const [{ startDegrees }] = passages;
  const start =
    degreesText(startDegrees) === '0°'
      ? 'as drawn'
      : `turned ${degreesText(startDegrees)} ${startDegrees > 0 ? 'clockwise' : 'anticlockwise'}`;
  const turns = passages.map(
    (passage) => `the ${passages.length > 1 ? `${passage.corner} ` : ''}corner ${turnText(passage)}`,
  );
  const wayText = way ? `: the ${way} way` : '';
  return `starts ${start}, and takes ${turns.join(kind === 'z' ? ', then ' : ', or ')}${wayText}`;
}

function tightestText({ tightest: { place, passage, turnDegrees, point }, passages }: FitResult): string {
  if (!point) return `across the ${place}`;
  const corner = passages.length > 1 ? ` of the turn to the ${passages[passage].corner}` : '';
  const coordinates = point.map((coordinate) => Number(coordinate.toPrecision(5)));
  const turned = `after turning ${degreesText(turnDegrees)}`;
  return `at the inner corner${corner}, ${turned}, at its point (${coordinates.join(', ')})`;
}

const THROUGH: Partial<Record<CorridorKind, string>> = {
  ambidextrous: 'round both corners from one start',
  z: 'through the Z-shaped corridor',
};

export function fitLines(result: FitResult, kind: CorridorKind): string[] {
  const { status, widthNeeded, exitWidthNeeded, leastD, certificate } = result;
  const through = THROUGH[kind] ?? 'round the corner';
  const [least, most] = [result.scaleAtLeast, result.scaleAtMost].map((scale) => decimalOf(fromExact(scale)));
  const answers = {
    fits: `Fits: the outline gets ${through}.`,
    stuck: `Stuck: no motion takes the outline ${through}${leastD ? `, if D ≥ ${leastD}` : ''}.`,
    borderline: `Borderline: the outline only just touches, so it is left open whether it gets ${through}.`,
  };
  const corridor = exitWidthNeeded
    ? `arms of width ${widthNeeded} and ${exitWidthNeeded}`
    : `a corridor of width ${widthNeeded}`;
  return [
    answers[status],
    ...(leastD
      ? ['  With a shorter middle arm it may reach both corners at once, and nothing is proved.']
      : []),
    `  The largest scale at which it does is between ${least} and ${most}.`,
    `  ${status === 'stuck' ? 'It sticks' : 'It is tightest'} ${tightestText(result)}.`,
    `  It would ${status === 'fits' ? 'still ' : ''}fit ${corridor}.`,
    `  ${status === 'fits' ? 'It' : 'In that corridor it'} ${motionText(result, kind)}.`,
    `Certified: ${result.statement}`,
    `  ${sizeText(result.bytes)}, found and checked exactly in ${durationText(result.seconds)}`,
    ...(certificate ? [`Certificate written to ${certificate}`] : []),
  ];
}
