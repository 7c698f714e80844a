import { type Markup, markup, pointList } from '../shared/pictures/markup';
import type { PlanePoint } from '../shared/pictures/polygon';
import { svgFile, WIDTH } from '../shared/pictures/svg-file';
import { thinned } from '../shared/pictures/thin';

/** What the manual's figures need beyond the style of every picture. */
const STYLE = markup`<style>
.ink{color:var(--ink)}.rule{color:var(--rule)}.faint{color:var(--faint)}.green{color:var(--proved)}.pink{color:var(--mirrored)}
.line{fill:none;stroke:currentColor;stroke-linejoin:round;stroke-linecap:round}.bold{stroke-width:4}
.slice{stroke:#1b2029;stroke-opacity:.6}.dashed{stroke-dasharray:5 5}.solid{fill:currentColor}.wash{fill:currentColor;fill-opacity:.12}
text.label{fill:currentColor;font-size:19px;paint-order:stroke;stroke:var(--card);stroke-width:4px;stroke-linejoin:round}
text.dark{fill:#1b2029;stroke:none}
</style>`;
const TOLERANCE_PIXELS = 0.5;
const ARROWHEAD_PIXELS = 14;

export type Anchor = 'start' | 'middle' | 'end';

/** The part of the plane that a canvas shows. */
export interface View {
  x: readonly [left: number, right: number];
  y: readonly [bottom: number, top: number];
}

/**
 * Collects what is drawn in a view, in the coordinates of the plane. A `kind` is a list of the style's
 * classes.
 */
export class Canvas {
  readonly height: number;
  private readonly scale: number;
  private readonly parts: Markup[] = [];

  constructor(
    private readonly view: View,
    readonly width = WIDTH,
  ) {
    this.scale = width / (view.x[1] - view.x[0]);
    this.height = Math.ceil((view.y[1] - view.y[0]) * this.scale);
  }

  get content(): Markup {
    return markup`${this.parts}`;
  }

  polygon(kind: string, points: readonly PlanePoint[]): void {
    this.parts.push(markup`<polygon class="${kind}" points="${this.path(points)}"/>\n`);
  }

  rectangle(kind: string, { x: [left, right], y: [bottom, top] }: View): void {
    this.polygon(kind, [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ]);
  }

  line(kind: string, ...points: PlanePoint[]): void {
    this.parts.push(markup`<polyline class="line ${kind}" points="${this.path(points)}"/>\n`);
  }

  arrow(kind: string, from: PlanePoint, to: PlanePoint): void {
    const back = Math.atan2(from[1] - to[1], from[0] - to[0]);
    const barb = (turn: number): PlanePoint => [
      to[0] + (ARROWHEAD_PIXELS / this.scale) * Math.cos(back + turn),
      to[1] + (ARROWHEAD_PIXELS / this.scale) * Math.sin(back + turn),
    ];
    this.line(kind, from, to);
    this.line(kind, barb(-0.4), to, barb(0.4));
  }

  /** The two edges of the strip. */
  strip(): void {
    for (const y of [0, 1]) this.line('strip', ...this.view.x.map((x): PlanePoint => [x, y]));
  }

  dot(kind: string, at: PlanePoint): void {
    const [x, y] = this.pixel(at);
    this.parts.push(markup`<circle class="solid ${kind}" cx="${x}" cy="${y}" r="4.5"/>\n`);
  }

  label(kind: string, text: string, at: PlanePoint, anchor: Anchor = 'middle'): void {
    const [x, y] = this.pixel(at);
    this.parts.push(
      markup`<text class="label ${kind}" x="${x}" y="${y + 6}" text-anchor="${anchor}">${text}</text>\n`,
    );
  }

  /** A label with a line from it to what it names. */
  callout(kind: string, text: string, at: PlanePoint, target: PlanePoint): void {
    const clearance = (Math.sign(target[1] - at[1]) * 14) / this.scale;
    this.line(kind, [at[0], at[1] + clearance], target);
    this.label(kind, text, at);
  }

  private pixel([x, y]: PlanePoint): PlanePoint {
    return [(x - this.view.x[0]) * this.scale, (this.view.y[1] - y) * this.scale];
  }

  private path(points: readonly PlanePoint[]): Markup {
    const pixels = points.map((point) => this.pixel(point));
    return pointList(thinned(pixels, TOLERANCE_PIXELS));
  }
}

/** An SVG file of canvases side by side. */
export function figureFile(canvases: Canvas[], caption: string, description: string): string {
  const panels = canvases.map(({ width, height, content }, index) => {
    const left = canvases.slice(0, index).reduce((sum, before) => sum + before.width, 0);
    return markup`<svg x="${left}" width="${width}" height="${height}" aria-hidden="true">\n${content}</svg>`;
  });
  const height = Math.max(...canvases.map((canvas) => canvas.height));
  return svgFile({ height, content: markup`${STYLE}${panels}` }, caption, description);
}
