// The one shape that an SVG file draws.

import { quote } from '../../kernel/quote';
import { InputError, messageOf } from '../errors';
import type { OnNotice } from '../fields';
import { NothingFound } from '../table/table';
import { severalParts } from './ring';

export interface SvgShape {
  tag: string;
  attributes: Record<string, string | undefined>;
  /** Its own and those of its groups, the outermost first. */
  transforms: string[];
  /** Such as "line 3, <path>". */
  place: string;
}

const SHAPES = ['polygon', 'polyline', 'rect', 'path', 'circle', 'ellipse'];
const GROUPS = ['svg', 'g', 'a', 'switch'];
/** What else is drawn. Any other element, such as `defs`, draws nothing, and nor does its content. */
const OTHER_DRAWINGS = ['line', 'use', 'image', 'text'];
const DEEPEST = 500;

interface Group {
  isDrawn: boolean;
  isSofa: boolean;
  transforms: string[];
  /** Why what it holds cannot be placed. */
  fault?: string;
}

function groupOf(tag: string, attributes: SvgShape['attributes'], outer?: Group): Group {
  const { id, class: classes, display, style = '', transform, viewBox, x, y } = attributes;
  const isMoved = tag === 'svg' && outer && (viewBox ?? x ?? y) !== undefined;
  const hasStyledTransform = /(^|[;\s])transform[\w-]*\s*:/.test(style) || 'transform-origin' in attributes;
  const unread = isMoved ? 'an inner <svg>' : hasStyledTransform && 'a transform of CSS';
  return {
    isDrawn:
      (outer?.isDrawn ?? tag === 'svg') &&
      [GROUPS, SHAPES, OTHER_DRAWINGS].some((tags) => tags.includes(tag)) &&
      display !== 'none' &&
      !/display\s*:\s*none/.test(style),
    isSofa: Boolean(outer?.isSofa) || `${id} ${classes}`.split(/\s/).includes('sofa'),
    transforms: transform ? [...(outer?.transforms ?? []), transform] : (outer?.transforms ?? []),
    fault: unread ? `it is placed by ${unread}; use a transform attribute instead` : outer?.fault,
  };
}

async function drawingsIn(text: string): Promise<(SvgShape & Group)[]> {
  const { default: sax } = await import('sax');
  // The parser refuses a long attribute unless told otherwise, and a large outline is one.
  Object.assign(sax, { MAX_BUFFER_LENGTH: Infinity });
  const parser = sax.parser(true);
  const drawings: (SvgShape & Group)[] = [];
  const open: Group[] = [];
  let line = 0;
  parser.onopentagstart = () => {
    line = parser.line + 1;
  };
  parser.onopentag = ({ name, attributes: written }) => {
    const tag = name.replace(/^.*:/, '');
    const attributes = written as SvgShape['attributes'];
    const group = groupOf(tag, attributes, open.at(-1));
    if (open.push(group) > DEEPEST) throw new Error(`elements are nested over ${DEEPEST} deep`);
    if (group.isDrawn && !GROUPS.includes(tag))
      drawings.push({ ...group, tag, attributes, place: `line ${line}, <${tag}>` });
  };
  parser.onclosetag = () => open.pop();
  parser.onerror = (error) => {
    // Some editors declare entities of their own, for the names of their namespaces.
    if (!error.message.startsWith('Invalid character entity')) throw error;
    parser.resume();
  };
  try {
    parser.write(text).close();
  } catch (error) {
    const [fault] = messageOf(error).split('\n');
    throw new InputError(`line ${parser.line + 1}: not valid XML: ${quote(fault)}`);
  }
  return drawings;
}

/**
 * The only shape, or the only one that has the id or the class `sofa`.
 * @throws InputError if there is no such shape.
 */
export async function svgShape(text: string, onNotice: OnNotice): Promise<SvgShape> {
  if (/<!doctype html|<html/i.test(text.slice(0, 1000))) throw new NothingFound('it is HTML, and not SVG');
  const all = await drawingsIn(text);
  const drawings = all.some(({ isSofa }) => isSofa) ? all.filter(({ isSofa }) => isSofa) : all;
  const shapes = drawings.filter(({ tag }) => SHAPES.includes(tag));
  const [shape, second] = shapes;
  if (!shape) throw new InputError(`it draws no outline: no ${SHAPES.join(', ')} of SVG`);
  if (second) {
    const { message } = severalParts(shapes.length, shape.place, second.place);
    throw new InputError(`${message}. If only one is the sofa, give it id="sofa"`);
  }
  if (shape.fault) throw new InputError(`${shape.place}: ${shape.fault}`);
  const other = drawings.find(({ tag }) => !SHAPES.includes(tag) && tag !== 'text');
  if (other) onNotice(`only ${shape.place} is read, and not ${other.place} or any like it`);
  return shape;
}
