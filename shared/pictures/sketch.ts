// A picture for a lemma whose certificate records no shape, as none does for a ridge lemma.
import { fromExact } from '../kernel/exact/rational';
import type { Lemma } from '../kernel/format/header';
import { pointBox } from '../kernel/geometry/region';
import { compareAngles, type Triple } from '../kernel/problem/angle';
import { hallwayCount, isSharp, wayOf } from '../kernel/problem/problem';
import { firstLookAt } from '../theorems/jobs/first-look';
import { Scene } from './shape';
import { sharpSketch } from './sharp-sketch';
import type { Drawing } from './svg-file';
import { spread } from './thin';
import { countText } from './words';

/** Of each family. A degree apart, they give the shape of any larger number to about a pixel. */
const MOST_HALLWAYS = 90;

const someOf = (angles: Triple[]): Triple[] => spread(angles.toSorted(compareAngles), MOST_HALLWAYS);

export interface Sketch {
  drawing: Drawing;
  text: string;
  /** Absent if a sofa is drawn in place of the lemma's shape. */
  scene?: Scene;
}

/** The best shape that a short climb finds in some of a lemma's hallways. Its area bounds nothing. */
export function sketchOf({ problem, method }: Lemma): Sketch {
  if (isSharp(problem)) {
    const text = `A sketch of the best sofa found for the ${wayOf(problem)} way, among some of the hallways that it passes.`;
    return { drawing: sharpSketch(problem), text };
  }
  const few = { ...problem, angles: someOf(problem.angles), mirroredAngles: someOf(problem.mirroredAngles) };
  const scene = new Scene(few, pointBox(firstLookAt(few).witness.point.map(fromExact)), method === 'ridge');
  const all = hallwayCount(problem);
  const share = hallwayCount(few) < all ? `${hallwayCount(few)} of ` : '';
  const hallways = all > 1 ? `${countText(all)} hallways` : 'hallway';
  const text = `A sketch of the best shape, found anew from ${share}the lemma’s ${hallways}.`;
  return { drawing: scene.drawing(), text, scene };
}
