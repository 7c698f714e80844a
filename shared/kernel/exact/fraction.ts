import LibraryFraction from 'fraction.js';

// The library's CommonJS declarations give no instance type, so our own declarations would not compile with
// them.
export const Fraction: typeof LibraryFraction = LibraryFraction;
export type Fraction = InstanceType<typeof LibraryFraction>;
