import { type Corridor, mirroredPassageOf } from '../../kernel/corridor/corridor';
import {
  angleDifference,
  angleNear,
  compareAngles,
  degreesOf,
  type Triple,
  tripleFault,
} from '../../kernel/problem/angle';
import { hallwayCount, MAX_TREE_HALLWAYS, type Problem, problemFault } from '../../kernel/problem/problem';
import { Climber } from '../../search/climber';

/** A lemma before its angles are chosen. */
export interface Slot {
  corridor: Corridor;
  final: Problem['final'];
}

/** A choice of angles, and the largest area that a local search finds for it: probably G, and never more. */
export interface Candidate {
  problem: Problem;
  area: number;
}

/** Angles from `first` to `last` degrees. `bulge` thins the middle ones out, and `lean` shifts them. */
type Spread = Record<'first' | 'last' | 'bulge' | 'lean', number>;

const CLIMBS = 2;
/** How far a triple may be from the degrees wanted, for a right angle. */
const TOLERANCE = 0.05;

export const hallwaysPerAngle = ({ passages }: Corridor): number => passages.length;
export const mostAngles = ({ corridor }: Slot): number => MAX_TREE_HALLWAYS / hallwaysPerAngle(corridor);

/** The angles of a corridor's upright hallways lie between these degrees. A tree can have no others. */
function uprightRange({ bend }: Corridor): { from: number; to: number } {
  return { from: Math.max(0, degreesOf(bend) - 90), to: Math.min(90, degreesOf(bend)) };
}

/** Distances in degrees are chosen for a right angle, and shrink with that range by this factor. */
export const bendShare = (corridor: Corridor): number =>
  (uprightRange(corridor).to - uprightRange(corridor).from) / 90;

const isTop = ({ corridor, final }: Slot): boolean => compareAngles(final.max, corridor.bend) === 0;

/** bend − angle, if a triple can hold it. */
function partnerOf(angle: Triple, bend: Triple): Triple | undefined {
  const [sine, cosine, hypotenuse] = angleDifference(bend, angle).map(Number);
  return tripleFault([sine, cosine, hypotenuse]) ? undefined : [sine, cosine, hypotenuse];
}

/** Each passage gets the hallways that a sofa has met by the same final angles. */
export function problemOf({ corridor, final }: Slot, angles: Triple[]): Problem {
  const mirrored = mirroredPassageOf(corridor);
  const mirroredAngles = mirrored ? angles.map(mirrored.metAt).sort(compareAngles) : [];
  return { angles, mirroredAngles, final, ...corridor.corner };
}

function evenSpread({ corridor, final }: Slot, count: number): Spread {
  const { from, to } = uprightRange(corridor);
  const spacing = (Math.min(to, degreesOf(final.max)) - from) / (count + 1);
  const last = Math.min(count * spacing, degreesOf(final.min) - from);
  return { first: from + Math.min(spacing, last / count), last: from + last, bulge: 0, lean: 0 };
}

function anglesOf(slot: Slot, count: number, { first, last, bulge, lean }: Spread): Triple[] | undefined {
  const { corridor, final } = slot;
  const share = bendShare(corridor);
  const degrees = Array.from({ length: count }, (_, index) => {
    const place = count === 1 ? 0 : (2 * index) / (count - 1) - 1;
    return (first + last) / 2 + (place * (last - first)) / 2 + (1 - place * place) * (bulge * place + lean);
  });
  const { from } = uprightRange(corridor);
  const isApart = (angle: number, index: number) => angle > (degrees[index - 1] ?? from) + 0.15 * share;
  if (!degrees.every((angle, index) => isApart(angle, index) && angle < from + 89.8 * share))
    return undefined;
  const angles = degrees.map((angle) => angleNear(angle, TOLERANCE * share));
  if (!isTop(slot)) return angles.map((angle) => (compareAngles(angle, final.min) > 0 ? final.min : angle));
  // Exact partners let the search skip mirror images. The middle one of an odd count has none.
  return angles.map((angle, index) =>
    2 * index >= count ? (partnerOf(angles[count - 1 - index], corridor.bend) ?? angle) : angle,
  );
}

function candidateOf(slot: Slot, count: number, spread: Spread): Candidate | undefined {
  const angles = anglesOf(slot, count, spread);
  const problem = angles && problemOf(slot, angles);
  if (!problem || problemFault(problem)) return undefined;
  return { problem, area: new Climber(problem).summits(CLIMBS)[0].area };
}

export function evenCandidate(slot: Slot, count: number): Candidate {
  return candidateOf(slot, count, evenSpread(slot, count)) as Candidate;
}

/** Lowers G for this many angles by a pattern search on their spread. */
export function tunedCandidate(slot: Slot, count: number): Candidate {
  const directions: Partial<Spread>[] = isTop(slot)
    ? [{ first: 1, last: -1 }, { bulge: 2 }]
    : [{ first: 1 }, { last: 1 }, { bulge: 2 }, { lean: 1 }];
  let spread = evenSpread(slot, count);
  let best = evenCandidate(slot, count);
  const moveIfBetter = (direction: Partial<Spread>, stride: number): boolean => {
    const moved = { ...spread };
    for (const key of Object.keys(direction) as (keyof Spread)[])
      moved[key] += stride * (direction[key] ?? 0);
    const candidate = candidateOf(slot, count, moved);
    if (!candidate || candidate.area > best.area - 1e-6) return false;
    [spread, best] = [moved, candidate];
    return true;
  };
  for (
    let stride = (spread.first - uprightRange(slot.corridor).from) / 2;
    stride > 0.2 * bendShare(slot.corridor);
  ) {
    const moves = directions.filter(
      (direction) => moveIfBetter(direction, stride) || moveIfBetter(direction, -stride),
    );
    if (moves.length === 0) stride /= 2;
  }
  return best;
}

/** The fewest evenly spread angles that bring G below `area`, if that is at most `limit`. */
export function fewestEvenAngles(slot: Slot, area: number, limit = mostAngles(slot)): number | undefined {
  const reaches = (count: number) => evenCandidate(slot, count).area < area;
  let [tooFew, enough] = [0, 1];
  while (!reaches(enough)) {
    if (enough >= limit) return undefined;
    [tooFew, enough] = [enough, Math.min(2 * enough, limit)];
  }
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (reaches(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

/**
 * The problem with one more angle in its widest gap, for the same final angles; undefined if there is no
 * room.
 */
export function withAnotherAngle({ angles, final }: Problem, corridor: Corridor): Problem | undefined {
  const degrees = [uprightRange(corridor).from, ...angles.map(degreesOf)];
  const gaps = angles.map((_, index) => degrees[index + 1] - degrees[index]);
  const widest = gaps.indexOf(Math.max(...gaps));
  const added = angleNear(degrees[widest] + gaps[widest] / 2, TOLERANCE * bendShare(corridor));
  const stronger = problemOf({ corridor, final }, angles.toSpliced(widest, 0, added));
  return hallwayCount(stronger) > MAX_TREE_HALLWAYS || problemFault(stronger) ? undefined : stronger;
}
