export { MOTION_FLAG_KEYS, MOTION_FLAGS, type MotionFlags } from './flags';
export { type Reading, readingsOf } from './readings';
export type { MotionRow, MotionTable, StatedCorridor } from './table';
