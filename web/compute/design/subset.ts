import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { counted, grouped } from "../../base/wording.js";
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
  if (rows.length === 0) {
    const message = `${setting("subset")} keeps no row: ${text.trim()} holds in none.`;
    throw new QerdfError("bad-analysis", message, { field: "subset" });
  }
  const open = whole.rows.filter((row) => Number.isNaN(truth[row]));
  const lacking = ` Of those left out, ${grouped(open.length)} ${open.length === 1 ? "lacks" : "lack"} a value that it needs (${nameLines(table, open)}).`;
  const share = rows.length < whole.size ? `${grouped(rows.length)} of` : "all";
  const message = `The condition ${text.trim()} keeps ${share} ${counted(whole.size, "row")}.${open.length > 0 ? lacking : ""}`;
  return { frame: new Frame(table, rows, { pool: "own" }), notes: [{ code: "subset", message }] };
}
