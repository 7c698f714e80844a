// The outline of a shape in SVG, in the drawing's own unit, and with y upwards.

import type SvgPath from 'svgpath';
import { MAX_VERTICES } from '../../kernel/format/outline';
import { quote } from '../../kernel/quote';
import { InputError, within } from '../errors';
import type { OnNotice } from '../fields';
import { demandAtMost, numberAt } from '../table/table';
import { arc, cubic, FLATTENED, flattened, type Stretch } from './curves';
import { negated } from './decimal';
import { outerRing, type Point, pointOf, type Ring, type Vertex } from './ring';
import { type SvgShape, svgShape } from './svg-shapes';

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
/** How many numbers each transform may have. */
const TRANSFORMS = new Map(
  Object.entries({ matrix: [6], translate: [1, 2], scale: [1, 2], rotate: [1, 3], skewX: [1], skewY: [1] }),
);

/** @throws InputError at anything but numbers and what may part them. */
function numbersIn(list: string): string[] {
  const stray = /[^\s,]+/.exec(list.replace(NUMBER, ' '));
  if (stray) {
    const before = list.slice(0, list.indexOf(stray[0])).match(NUMBER)?.length ?? 0;
    throw new InputError(`${quote(stray[0])} is not a finite number, after ${before} that are`);
  }
  return list.match(NUMBER) ?? [];
}

function verticesIn(points = ''): Vertex[] {
  const numbers = numbersIn(points);
  if (numbers.length % 2 === 1) throw new InputError('its last point has no y');
  demandAtMost(numbers.length / 2 - 1, MAX_VERTICES, 'vertices');
  return Array.from({ length: numbers.length / 2 }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
}

/** The path that draws a rectangle, a circle or an ellipse. */
function pathOfFigure({ tag, attributes }: SvgShape): string {
  const length = (name: string, otherwise = 0): number => {
    const written = attributes[name]?.trim().replace(/px$/, '');
    return written === undefined ? otherwise : Number(numberAt(written, () => name));
  };
  if (tag !== 'rect') {
    const [x, y, rx, ry] = ['cx', 'cy', 'rx', 'ry'].map((name) =>
      length(name, name[0] === 'r' ? length('r') : 0),
    );
    return `M${x - rx} ${y}A${rx} ${ry} 0 0 1 ${x + rx} ${y}A${rx} ${ry} 0 0 1 ${x - rx} ${y}`;
  }
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => length(name));
  const rx = Math.min(length('rx', length('ry')), width / 2);
  const ry = Math.min(length('ry', length('rx')), height / 2);
  const right = x + width;
  const bottom = y + height;
  if (!(rx > 0 && ry > 0)) return `M${x} ${y}H${right}V${bottom}H${x}`;
  const round = `A${rx} ${ry} 0 0 1`;
  return [
    `M${x + rx} ${y}H${right - rx}${round} ${right} ${y + ry}`,
    `V${bottom - ry}${round} ${right - rx} ${bottom}`,
    `H${x + rx}${round} ${x} ${bottom - ry}`,
    `V${y + ry}${round} ${x + rx} ${y}`,
  ].join('');
}

/** The transforms as one list in plain form. The library would skip any that it cannot read. */
function checkedTransforms(transforms: string[]): string {
  const steps = transforms.flatMap((list) => list.split(')')).filter((step) => /[^\s,]/.test(step));
  const plain = steps.map((step) => {
    const [name, list = '', ...rest] = step.replace(/^[\s,]+/, '').split('(');
    const numbers = numbersIn(list);
    if (rest.length > 0 || !TRANSFORMS.get(name.trim())?.includes(numbers.length))
      throw new InputError(`the transform ${quote(`${step.trim()})`)} cannot be read`);
    return `${name.trim()}(${numbers.join(' ')})`;
  });
  return plain.join(' ');
}

/** The lines that a path draws, from its segments in absolute coordinates. */
function linesOf(segments: (typeof SvgPath)['segments']): Stretch[][] {
  const lines: Stretch[][] = [];
  let here: Point = [0, 0];
  let isClosed = false;
  for (const [command, ...numbers] of segments) {
    if (command === 'M' || isClosed) lines.push(command === 'M' ? [] : [{ end: here }]);
    const line = lines[lines.length - 1];
    isClosed = command === 'Z';
    const stretch = isClosed ? { end: line[0].end } : stretchOf(command, numbers, here);
    line.push(stretch);
    here = stretch.end;
  }
  return lines.filter((line) => line.length > 1);
}

function stretchOf(command: string, numbers: number[], here: Point): Stretch {
  const pointAt = (index: number): Point => [numbers[index], numbers[index + 1]];
  const end = pointAt(numbers.length - 2);
  if (command === 'H') return { end: [numbers[0], here[1]] };
  if (command === 'V') return { end: [here[0], numbers[0]] };
  if (command === 'C') return cubic([here, pointAt(0), pointAt(2), end]);
  if (command === 'Q') {
    const control = ([x, y]: Point): Point => [(x + 2 * numbers[0]) / 3, (y + 2 * numbers[1]) / 3];
    return cubic([here, control(here), control(end), end]);
  }
  if (command !== 'A') return { end };
  const tilt = (numbers[2] * Math.PI) / 180;
  return arc(here, end, { radii: pointAt(0), tilt, isLarge: numbers[3] === 1, isPositive: numbers[4] === 1 });
}

function verticesOf(shape: SvgShape, svgPath: typeof SvgPath, onNotice: OnNotice): Vertex[][] {
  const { tag, attributes } = shape;
  const transform = checkedTransforms(shape.transforms);
  const listed = tag.startsWith('poly') && verticesIn(attributes.points);
  // Points that nothing moves keep all their digits.
  if (listed && !transform) return [listed];
  const data =
    tag === 'path' ? attributes.d : listed ? `M${listed.map(pointOf).join(' ')}` : pathOfFigure(shape);
  const path = svgPath(data ?? '');
  if (path.err)
    throw new InputError(`its path cannot be read: ${quote(path.err.replace('SvgPath: ', ''), 100)}`);
  // Without a callback's result, `iterate` only applies the transform that is pending.
  const lines = linesOf(
    path
      .abs()
      .unshort()
      .transform(transform)
      .iterate(() => undefined).segments,
  );
  if (lines.some((line) => line.some(({ curve }) => curve))) onNotice(FLATTENED);
  return flattened(lines).map((points) => points.map((point) => point.map(String) as Vertex));
}

/** @throws InputError naming the line at fault. */
export async function ringOfSvg(text: string, onNotice: OnNotice): Promise<Ring> {
  const shape = await svgShape(text, onNotice);
  const { default: svgPath } = await import('svgpath');
  const lines = within(shape.place, () => verticesOf(shape, svgPath, onNotice));
  const rings = lines.map((vertices, line): Ring => {
    const name = lines.length > 1 ? `subpath ${line + 1}, ` : '';
    const placeOf = (index: number) => `${name}vertex ${index + 1}`;
    const upwards = vertices.map((vertex, index): Vertex => {
      const [x, y] = vertex.map((number) => numberAt(number, () => placeOf(index)));
      return [x, negated(y)];
    });
    return { vertices: upwards, placeOf };
  });
  onNotice("SVG's y runs down, so each y is negated to keep the shape as it is drawn");
  return outerRing(rings, onNotice);
}
