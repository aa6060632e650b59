import type { Model } from "../analysis/types.js";
import type { Edit } from "../edits/types.js";
import type { FamilyName } from "../families.js";

/** docs/findings.md defines each. `term` is for columns that the model leaves out, and for given coefficients. */
export type FindingKind =
  | "shape"
  | "interaction"
  | "link"
  | "offset"
  | "nominal"
  | "dispersion"
  | "zero"
  | "family"
  | "cluster"
  | "slope"
  | "between"
  | "effects"
  | "serial"
  | "spatial"
  | "term";

/** The rows of one level or band of a column. Figures are in the units of the table's `measure`. */
export interface ActualExpectedBin {
  /** A level's name, or a band such as "20–35". */
  label: string;
  /** The mean of a numeric column over the bin; `null` for a level. */
  x: number | null;
  /** The level or band of the second column, if there is one. */
  group: string | null;
  rows: number;
  observed: number;
  /** A 95% interval around `observed`, with the variance that the model gives; for a spread, with the rows' own. */
  lower: number;
  upper: number;
  expected: number;
  /** What a finding's remedy expects. */
  remedy: number | null;
}

/** The `measure` of a table that shows the spread, whose intervals are made otherwise. */
export const SPREAD_MEASURE = "Variance, as a multiple of the model's";

/** Observed against expected outcomes along a column. */
export interface ActualExpected {
  /** `null`: along the model's own predictions. */
  column: string | null;
  /** A second column, whose levels or bands split the rows. */
  by: string | null;
  /** What the figures are, for an axis: "Mean claims per unit of exposure". */
  measure: string;
  bins: ActualExpectedBin[];
}

/** The correlation of residuals, by how far apart they are in time or space. */
export interface Correlogram {
  /** What the gaps are, for an axis: "Distance (km)". */
  along: string;
  /** `lower` to `upper` is where the correlation would lie 95% of the time, if the model were right. */
  bins: { gap: number; pairs: number; correlation: number; lower: number; upper: number }[];
}

/** Each place's residual, in standard deviations. A place's own random effect counts as part of it. */
export interface ResidualMap {
  /** East, then north. */
  columns: [string, string];
  /** They are longitude and latitude. */
  isOnGlobe: boolean;
  /** How many places there are. Of very many, `places` is an even sample. */
  count: number;
  places: { east: number; north: number; residual: number }[];
}

/** One way in which a larger model fits better. */
export interface Finding {
  /** The same for this fault in any model of the table: `shape:age`, `family:negbin`. */
  id: string;
  kind: FindingKind;
  columns: string[];
  /** Only where `kind` is `family`. */
  family?: FamilyName;
  /** Allows for all that was tried. `null` for a swap of families that adds no parameter. */
  pValue: number | null;
  /** How much the remedy lowers AIC and BIC; `null` where nothing was fitted. */
  aicGain: number | null;
  bicGain: number | null;
  /** The median over rows of the relative change that the remedy makes to the prediction, or to its spread. */
  shift: number | null;
  /** What is wrong, and how much it matters. */
  message: string;
  /** Its remedy is not worth its parameters. */
  minor: boolean;
  /** Its remedy would change the predictions or an effect enough to notice. Also true where none was fitted. */
  matters: boolean;
  /** Extra spread alone could give it, so the family is to be mended first. */
  restsOnSpread?: true;
  /** A whole model that has been fitted to these rows. */
  remedy: Model | null;
  /** The changes that turn the model into the remedy. */
  edits: Edit[];
  /** The remedy in a few words, for a button: "Use a spline of age". */
  action: string | null;
  evidence: ActualExpected | null;
  /** Where `kind` is `serial` or `spatial`. */
  correlogram?: Correlogram;
  /** Where `kind` is `spatial`. */
  map?: ResidualMap;
}

/** The natural extensions of a model, tried one at a time. */
export interface Checks {
  /** Of the checks of terms and family together; `null` when there was nothing to try. */
  pValue: number | null;
  tried: number;
  /** The kinds of check that gave a p-value, apart from those of left-out columns. */
  kindsTested: FindingKind[];
  /** Of the checks of groups, time and space together; `null` when none ran. */
  dependencePValue: number | null;
  /** In the order to mend them. */
  findings: Finding[];
  /** Columns that the model does not use and that would improve it. They never enter the verdict. */
  leftOut: Finding[];
  /** What was not tried, and why. */
  skipped: { kind: FindingKind; count: number; message: string }[];
}
