import { QerdfError } from "../../base/errors.js";
import { uniformSource } from "../../base/random.js";
import { setting } from "../../base/settings.js";
import { quoted } from "../../base/wording.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { quoteName } from "../../input/formula/format.js";
import { formulaError } from "../../input/formula/tokens.js";
import { clustersOf } from "./clusters.js";
import { conditionOf } from "./condition.js";
import type { Frame } from "./frame.js";
import { isFittedHere } from "./plan.js";
import { lookedUp } from "./values/value.js";

const PLACE = { field: "holdout" };
/** Apart from the streams of the scenarios, whose data a share may split. */
const STREAM = 0x686f6c64;

/** For each row of the analysis: 1 if it is held out, 0 if it is fitted, and NaN if a missing value leaves that open. */
export type Split = Float64Array;

function byCondition(whole: Frame, text: string): Split {
  const source = { text, ...PLACE };
  const percentage = /^\s*(\d+\.?\d*)\s*%\s*$/.exec(text)?.[1];
  if (percentage) throw formulaError(source, 0, `a random share is a number: ${Number(percentage) / 100}.`);
  return conditionOf(whole, source, " A random share is a number, such as 0.2, with no quotes.");
}

/** What is drawn: each row's cluster, or -1 where that is missing; or else the row itself. */
function unitsOf(whole: Frame, { cluster, models }: Analysis): { unitOf: Int32Array; units: number } {
  if (cluster !== undefined) {
    const { codes, levels, label } = clustersOf(whole, cluster);
    if (levels.length > 1) return { unitOf: codes, units: levels.length };
    const message = `A random holdout keeps each cluster whole, and ${label} has fewer than two.`;
    throw new QerdfError("bad-analysis", message, PLACE);
  }
  const frequency = models.find((model) => model.frequency !== undefined)?.frequency;
  if (frequency === undefined)
    return { unitOf: new Int32Array(whole.size).map((_, i) => i), units: whole.size };
  const message = `A random holdout takes whole rows. With ${quoteName(frequency)} as ${setting("frequency")}, all the cases of one kind would fall on one side, and a right model would fail. Hold out by a condition, set ${setting("cluster")}, or use one row for each case.`;
  throw new QerdfError("bad-analysis", message, PLACE);
}

/** Draws units without replacement for as long as that brings the rows held out nearer to the share. */
function atRandom(whole: Frame, analysis: Analysis, share: number): Split {
  const { unitOf, units } = unitsOf(whole, analysis);
  const sizes = new Uint32Array(units);
  for (const unit of unitOf) if (unit >= 0) sizes[unit] += 1;
  const wanted = share * sizes.reduce((sum, size) => sum + size, 0);
  const uniform = uniformSource(analysis.seed ?? 1, STREAM);
  const waiting = sizes.map((_, unit) => unit);
  const isHeld = new Uint8Array(units);
  for (let left = units, rows = 0; left > 1; left--) {
    const drawn = Math.floor(uniform() * left);
    const unit = waiting[drawn];
    if (rows > 0 && rows + sizes[unit] / 2 > wanted) break;
    waiting[drawn] = waiting[left - 1];
    isHeld[unit] = 1;
    rows += sizes[unit];
  }
  return lookedUp(unitOf, isHeld);
}

/** Which rows an analysis holds out. It depends on no model, so adding one moves no row. */
export function splitOf(whole: Frame, analysis: Analysis, holdout: string | number): Split {
  const split =
    typeof holdout === "number" ? atRandom(whole, analysis, holdout) : byCondition(whole, holdout);
  const refuse = (fault: string) =>
    new QerdfError("bad-analysis", `The holdout ${quoted(String(holdout))} ${fault}`, PLACE);
  if (!split.includes(1)) throw refuse("takes no row, so there is none to check.");
  if (analysis.models.some(isFittedHere) && !split.includes(0))
    throw refuse("takes every row, so there is none to fit.");
  return split;
}
