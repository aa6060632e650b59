import { QerdfError } from "../../base/errors.js";
import type { Residuals } from "../../contract/result/types.js";
import type { TextColumn } from "../../input/table/types.js";
import { Frame, findColumn } from "../design/frame.js";
import { byName } from "../design/values/groups.js";
import { compareLevels } from "../design/values/levels.js";
import { lookedUp } from "../design/values/value.js";
import { type Axis, columnAxis, type MostBins } from "./axes.js";
import type { UsedRows } from "./notes.js";
import { toSeries } from "./series.js";

/** A column that residuals and ordered curves are set against, on the rows used. */
export interface AgainstColumn {
  column: string;
  /** What to sort by; NaN where the cell is missing. */
  keys: Float64Array;
  values(): Residuals["against"][number]["values"];
  axis(most?: MostBins): Axis;
}

function ofText(frame: Frame, column: TextColumn): Omit<AgainstColumn, "axis"> {
  const { codes, levels } = byName(frame.codes(column), column.levels, compareLevels);
  return {
    column: column.name,
    keys: lookedUp(codes, [...levels.keys()]),
    values: () => Array.from(codes, (code) => levels[code] ?? null),
  };
}

export function againstColumns({ table, rows }: UsedRows, names: string[]): AgainstColumn[] {
  const frame = new Frame(table, rows);
  return names.map((name, index) => {
    const place = { field: `against.${index}`, column: name };
    const column = findColumn(table, name, place);
    if (column.type === "text" && column.fault) throw new QerdfError("bad-value", column.fault, place);
    const axis = (most?: MostBins) => columnAxis(frame, column, most);
    if (column.type === "text") return { ...ofText(frame, column), axis };
    const keys = frame.values(column);
    return { column: column.name, keys, values: () => toSeries(keys), axis };
  });
}
