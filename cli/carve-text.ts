import { corridorOf } from '../shared/kernel/corridor/corridor';
import { exactText, fromExact, toDouble, toExact } from '../shared/kernel/exact/rational';
import type { Course } from '../shared/kernel/format/header';
import type { CarveResult } from '../shared/local/carve';
import { type ReadingResult, roughText } from '../shared/local/carve-reading';
import { knownBound, reachOf } from '../shared/theorems/requests/reach';
import { countText, durationText, sizeText } from './format';
import { fileLines } from './work';

/** The command that encloses the largest area, if there is one for this corridor. */
function enclosingCommand(course: Course): string | undefined {
  const { kind, corner, unitArea } = corridorOf(course);
  if (kind === 'sharpBend' && corner.exitWidth) return undefined;
  const { bendDegrees, entryWidth, exitWidth, way } = course;
  const reach = reachOf(course, 'enclose');
  const usual = unitArea.div(10_000);
  const numbers = {
    enclose: toExact(reach.gt(usual) ? reach : usual),
    bend: bendDegrees,
    width: entryWidth,
    'exit-width': exitWidth,
  };
  const flags = Object.entries(numbers).flatMap(([name, value]) =>
    value ? `--${name} ${exactText(value)}` : [],
  );
  return `sofa prove ${flags.join(' ')}${way ? ` --way ${way}` : ''}`;
}

function comparisonLines({ gap, knownUpperBound, isUpperBoundSharp }: CarveResult, course: Course): string[] {
  const { source } = knownBound(course, 'upperBound');
  if (!isUpperBoundSharp) {
    const command = enclosingCommand(course);
    return [
      `  known without a search: ${source}`,
      ...(command ? [`  for a close upper bound: ${command}`] : []),
    ];
  }
  const [below, bound] = [gap, knownUpperBound].map((area) => toDouble(fromExact(area)));
  const [amount, percent] = [below, (100 * below) / bound].map((value) => Number(value.toPrecision(3)));
  return [`  that is ${amount} (${percent}%) below the upper bound: ${source}`];
}

function changeLines(result: CarveResult): string[] {
  const { addedStart, addedEnd, isClamped, areaAsItIs } = result;
  const [start, end] = [result.startDegrees, result.endDegrees].map((degrees) => Number(degrees.toFixed(2)));
  const faults = [...(addedStart ? [`starts at ${start}°`] : []), ...(addedEnd ? [`stops at ${end}°`] : [])];
  const asItIs = areaAsItIs === undefined ? '' : `; as it is, it carries ${roughText(areaAsItIs)}`;
  return [
    ...(isClamped ? ['  its angles were kept from 0° to 90°, as a certificate with two turns needs'] : []),
    ...(faults.length > 0 ? [`  the motion ${faults.join(' and ')}, so its turn was finished${asItIs}`] : []),
  ];
}

const otherReadingLine = ({ roughArea, flags }: ReadingResult): string =>
  `  the next best reading carries ${roughArea > 0 ? roughText(roughArea) : 'nothing'}; its flags: ${flags}`;

export function carveLines(result: CarveResult, course: Course): string[] {
  const { statement, reading, otherReading, rowCount, bytes, seconds } = result;
  return [
    `Certified: ${statement}`,
    ...comparisonLines(result, course),
    `  ${countText(rowCount)} rows, read as ${reading.description}`,
    ...(otherReading ? [otherReadingLine(otherReading)] : []),
    ...changeLines(result),
    `  ${sizeText(bytes)}, ${durationText(seconds)}`,
    ...fileLines(result),
  ];
}
