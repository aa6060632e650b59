import { QerdfError } from "../../base/errors.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { quoteName } from "../../input/formula/format.js";
import type { Column, Table } from "../../input/table/types.js";
import { columnNamed, Frame, findColumn } from "./frame.js";
import { combined, type Groups, groupsOfColumn } from "./values/groups.js";

export interface Clusters extends Groups {
  columns: Column[];
  /** As it stands after the bar of a random term: `site:plot`. */
  label: string;
}

/** The names that a `cluster` joins, unless it is itself a column's name. */
export function clusterNames(cluster: string): string[] {
  const parts = cluster.match(/(?:`[^`]*`|[^:])+/g);
  return parts?.map((part) => part.trim().replace(/^`(.*)`$/, "$1")) ?? [cluster];
}

/** The columns that an analysis's `cluster` names: one, or several as in `site:plot`. */
export function clusterColumns(table: Table, cluster: string): Column[] {
  const names = columnNamed(table, cluster) ? [cluster] : clusterNames(cluster);
  return [...new Set(names.map((name) => findColumn(table, name, { field: "cluster" })))];
}

/** The groups of an analysis's `cluster`. A row that lacks any of its columns has none. */
export function clustersOf(frame: Frame, cluster: string): Clusters {
  return frame.once(`clusters ${cluster}`, () => {
    const columns = clusterColumns(frame.table, cluster);
    const groups = columns.map((column) => groupsOfColumn(frame, column)).reduce(combined);
    return { ...groups, columns, label: columns.map(({ name }) => quoteName(name)).join(":") };
  });
}

/** The cluster of each of these rows, if the analysis has a bootstrap that resamples clusters. -1: it is alone. */
export function bootstrapClusters(
  table: Table,
  rows: Uint32Array,
  { cluster, bootstrap }: Analysis,
): Int32Array | undefined {
  if (cluster === undefined) return undefined;
  const [column] = clusterColumns(table, cluster);
  if (!bootstrap || rows.length === 0) return undefined;
  const { codes, levels, label } = clustersOf(new Frame(table, rows), cluster);
  if (levels.length >= 2) return codes;
  const message = `${label} has ${levels.length === 0 ? "no value" : "one value"} in the rows used, so the bootstrap has no clusters to choose among.`;
  throw new QerdfError("bad-value", message, { field: "cluster", column: column.name });
}
