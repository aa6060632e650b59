// The units over which errors are robust, and among which one may be influential.
import { QerdfError } from "../../base/errors.js";
import { FEW_CLUSTERS } from "../../base/thresholds/effects.js";
import { counted } from "../../base/wording.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Fit, Note } from "../../contract/result/types.js";
import { clustersOf } from "../design/clusters.js";
import { nameLines } from "../design/frame.js";
import type { PreparedModel } from "../design/types.js";
import type { Units } from "../engine/effects-types.js";
import type { EstimatesRequest } from "../engine/estimates.js";

export type ErrorSettings = Pick<Analysis, "errors" | "cluster">;

export interface NamedUnits extends Units {
  /** Completes "Without ...". */
  nameOf(unit: number): string;
}

function rowsAsUnits({ problem, frame }: PreparedModel): NamedUnits {
  const count = problem.frequency?.reduce((sum, cases) => sum + cases, 0) ?? frame.size;
  return { count, nameOf: (row) => nameLines(frame.table, [frame.rows[row]]) };
}

/** As in the bootstrap, a row whose cluster is missing is a cluster of its own. */
function clustersAsUnits({ frame }: PreparedModel, cluster: string): NamedUnits {
  const { codes, levels, label } = clustersOf(frame.afresh(), cluster);
  let count = levels.length;
  const all = codes.map((code) => (code < 0 ? count++ : code));
  const nameOf = (unit: number) =>
    unit < levels.length
      ? `${label} ${levels[unit]}`
      : nameLines(frame.table, [frame.rows[all.indexOf(unit)]]);
  return { codes: all, count, nameOf };
}

/** The rows; and the clusters, or else the groups of the first random term that has independent ones. */
export function influenceUnits(model: PreparedModel, { cluster }: ErrorSettings): NamedUnits[] {
  if (cluster !== undefined) return [rowsAsUnits(model), clustersAsUnits(model, cluster)];
  const t = model.problem.random?.findIndex(({ positions }) => !positions) ?? -1;
  const [design, names] = [model.problem.random?.[t], model.random?.[t]];
  if (!design || !names) return [rowsAsUnits(model)];
  const nameOf = (unit: number) => `${names.group} ${names.levels[unit]}`;
  return [rowsAsUnits(model), { codes: design.codes, count: design.groups, nameOf }];
}

export const unnamed = ({ codes, count }: Units): Units => ({ codes, count });

function unitsOfErrors(model: PreparedModel, { errors, cluster }: ErrorSettings): Units | undefined {
  if (errors !== "robust" || model.problem.random) return undefined;
  return unnamed(cluster === undefined ? rowsAsUnits(model) : clustersAsUnits(model, cluster));
}

/** For the calibration of rows that were not fitted. One cluster, such as a site held out, keeps the model's errors. */
export function calibrationUnits(model: PreparedModel, settings: ErrorSettings): Units | undefined {
  const units = model.problem.source === "fitted" ? undefined : unitsOfErrors(model, settings);
  return units && units.count > 1 ? units : undefined;
}

/** None where the model's own errors stand. Throws a QerdfError for a single cluster. */
export function robustUnits(model: PreparedModel, settings: ErrorSettings): Units | undefined {
  const units = model.problem.source === "fitted" ? unitsOfErrors(model, settings) : undefined;
  if (!units || units.count > 1) return units;
  const { cluster } = settings;
  const message = `Robust errors need two ${cluster === undefined ? "rows" : `groups of ${cluster}`} or more, and the rows fitted have one.`;
  throw new QerdfError("bad-value", message, { field: cluster === undefined ? "errors" : "cluster" });
}

/** For effects, with the errors that the analysis asks for. */
export function covarianceRequest(model: PreparedModel, settings: ErrorSettings = {}): EstimatesRequest {
  return { covariance: true, robust: robustUnits(model, settings) };
}

/** What a result says of its errors. `robust` is what `robustUnits` gave. */
export function describeErrors(
  { problem }: PreparedModel,
  { errors, cluster }: ErrorSettings,
  robust: Units | undefined,
): Pick<Fit, "errors"> & { notes: Note[] } {
  if (errors === "robust" && problem.random) {
    const message =
      "Robust errors are for models without random terms. This one keeps its own, which allow for its groups.";
    return { notes: [{ code: "errors-not-robust", message }] };
  }
  if (!robust) return { notes: [] };
  const units = counted(robust.count, cluster === undefined ? "row" : "cluster");
  const advice = cluster === undefined ? "" : ` A random term such as (1 | ${cluster}) may serve better.`;
  const message = `The robust errors rest on ${units}. With fewer than ${FEW_CLUSTERS} they tend to be too small, and the intervals too narrow.${advice}`;
  return {
    errors: { cluster: cluster ?? null, groups: robust.count },
    notes: robust.count < FEW_CLUSTERS ? [{ code: "few-clusters", message }] : [],
  };
}
