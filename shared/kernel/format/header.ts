import type { Exact } from '../exact/rational';
import { isObtuse, type Triple } from '../problem/angle';
import { bendOf, type Problem, type Way } from '../problem/problem';
import type { Version } from './constants';

/**
 * G ≤ bound for one problem. A ridge lemma bounds only the shapes that fit every angle in between, and so not
 * G.
 */
export interface Lemma {
  problem: Problem;
  /** What its pieces hold: trees with one of two kinds of leaf, or steps. */
  method: 'fast' | 'paper' | 'second-order' | 'ridge';
  /** The area that fixed the root box; at most `bound`. */
  floor: Exact;
  bound: Exact;
}

export const NAMED_CORRIDORS = ['z'] as const;

/**
 * The stored form of a corridor, which `corridorOf` reads. Checkpoints and the ids of jobs depend on its
 * keys.
 */
export interface Course {
  ambidextrous: boolean;
  corridor?: (typeof NAMED_CORRIDORS)[number];
  bend?: Triple;
  /** The claim is about exactly this bend, for which the triple `bend` stands in the lemmas and the sofa. */
  bendDegrees?: Exact;
  /** Of the first arm, in the user's unit; 1 if absent. */
  entryWidth?: Exact;
  /** Of the second arm of one corner; that of the first if absent. */
  exitWidth?: Exact;
  /** The claim is only about the motions of this way. */
  way?: Way;
}

/** Encloses the largest scale at which one polygon gets through a corridor (docs/fit-proof.md). */
export interface FitClaim extends Omit<Course, 'way'> {
  kind: 'fit';
  /** The vertices in order, as in "0 0,2 0,2 0.5". */
  outline: string;
  scaleAtLeast: Exact;
  scaleAtMost: Exact;
  /** The corridor is the mirror image of the usual one. */
  mirrored?: true;
}

/** What the lemmas, and the sofa if there is one, prove together. */
export type Claim =
  | { kind: 'bound' }
  | ({ kind: 'area'; area: Exact } & Course)
  | { kind: 'rotation'; degrees: Exact; area: Exact }
  | ({ kind: 'at-least'; atLeast: Exact } & Course)
  | ({ kind: 'enclosure'; atLeast: Exact; area: Exact } & Course)
  | FitClaim;

/** A claim whose lemmas must cover final angles. */
export type CoverClaim = Extract<Claim, { area: Exact }>;
/** A claim whose certificate ends with a sofa. */
export type SofaClaim = Extract<Claim, { atLeast: Exact }>;

/** The bounds on G at one moment of a search. They are for pictures, not proofs. */
export interface Sample {
  seconds: number;
  upper: number;
  lower: number;
}

/** How a lemma was found. The verifier believes none of it. */
export interface LemmaNotes {
  witness: Exact[];
  seconds: number;
  history: Sample[];
}

export interface Header {
  claim: Claim;
  lemmas: (Lemma & { notes?: LemmaNotes })[];
}

/** What one run of pieces in a file proves. */
export type Section = Lemma | SofaClaim | FitClaim;

/** The sections of a file in order, without their notes. */
export function sectionsOf({ claim, lemmas }: Header): Section[] {
  const sections = lemmas.map(({ problem, method, floor, bound }) => ({ problem, method, floor, bound }));
  return 'atLeast' in claim || claim.kind === 'fit' ? [...sections, claim] : sections;
}

/** Whether a lemma's pieces are steps, and not trees. */
export const hasSteps = ({ method }: Pick<Lemma, 'method'>): boolean =>
  method === 'second-order' || method === 'ridge';

/** The oldest version of the format that has all that the header uses. */
export function leastVersionOf({ claim, lemmas }: Header): Version {
  if (claim.kind === 'fit') return 4;
  if ('ambidextrous' in claim && (claim.entryWidth || claim.exitWidth || isObtuse(bendOf(claim)))) return 4;
  if (lemmas.some(({ problem }) => problem.exitWidth || isObtuse(bendOf(problem)))) return 4;
  if ('bendDegrees' in claim && claim.bendDegrees) return 3;
  if (lemmas.some(({ method }) => method === 'ridge')) return 3;
  if (claim.kind === 'at-least' || claim.kind === 'enclosure') return 2;
  if (claim.kind === 'area' && (claim.corridor || claim.bend)) return 2;
  return lemmas.some((lemma) => hasSteps(lemma) || lemma.problem.bend) ? 2 : 1;
}
