// Finds proofs made of steps (docs/search.md). Each folder uses only those above it:
//
//   program   Maximises a concave quadratic under linear conditions
//   leaf      Builds one leaf from the facts that are known
//   shape     Finds the best shape in floating point
//   ladder    Chooses the facts for a bound on G
//   ridge     Chooses the facts for a ridge lemma

export type { Climb, LadderEnd } from './ladder/fact-book';
export { climbLadder } from './ladder/ladder';
export { lemmaOfRung, type Rung, type TriedRung, tryRung } from './ladder/rung';
export { isHopeless, SmoothAreas } from './ridge/best-shape';
export { climbRidgeLadder } from './ridge/ladder';
export { type RidgeRung, tryRidgeRung } from './ridge/rung';
export { bestShapeOf, coarseBestShapeOf } from './shape/best-shape';
