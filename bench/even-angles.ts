/** In degrees, strictly between 0 and 90. */
export const evenAngles = (count: number): number[] =>
  Array.from({ length: count }, (_, index) => (90 * (index + 1)) / (count + 1));
