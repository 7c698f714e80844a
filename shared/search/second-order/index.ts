// Finds proofs made of steps (docs/search.md). Each folder uses only those above it:
//
//   program   Maximises a concave quadratic under linear conditions
//   leaf      Builds one leaf from the facts that are known
//   shape     Finds the best shape in floating point
//   climb     What both ladders share: rungs, the book of facts, and the first anchors
//   ladder    Chooses the facts for a bound on G
//   ridge     Chooses the facts for a ridge lemma
//   sharp     The same for a bend above 90°, with leaves of its own

export type { Climb, LadderEnd } from './climb/fact-book';
export { lemmaOfRung, type TriedRung } from './climb/rung';
export { climbLadder } from './ladder/ladder';
export { type Rung, tryRung } from './ladder/rung';
export { isHopeless, SmoothAreas } from './ridge/best-shape';
export { climbRidgeLadder } from './ridge/ladder';
export { type RidgeRung, tryRidgeRung } from './ridge/rung';
export { bestShapeOf, coarseBestShapeOf } from './shape/best-shape';
export { sharpAreaOf } from './sharp/core';
export { climbSharpLadder } from './sharp/ladder';
export { coreStartOf, type SharpRung, trySharpRung } from './sharp/rung';
export { END_STEP } from './sharp/selection';
