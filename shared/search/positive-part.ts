/** The mean of max(0, h) while h goes linearly from `start` to `end`. No step of it cancels. */
export function meanPositivePart(start: number, end: number): number {
  if (start >= 0 && end >= 0) return (start + end) / 2;
  const top = Math.max(start, end);
  return top > 0 ? (top * top) / (2 * Math.abs(start - end)) : 0;
}
