// The constants of docs/certificate.md, which writers and the verifier share.

export const MAGIC = 'SOFACERT';
export const VERSIONS = [1, 2, 3, 4] as const;
export type Version = (typeof VERSIONS)[number];
export const LATEST_VERSION = 4;
export const DIGEST_BYTES = 32;
export const MAX_HEADER_BYTES: Record<Version, number> = { 1: 2 ** 22, 2: 2 ** 24, 3: 2 ** 24, 4: 2 ** 24 };
export const MAX_PIECE_BYTES = 2 ** 24;
export const MAX_LEMMAS = 256;
export const MAX_DEPTH = 8192;
/** How many boxes may wait for a later piece. */
export const MAX_OPEN_BOXES = 2 ** 21;

/** Every number in a tree is a whole multiple of 2^-GRID_BITS. */
export const GRID_BITS = 40;
/** Root boxes are rounded outward to multiples of 2^-ROOT_BITS. */
export const ROOT_BITS = 10;

/** A split lies a whole number of these parts along its interval. */
export const SPLIT_PARTS = 256;

export const NodeTag = { open: 0, split: 1, leaf: 2 } as const;
