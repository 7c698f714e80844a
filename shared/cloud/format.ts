import { quote } from '../kernel/quote';

/** The version of an execution's input and output, and the first of every stored format. */
export const FORMAT_VERSION = 1;

/** The newest version of each stored format. This release reads it and all before it. */
export const NEWEST = { item: 3, object: 2, message: 3 } as const;

/**
 * The versions that are written. An earlier release would take a corridor with widths for one without, so it
 * must refuse that input, and that run's item. All else of a run is reached only through its item.
 */
export const WRITTEN = {
  plain: { input: FORMAT_VERSION, item: 2 },
  withWidths: { input: 2, item: 3 },
} as const;

export const versionsFor = (hasWidths: boolean) => WRITTEN[hasWidths ? 'withWidths' : 'plain'];

/** @throws Error if this release cannot read that version of `what`. */
export function checkVersion(version: unknown, what: string, newest: number): void {
  if (Number.isInteger(version) && Number(version) >= FORMAT_VERSION && Number(version) <= newest) return;
  throw new Error(
    `${what} has format version ${quote(version)}, and this release reads up to version ${newest}; upgrade moving-sofa-prover`,
  );
}
