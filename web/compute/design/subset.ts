import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { counted, grouped, NAMED } from "../../base/wording.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Table } from "../../input/table/types.js";
import { conditionOf } from "./condition.js";
import { Frame, nameLines } from "./frame.js";
import type { Selection } from "./rows.js";

/** The rows that an analysis is about. Knots, centres, group means and a holdout come from these alone. */
export function subsetOf(table: Table, { subset: text }: Pick<Analysis, "subset">): Selection {
  const whole = Frame.whole(table);
  if (!text?.trim()) return { frame: whole, notes: [] };
  const truth = conditionOf(whole.afresh(), { text, field: "subset" });
  const rows = whole.rows.filter((row) => truth[row] === 1);
  const subject = `The ${setting("subset")} ${text.trim()}`;
  if (rows.length === 0)
    throw new QerdfError("bad-analysis", `${subject} keeps no row.`, { field: "subset" });
  const open = whole.rows.filter((row) => Number.isNaN(truth[row]));
  const lines = nameLines(table, [...open.subarray(0, NAMED)], open.length);
  const lacking = ` Of those left out, ${grouped(open.length)} ${open.length === 1 ? "lacks" : "lack"} a value that it needs (${lines}).`;
  const share = rows.length < whole.size ? `${grouped(rows.length)} of` : "all";
  const message = `${subject} keeps ${share} ${counted(whole.size, "row")}.${open.length > 0 ? lacking : ""}`;
  return { frame: new Frame(table, rows, { pool: "own" }), notes: [{ code: "subset", message }] };
}
