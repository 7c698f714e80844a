// Remakes docs/images, from the project's root: npm run figures. FIGURES=fit,ways remakes only those.
// It leaves bends.svg and bends-and-widths.svg, from the sweeps in docs/records.md, and cloud-report.png.
import { createReadStream, writeFileSync } from 'node:fs';
import { type ValidVerdict, verifyCertificate } from '../shared/kernel';
import { fromExact } from '../shared/kernel/exact/rational';
import { pointBox } from '../shared/kernel/geometry/region';
import { angleNear, RIGHT_ANGLE, type Triple } from '../shared/kernel/problem/angle';
import type { Problem } from '../shared/kernel/problem/problem';
import { certificatePicture } from '../shared/pictures/picture';
import { Scene } from '../shared/pictures/shape';
import { firstLookAt } from '../shared/theorems/jobs/first-look';
import { bestShape } from './best-shape';
import { certificateFigure } from './certificate';
import { fitFigure } from './fit';
import { chainFigure, chordFigure, factsFigure, ridgeFigure } from './leaves';
import { butterflyFigure, hallwayFigure, placingFigure, shapeFigure } from './problems';
import { overhangFigure, sofasOfBothWays, twoWaysFigure, viewsFigure } from './sharp-corners';
import { waysFigure } from './ways';
import { widthsFigure } from './widths';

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

async function record(name: string): Promise<ValidVerdict> {
  const verdict = await verifyCertificate(createReadStream(`records/${name}.sofa`));
  if (!verdict.valid) throw new Error(`records/${name}.sofa: ${verdict.reason}`);
  return verdict;
}

function sofaPicture(verdict: ValidVerdict): string {
  const picture = certificatePicture(verdict, 'svg');
  if (!picture) throw new Error(`nothing to draw for: ${verdict.statement}`);
  return picture.file;
}

function bestScene(problem: Problem): string {
  return new Scene(problem, pointBox(firstLookAt(problem).witness.point.map(fromExact))).file();
}

const once = <Value>(make: () => Value): (() => Value) => {
  let made: Value | undefined;
  return () => (made ??= make());
};

const few = once(() => bestShape(problemOf([30, 45, 60])));
const some = once(() => bestShape(evenProblem(15)));
// With this many hallways, the teeth are too small to see.
const sofa = once(() => bestShape(evenProblem(900)));
const sofaHallwayAt = (degrees: number) => sofa().hallways[10 * degrees - 1];
const sharpSofas = once(sofasOfBothWays);

const FIGURES: Record<string, () => string | Promise<string>> = {
  hallway: () => hallwayFigure(sofa(), sofaHallwayAt(30)),
  placing: placingFigure,
  shape: () => shapeFigure(few()),
  butterfly: () =>
    butterflyFigure({ ...problemOf([20, 40, 55]), final: { min: angleOf(60), max: angleOf(75) } }),
  chord: () => chordFigure(few()),
  chain: () => chainFigure(some()),
  ridge: () => ridgeFigure(sofa(), [10, 20, 30, 40, 50, 60, 70, 80].map(sofaHallwayAt)),
  facts: () => factsFigure(some()),
  certificate: async () => certificateFigure((await record('one-corner-upper')).header),
  ambidextrous: () => bestScene({ ...evenProblem(6), mirroredAngles: evenProblem(6).angles }),
  widths: widthsFigure,
  'z-corridor': async () => sofaPicture(await record('z-lower')),
  fit: fitFigure,
  ways: waysFigure,
  'two-ways': () => twoWaysFigure(sharpSofas()),
  overhang: () => overhangFigure(sharpSofas()),
  views: () => viewsFigure(sharpSofas()),
};

async function main(names: string[]): Promise<void> {
  for (const name of names.length > 0 ? names : Object.keys(FIGURES)) {
    if (!Object.hasOwn(FIGURES, name)) throw new Error(`no figure is called "${name}"`);
    writeFileSync(`docs/images/${name}.svg`, await FIGURES[name]());
  }
}

void main(process.env.FIGURES?.split(',') ?? []);
