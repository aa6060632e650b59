import { MOST_LEFT_OUT_COLUMNS } from "../../base/thresholds/left-out.js";
import { listed } from "../../base/wording.js";
import { mayNameGroups } from "../../input/table/roles.js";
import type { Column } from "../../input/table/types.js";
import { clusterColumns } from "../design/clusters.js";
import type { Frame } from "../design/frame.js";
import type { Subject } from "./subject.js";
import type { Skip } from "./types.js";

function isComplete(frame: Frame, column: Column): boolean {
  if (column.missing === 0) return true;
  return column.type === "number"
    ? !frame.values(column).includes(Number.NaN)
    : !frame.codes(column).includes(-1);
}

/** The file's columns that the model does not use, and that a model of the same rows could. */
export function unusedColumns(
  { frame, checked }: Subject,
  skip: (skipped: Skip) => void = () => {},
): Column[] {
  const { cluster } = checked.analysis;
  const clustering = cluster === undefined ? [] : clusterColumns(frame.table, cluster);
  const unused = frame.table.columns.filter(
    (column) =>
      !checked.prepared.plan.columns.has(column) &&
      !clustering.includes(column) &&
      (column.type === "number" || !column.fault || mayNameGroups(column)),
  );
  const complete = unused.filter((column) => isComplete(frame, column));
  const gappy = unused.filter((column) => !complete.includes(column)).map(({ name }) => name);
  skip({ count: gappy.length, message: `Not tried, for missing values: the left-out ${listed(gappy)}.` });
  const beyond = complete.slice(MOST_LEFT_OUT_COLUMNS).map(({ name }) => name);
  skip({
    count: beyond.length,
    message: `Only the first ${MOST_LEFT_OUT_COLUMNS} left-out columns were tried, and not ${listed(beyond)}.`,
  });
  return complete.slice(0, MOST_LEFT_OUT_COLUMNS);
}
