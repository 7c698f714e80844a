import { Fraction } from '../kernel/exact/fraction';
import { decimalAbove, decimalBelow, toDouble, toExact } from '../kernel/exact/rational';
import {
  type Box,
  type Component,
  componentsAt,
  componentsOf,
  largestComponent,
  outline,
  spanOf,
} from '../kernel/geometry/region';
import { cos, sin, type Triple } from '../kernel/problem/angle';
import {
  bendOf,
  exitWidthOf,
  fNormal,
  type Hallway,
  hallwayCount,
  hallwaysOf,
  hasButterfly,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemText,
} from '../kernel/problem/problem';
import { type Markup, markup, pointList } from './markup';
import type { PlanePoint } from './polygon';
import { withRidges } from './ridge-line';
import { type Drawing, svgFile, WIDTH } from './svg-file';
import { spread, thinned } from './thin';
import { problemWords } from './words';

/** Of a problem with more hallways than a tree can have, this many are drawn. */
const DRAWN_OF_MANY = 30;
const MOST_COMPONENTS = 200;
const TOLERANCE_PIXELS = 0.05;
/** In units of the hallway's width, as are the next two. */
const MARGIN = 0.2;
const NARROWEST_VIEW = 5;
/** Corners farther than this from the strip are cut off. */
const FARTHEST_CORNER = 2;

/** Two walls that meet. */
interface WallPair {
  at: PlanePoint;
  /** Unit vectors along the walls. */
  arms: PlanePoint[];
}

/** A component's vertices, with x counted from `origin`. */
export function verticesFrom(component: Component, origin = new Fraction(0)): PlanePoint[] {
  return outline(component).map(([x, y]) => [toDouble(x.sub(origin)), toDouble(y)]);
}

type NumberedHallway = Hallway & { index: number };

/** The plain hallways, and the mirrored ones. */
function familiesOf(problem: Problem): NumberedHallway[][] {
  const all = hallwaysOf(problem).map((hallway, index) => ({ ...hallway, index }));
  return [false, true].map((side) => all.filter(({ mirrored }) => mirrored === side));
}

function drawnHallways(problem: Problem): NumberedHallway[] {
  const families = familiesOf(problem);
  if (hallwayCount(problem) <= MAX_TREE_HALLWAYS) return families.flat();
  return families.flatMap((family) =>
    spread(family, families[1].length > 0 ? DRAWN_OF_MANY / 2 : DRAWN_OF_MANY),
  );
}

/**
 * The hallways of a box and what they leave of the strip. Its x is counted from the largest shape's middle.
 */
export class Scene {
  readonly largest: Component;
  private readonly isPoint: boolean;
  private readonly components: Component[];
  private readonly middle: Fraction;
  private readonly hallways: { outer: WallPair; inner: WallPair; kind: string }[];
  /** Of the largest shape. Only a ridge lemma's has ridges. */
  private readonly boundary: ReturnType<typeof withRidges>;
  private readonly scale: number;
  private readonly top: number;
  private readonly height: number;

  constructor(
    private readonly problem: Problem,
    box: Box,
    hasRidges = false,
  ) {
    this.isPoint = box.every(([lo, hi]) => lo.equals(hi));
    this.components = this.isPoint
      ? componentsAt(
          problem,
          box.map(([lo]) => lo),
        )
      : componentsOf(problem, box);
    this.largest = largestComponent(this.components);
    const [left, right] = spanOf(this.largest);
    this.middle = left.add(right).div(2);
    const place = ({ angle, mirrored, index }: NumberedHallway) => {
      const [u, v] = [box[2 * index], box[2 * index + 1]];
      return {
        outer: this.corner(angle, u[1].add(exitWidthOf(problem)), v[1].add(1), mirrored),
        inner: this.corner(angle, u[0], v[0], mirrored),
        kind: mirrored ? 'mirrored' : 'plain',
      };
    };
    this.hallways = drawnHallways(problem).map(place);
    this.boundary = withRidges(
      verticesFrom(this.largest, this.middle),
      hasRidges ? familiesOf(problem).map((family) => family.map((hallway) => place(hallway).inner.at)) : [],
    );
    const heights = this.hallways.map(({ outer }) => outer.at[1]);
    this.scale = WIDTH / Math.max(NARROWEST_VIEW, 1.2 * toDouble(right.sub(left)));
    this.top = Math.min(Math.max(1, ...heights), 1 + FARTHEST_CORNER) + MARGIN;
    const bottom = Math.max(Math.min(-MARGIN, ...heights), -FARTHEST_CORNER) - MARGIN;
    this.height = Math.ceil((this.top - bottom) * this.scale);
  }

