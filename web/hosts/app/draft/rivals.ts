import type { Model } from "../../../contract/analysis/types.js";
import { families, familyNamed } from "../../../contract/families.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { draftOf, outcomeColumn } from "./columns.js";
import { withFamily } from "./edits.js";

/** The model in every family that suits its outcome and, unless that is a count, with each of its links. */
export function rivals(model: Model, table: TableSummary): Model[] {
  const family = familyNamed(model.family);
  const plain = { ...model, label: undefined, start: undefined, coefficients: undefined, heldOut: undefined };
  if (family.outcome !== "count") {
    // One trial a row shows no spread beyond the binomial's.
    const hasTrials = model.trials !== undefined || draftOf(model, table)?.paired;
    const others = families.filter(
      (other) => hasTrials && other !== family && other.outcome === family.outcome,
    );
    return [
      ...family.links.map((link) => ({ ...plain, link })),
      ...others.map(({ name }) => withFamily(plain, name, table)),
    ];
  }
  const column = outcomeColumn(model, table);
  const hasZeros = column?.type === "number" ? column.zeros > 0 : family.lowest === 0;
  return families
    .filter((other) => other.outcome === "count")
    .filter((other) => (hasZeros ? other.lowest === 0 : !other.parts.includes("zero")))
    .map(({ name }) => withFamily(plain, name, table));
}
