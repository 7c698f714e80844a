import { type Markup, markup } from './markup';
import { SHAPE_STYLE } from './style';

/** The width of every drawing, in pixels. */
export const WIDTH = 900;
const LINE_HEIGHT = 26;
const LINE_CHARACTERS = 72;

export interface Drawing {
  height: number;
  content: Markup;
  /** The middle part that is drawn on. A page shows only that, so that it is larger on a phone. */
  usedWidth?: number;
}

/** For a page that has PAGE_STYLE. */
export function inlineSvg({ height, content, usedWidth = WIDTH }: Drawing, label: string): Markup {
  const left = (WIDTH - usedWidth) / 2;
  return markup`<svg viewBox="${left} 0 ${usedWidth} ${height}" role="img" aria-label="${label}">${content}</svg>`;
}

/** An SVG file. It has its own background, so it is legible on any page. */
export function svgFile({ height, content }: Drawing, caption: string, description: string): string {
  // A line ends at a space, but not at one beside ≤ or ≥. What is too long for that is broken, and never
  // dropped.
  const lines =
    caption.match(
      new RegExp(`\\S.{0,${LINE_CHARACTERS}}(?<![≤≥])(?= [^≤≥]|$)|\\S{1,${LINE_CHARACTERS}}`, 'g'),
    ) ?? [];
  const whole = height + LINE_HEIGHT * (lines.length + 1);
  const line = (text: string, index: number) =>
    markup`<text x="50%" y="${height + LINE_HEIGHT * (index + 1.2)}" text-anchor="middle" font-size="19">${text}</text>\n`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${whole}" width="${WIDTH}" height="${whole}" role="img">
<title>${caption}</title>
<desc>${description}</desc>
<style>${SHAPE_STYLE}</style>
<rect class="card" width="100%" height="100%"/>
<svg width="${WIDTH}" height="${height}" aria-hidden="true">${content}</svg>
${lines.map(line)}</svg>
`.source;
}
