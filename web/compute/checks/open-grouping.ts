// Only the user knows whether the values of a column that the model leaves out mark rows that belong together.
import type { Checks, Finding } from "../../contract/result/checks.js";

const gainOf = ({ bicGain }: Finding) => bicGain ?? -Infinity;

/** The left-out columns that would be worth their parameter as a grouping, the worthiest first. */
export function leftOutGroupings({ leftOut }: Checks): Finding[] {
  return leftOut.filter((finding) => finding.kind === "cluster" && gainOf(finding) > 0);
}

/** The grouping to ask about before anything is mended: one that gains more than any finding. */
export function openGrouping(checks: Checks): Finding | null {
  const [grouping] = leftOutGroupings(checks);
  return grouping && checks.findings.every((finding) => gainOf(finding) < gainOf(grouping)) ? grouping : null;
}
