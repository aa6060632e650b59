import { QerdfError } from "../../base/errors.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { quoteName } from "../../input/formula/format.js";
import type { Table } from "../../input/table/types.js";
import { Frame, findColumn } from "./frame.js";
import { groupsOfColumn } from "./random-groups.js";

/** The cluster of each of these rows, if the analysis has a bootstrap that resamples clusters. -1: it is alone. */
export function bootstrapClusters(
  table: Table,
  rows: Uint32Array,
  { cluster, bootstrap }: Analysis,
): Int32Array | undefined {
  if (cluster === undefined) return undefined;
  const column = findColumn(table, cluster, { field: "cluster" });
  if (!bootstrap || rows.length === 0) return undefined;
  const { codes, levels } = groupsOfColumn(new Frame(table, rows), column);
  if (levels.length >= 2) return codes;
  const message = `${quoteName(column.name)} has ${levels.length === 0 ? "no value" : "one value"} in the rows used, so the bootstrap has no clusters to choose among.`;
  throw new QerdfError("bad-value", message, { field: "cluster", column: column.name });
}
