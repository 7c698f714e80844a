// A picture for a lemma at a bend above 90°. A scene cannot show an overhang, so a sofa stands in.

import { corridorOf } from '../kernel/corridor/corridor';
import { radiansOf } from '../kernel/problem/angle';
import { bendOf, type Problem, wayOf } from '../kernel/problem/problem';
import { sofaOf } from '../search/sofa';
import { outlineOf } from './boundary';
import { markup, pointList } from './markup';
import { boxOf, type PlanePoint } from './polygon';
import { type Drawing, WIDTH } from './svg-file';
import { spread, thinned } from './thin';
import { armsOf, placed, pointAcross, stanceOf } from './turn';

/** They give the best sofa to about a pixel. */
const STEPS = 96;
const DRAWN_HALLWAYS = 9;
const TOLERANCE_PIXELS = 0.05;
// In widths of the corridor.
const NARROWEST_VIEW = 5;
const MARGIN = 0.7;

/** The best sofa of the problem's way in its strip, among some of the hallways that it passes. */
export function sharpSketch(problem: Problem): Drawing {
  const bend = bendOf(problem);
  const sofa = sofaOf(corridorOf({ ambidextrous: false, bend, way: wayOf(problem) }), STEPS);
  const outline = outlineOf(sofa);
  const { middle, width } = boxOf(outline);
  const view = Math.max(NARROWEST_VIEW, 1.4 * width);
  const scale = WIDTH / view;
  const pixels = (points: PlanePoint[]) =>
    pointList(points.map(([x, y]) => [WIDTH / 2 + (x - middle[0]) * scale, (1 + MARGIN - y) * scale]));
  const arms = armsOf(radiansOf(bend), [1, 1]);
  const stances = spread(sofa.turns[0].map(stanceOf), DRAWN_HALLWAYS + 2).slice(1, -1);
  const hallways = stances.map(({ t, u, v }) => {
    const at = (f: number, h: number) => placed(pointAcross(arms, v + h, u + f), [0, 0, t]);
    const [inner, outer] = [0, 1].map((level) => [at(-view, level), at(level, level), at(level, -view)]);
    return markup`<polygon class="hallway plain" fill-opacity=".03" points="${pixels([...outer, ...inner.toReversed()])}"/>
${[inner, outer].map((wall) => markup`<polyline class="wall plain" stroke-opacity=".8" points="${pixels(wall)}"/>\n`)}`;
  });
  const edges = [0, 1].map((y) => [-view, view].map((x): PlanePoint => [middle[0] + x, y]));
  return {
    height: Math.ceil((1 + 2 * MARGIN) * scale),
    content: markup`${hallways}${edges.map((ends) => markup`<polyline class="strip" points="${pixels(ends)}"/>\n`)}
<polygon class="sofa" points="${pixels(thinned(outline, TOLERANCE_PIXELS / scale))}"/>`,
  };
}
