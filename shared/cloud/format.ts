import type { Corridor } from '../kernel/corridor/corridor';
import { quote } from '../kernel/quote';

/** The version of an execution's input and output, and the first of every stored format. */
export const FORMAT_VERSION = 1;

/** The newest version of each stored format. This release reads it and all before it. */
export const NEWEST = { input: 3, item: 4, object: 2, message: 3 } as const;

/**
 * The versions that are written. An earlier release would take a corridor that it does not know for one that
 * it does, so it must refuse that input, and that run's item. All else of a run is reached only through its
 * item.
 */
export const WRITTEN = {
  plain: { input: FORMAT_VERSION, item: 2 },
  withWidths: { input: 2, item: 3 },
  sharp: { input: 3, item: 4 },
} as const;

/** The oldest that have all these corridors. */
export function versionsFor(corridors: Corridor[]): { input: number; item: number } {
  if (corridors.some(({ kind }) => kind === 'sharpBend')) return WRITTEN.sharp;
  return corridors.some(({ hasWidths }) => hasWidths) ? WRITTEN.withWidths : WRITTEN.plain;
}

/** @throws Error if this release cannot read that version of `what`. */
export function checkVersion(version: unknown, what: string, newest: number): void {
  if (Number.isInteger(version) && Number(version) >= FORMAT_VERSION && Number(version) <= newest) return;
  throw new Error(
    `${what} has format version ${quote(version)}, and this release reads up to version ${newest}; upgrade moving-sofa-prover`,
  );
}
