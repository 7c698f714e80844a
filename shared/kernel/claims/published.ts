/** Published figures, whose sources are in docs/records.md. A verdict depends on Gerver's alone. */
export const PUBLISHED = {
  /** Gerver's sofa has area 2.21953166… */
  gerver: '2.21953166',
  /**
   * Romik's ambidextrous sofa has area 1.64495521…, and passes every Z-shaped corridor that is long enough.
   */
  romik: '1.64495521',
  kallusRomikArea: '2.37',
  kallusRomikDegrees: '81.2',
  /** The best upper bound listed for the Z-shaped corridor. */
  kirschenman: '1.732',
} as const;
