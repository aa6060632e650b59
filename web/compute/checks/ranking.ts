// Which findings are told, and in what order.
import type { Finding } from "../../contract/result/checks.js";
import type { CheckKind, Trial } from "./types.js";

/** What came of a trial. */
export interface Outcome {
  trial: Trial;
  group: CheckKind["group"];
  pValue: number | null;
  finding?: Finding;
  /** What it is ranked by. */
  gain?: number;
  /** It would not have passed, had the test allowed for the outcomes' extra spread. */
  restsOnSpread?: boolean;
}

type Found = Outcome & { finding: Finding };

/** By falling BIC gain; those without a remedy last. */
function rankedFindings(outcomes: Outcome[]): Found[] {
  const gainOf = ({ gain }: Outcome) => gain ?? -Number.MAX_VALUE;
  return outcomes
    .filter((outcome): outcome is Found => !!outcome.finding)
    .sort((a, b) => gainOf(b) - gainOf(a) || 0);
}

/**
 * Families, dependence and terms compete by their gain, since each can mimic the others. What extra spread alone may
 * explain follows, and what is minor comes last. Each fault is told once.
 */
export function inOrder(outcomes: Outcome[]): Finding[] {
  const ranked = rankedFindings(outcomes.filter(({ group }) => group !== "left-out"));
  // A swap of families is worth telling only if no other family does better.
  const bestFamily = ranked.find(({ trial }) => trial.family);
  const isSwap = ({ finding }: Found) => finding.pValue === null;
  const told = ranked.filter((outcome) => !isSwap(outcome) || outcome === bestFamily);
  const found = told.filter(
    (outcome) => told.find(({ finding }) => finding.id === outcome.finding.id) === outcome,
  );
  const hasSpread = found.some(
    (outcome) => outcome.trial.family && !isSwap(outcome) && !outcome.finding.minor,
  );
  const isDoubtful = ({ restsOnSpread }: Found) => hasSpread && restsOnSpread;
  const stage = (outcome: Found) => (outcome.finding.minor ? 2 : isDoubtful(outcome) ? 1 : 0);
  const caveat = "Mend the family first: the extra spread alone could give this.";
  return found
    .sort((a, b) => stage(a) - stage(b))
    .map((outcome) => {
      const { finding } = outcome;
      return isDoubtful(outcome)
        ? { ...finding, message: `${finding.message} ${caveat}`, restsOnSpread: true }
        : finding;
    });
}

/** A column is listed once, in the form that gains most. */
export function leftOutOf(outcomes: Outcome[]): Finding[] {
  const findings = rankedFindings(outcomes.filter(({ group }) => group === "left-out")).map(
    ({ finding }) => finding,
  );
  return findings.filter(
    (finding) => findings.find(({ columns }) => columns[0] === finding.columns[0]) === finding,
  );
}
