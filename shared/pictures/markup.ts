/** HTML or SVG that is safe to embed as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

type Embedded = Markup | string | number | false | undefined | readonly Embedded[];

function sourceOf(part: Embedded): string {
  if (part instanceof Markup) return part.source;
  if (typeof part === 'string') return part.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  if (typeof part === 'number') return String(Number(part.toFixed(2)));
  return part ? part.map(sourceOf).join('') : '';
}

/** A template in which strings stay text, numbers are coordinates, and `false` or `undefined` is nothing. */
export function markup(template: TemplateStringsArray, ...parts: Embedded[]): Markup {
  return new Markup(template.map((literal, index) => literal + sourceOf(parts[index])).join(''));
}

export function pointList(points: readonly (readonly number[])[]): Markup {
  return markup`${points.map(([x, y], index) => markup`${index > 0 && ' '}${x},${y}`)}`;
}

/** Lets no line break beside a sign such as ≤. Not for scripts or users' text. */
export const unbroken = ({ source }: Markup): Markup =>
  new Markup(source.replace(/ [≤≥≈×=] /g, (relation) => relation.replaceAll(' ', '\u00a0')));
