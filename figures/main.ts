// Remakes docs/images, from the project's root: npm run figures.
// The one exception is bends.svg, which is the sweep.svg of the sweep in docs/records.md.
import { createReadStream, writeFileSync } from 'node:fs';
import { type Verdict, verifyCertificate } from '../shared/kernel';
import { fromExact } from '../shared/kernel/exact/rational';
import { pointBox } from '../shared/kernel/geometry/region';
import { angleNear, RIGHT_ANGLE, type Triple } from '../shared/kernel/problem/angle';
import type { Problem } from '../shared/kernel/problem/problem';
import { certificatePicture } from '../shared/pictures/picture';
import { Scene } from '../shared/pictures/shape';
import { firstLookAt } from '../shared/theorems/jobs/first-look';
import { bestShape } from './best-shape';
import { certificateFigure } from './certificate';
import { chainFigure, chordFigure, factsFigure, ridgeFigure } from './leaves';
import { butterflyFigure, hallwayFigure, placingFigure, shapeFigure } from './problems';
import { widthsFigure } from './widths';

type Valid = Extract<Verdict, { valid: true }>;

/** So close that a caption's area, to four places, is also that for the angles in the labels. */
const TOLERANCE_DEGREES = 1e-7;

const angleOf = (degrees: number): Triple => angleNear(degrees, TOLERANCE_DEGREES);

const problemOf = (degrees: number[]): Problem => ({
  angles: degrees.map(angleOf),
  mirroredAngles: [],
  final: { min: RIGHT_ANGLE, max: RIGHT_ANGLE },
});

/** The problem whose hallways cut the right angle into equal parts. */
const evenProblem = (parts: number): Problem =>
  problemOf(Array.from({ length: parts - 1 }, (_, index) => (90 * (index + 1)) / parts));

async function record(name: string): Promise<Valid> {
  const verdict = await verifyCertificate(createReadStream(`records/${name}.sofa`));
  if (!verdict.valid) throw new Error(`records/${name}.sofa: ${verdict.reason}`);
  return verdict;
}

function sofaPicture(verdict: Valid): string {
  const picture = certificatePicture(verdict, 'svg');
  if (!picture) throw new Error(`nothing to draw for: ${verdict.statement}`);
  return picture.file;
}

function bestScene(problem: Problem): string {
  return new Scene(problem, pointBox(firstLookAt(problem).witness.point.map(fromExact))).file();
}

async function main(): Promise<void> {
  const few = bestShape(problemOf([30, 45, 60]));
  const some = bestShape(evenProblem(15));
  // With this many hallways, the teeth are too small to see.
  const sofa = bestShape(evenProblem(900));
  const sofaHallwayAt = (degrees: number) => sofa.hallways[10 * degrees - 1];
  const figures = {
    hallway: hallwayFigure(sofa, sofaHallwayAt(30)),
    placing: placingFigure(),
    shape: shapeFigure(few),
    butterfly: butterflyFigure({ ...problemOf([20, 40, 55]), final: { min: angleOf(60), max: angleOf(75) } }),
    chord: chordFigure(few),
    chain: chainFigure(some),
    ridge: ridgeFigure(sofa, [10, 20, 30, 40, 50, 60, 70, 80].map(sofaHallwayAt)),
    facts: factsFigure(some),
    certificate: certificateFigure((await record('one-corner-upper')).header),
    ambidextrous: bestScene({ ...evenProblem(6), mirroredAngles: evenProblem(6).angles }),
    widths: widthsFigure(),
    'z-corridor': sofaPicture(await record('z-lower')),
  };
  for (const [name, file] of Object.entries(figures)) writeFileSync(`docs/images/${name}.svg`, file);
}

void main();
