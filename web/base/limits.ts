/** The largest input that qerdf accepts. docs/formats.md lists these for users. */
export const LIMITS = {
  /** Also the unpacked size of a compressed file. */
  fileBytes: 1_000_000_000,
  lineBytes: 16_000_000,
  rows: 10_000_000,
  columns: 20_000,
  /** Rows times columns of a table. */
  tableCells: 300_000_000,
  designColumns: 1_000,
  /** Rows times terms: a factor stores one cell per row, whatever its number of levels. */
  designCells: 100_000_000,
  /** The columns of all of a model's random terms. */
  randomEffects: 12,
  /** Of one `spatial()` term. Their cost grows faster than their number. */
  places: 10_000,
  count: 1e12,
  totalFrequency: 1e12,
  categories: 200,
  formulaLength: 50_000,
  formulaNesting: 50,
  models: 24,
  replicates: 20_000,
  curvePoints: 2_000,
} as const;