  /** The area of the largest shape, rounded so that it stays a bound on G. */
  get areaText(): string {
    const area = toExact(this.largest.area);
    return this.isPoint
      ? `a shape of area at least ${decimalBelow(area)}`
      : `no shape in the box has area above ${decimalAbove(area)}`;
  }

  /** With many hallways an area's exact value would be very long, so it is rounded down. */
  get isExact(): boolean {
    return !this.isPoint || hallwayCount(this.problem) <= MAX_TREE_HALLWAYS;
  }

  /** Says so if hallways are left out of the drawing. */
  get omissionText(): string {
    const drawn = this.hallways.length;
    return drawn < hallwayCount(this.problem) ? `Only ${drawn} of the hallways are drawn.` : '';
  }

  file(note = ''): string {
    const caption = [`For ${problemWords(this.problem)}: ${this.areaText}.`, this.omissionText, note]
      .filter(Boolean)
      .join(' ');
    const area = `${this.isExact ? '' : 'at least '}${toExact(this.largest.area)}`;
    return svgFile(
      this.drawing(),
      caption,
      `${problemText(this.problem)}. The largest shape has area ${area}.`,
    );
  }

  /** The corner at which f = u and h = v. */
  private corner(angle: Triple, u: Fraction, v: Fraction, mirrored: boolean): WallPair {
    const normal = fNormal(this.problem, angle);
    const fSin = sin(normal);
    const fCos = cos(normal);
    const hSin = sin(angle);
    const hCos = cos(angle);
    const bendSin = sin(bendOf(this.problem));
    const x = toDouble(u.mul(hCos).sub(v.mul(fSin)).div(bendSin).sub(this.middle));
    const y = toDouble(u.mul(hSin).add(v.mul(fCos)).div(bendSin));
    const down = mirrored ? 1 : -1;
    return {
      at: [x, mirrored ? 1 - y : y],
      arms: [
        [-toDouble(hCos), down * toDouble(hSin)],
        [toDouble(fSin), down * toDouble(fCos)],
      ],
    };
  }

  private pixels(points: readonly PlanePoint[]): Markup {
    return pointList(points.map(([x, y]) => [WIDTH / 2 + x * this.scale, (this.top - y) * this.scale]));
  }

  /** The walls, long enough to leave the picture. */
  private walls({ at, arms }: WallPair): PlanePoint[] {
    const length = Math.hypot(...at) + (2 * WIDTH) / this.scale;
    const [first, second] = arms.map(([dx, dy]): PlanePoint => [at[0] + length * dx, at[1] + length * dy]);
    return [first, at, second];
  }

  private butterflyLines(): PlanePoint[][] {
    if (!hasButterfly(this.problem)) return [];
    return Object.values(this.problem.final).flatMap((angle) =>
      [new Fraction(0), exitWidthOf(this.problem)].map((level) => {
        const { at, arms } = this.corner(angle, level, new Fraction(0), false);
        const [dx, dy] = arms[1];
        const [start, , end] = this.walls({ at, arms: [arms[1], [-dx, -dy]] });
        return [start, end];
      }),
    );
  }

  drawing(): Drawing {
    const line = (kind: string, points: PlanePoint[]) =>
      markup`<polyline class="${kind}" points="${this.pixels(points)}"/>\n`;
    const count = this.hallways.length;
    const reach = WIDTH / this.scale;
    const floors = this.hallways.map(({ outer, inner, kind }) => {
      const points = this.pixels([...this.walls(outer), ...this.walls(inner).reverse()]);
      return markup`<polygon class="hallway ${kind}" points="${points}"/>\n`;
    });
    const largestFirst = this.components.toSorted((a, b) => b.area.compare(a.area));
    const shapes = largestFirst.slice(0, MOST_COMPONENTS).map((component) => {
      const isLargest = component === this.largest;
      const vertices = isLargest ? this.boundary.outline : verticesFrom(component, this.middle);
      const corners = thinned(vertices, TOLERANCE_PIXELS / this.scale);
      return markup`<polygon class="${isLargest ? 'sofa' : 'spare'}" points="${this.pixels(corners)}"/>\n`;
    });
    const content = markup`
<g fill-opacity="${Math.max(0.01, 0.3 / (count + 2))}">${floors}</g>
<g stroke-width="${0.4 + 2.4 / Math.sqrt(count + 2)}" stroke-opacity=".8">
${this.hallways.map(({ outer, inner, kind }) => [outer, inner].map((corner) => line(`wall ${kind}`, this.walls(corner))))}</g>
${[0, 1].map((y) =>
  line(
    'strip',
    [-reach, reach].map((x): PlanePoint => [x, y]),
  ),
)}${this.butterflyLines().map((ends) => line('butterfly', ends))}${shapes}
${this.boundary.ridges.map((corners) => line('ridge-line', corners))}`;
    return { height: this.height, content };
  }
}
