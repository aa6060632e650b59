// All that may be wrong with a model, in one ranked list. `reading.hints` and `checks.findings` are both cut from it.
//
// A new diagnosis that a larger model can test is a kind in ../checks/kinds, and arrives here as a finding. Any other
// is a `Diagnoser` in ./diagnoses with a line in `RANKING`; what it needs from the rows goes in ../results/clues.ts.
// Notes are no place for one: they say what was done with the data and the fit, and never why a model misfits.
import type { HintCode } from "../../contract/result/reading.js";
import type { UnreadModel } from "../results/model.js";
import { calibration, fittedToTheseRows } from "./diagnoses/calibration.js";
import type { Diagnoser, Diagnosis, Misfit } from "./diagnoses/diagnosis.js";
import { noZeros, spreadAndCounts } from "./diagnoses/distribution.js";
import { dataFault } from "./diagnoses/faults.js";
import { minorFindings, worthwhileFindings } from "./diagnoses/findings.js";
import { dropout, leftOutGrouping } from "./diagnoses/groups.js";
import { guesses } from "./diagnoses/guesses.js";

/**
 * Each fault distorts the evidence for those below it. So one that is `unexplained` is sought only for a misfit whose
 * cause nothing above has named, while one that is `always` has evidence of its own, and is told under any verdict.
 */
const RANKING: [Diagnoser, "always" | "unexplained"][] = [
  [dataFault, "always"],
  [dropout, "always"],
  [fittedToTheseRows, "unexplained"],
  [calibration, "unexplained"],
  [noZeros, "unexplained"],
  [leftOutGrouping, "always"],
  [worthwhileFindings, "always"],
  [spreadAndCounts, "unexplained"],
  [guesses, "unexplained"],
  [minorFindings, "always"],
];

const OPPOSITES: HintCode[][] = [
  ["more-spread", "less-spread"],
  ["more-zeros", "fewer-zeros"],
];

const areOpposite = (a: Diagnosis, b: Diagnosis) =>
  OPPOSITES.some((pair) => pair.every((code) => code === a.code || code === b.code));

/** `misfit` is `null` where none shows, or none that needs more than its minor findings to explain it. */
export function diagnose(model: UnreadModel, misfit: Misfit | null): Diagnosis[] {
  const list: Diagnosis[] = [];
  for (const [diagnoser, when] of RANKING) {
    if (when === "unexplained" && (!misfit || list.some(({ cause }) => cause))) continue;
    const isVoid = list.some(({ voids }) => voids);
    for (const diagnosis of diagnoser(model, misfit)) {
      const isRuledOut =
        (isVoid && !diagnosis.finding) || list.some((ahead) => areOpposite(ahead, diagnosis));
      if (!isRuledOut) list.push(diagnosis);
    }
  }
  // A finding says what its sign would, and has the remedy too.
  const tested = list.filter(({ finding }) => finding && !finding.minor).map(({ code }) => code);
  return list.filter(({ finding, code }) => finding || !tested.includes(code));
}
