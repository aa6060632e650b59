import type { Aspect, Reading } from "../../contract/result/reading.js";
import type { ModelResult } from "../../contract/result/types.js";

const BRIEF: Record<Reading["verdict"], string> = {
  misfit: "Misfit",
  "no-misfit-found": "No misfit found",
  "too-thin": "Too thin to tell",
  untested: "Not tested",
  unreliable: "Unreliable",
};

export function verdictInBrief({ verdict, size }: Reading): string {
  return `${BRIEF[verdict]}${verdict === "misfit" && size ? `, ${size}` : ""}`;
}

/** The p-value that the verdict rests on. A result saved by an earlier release has only the test's. */
export function verdictP({ reading, test }: ModelResult): number | null {
  return reading.pValue === undefined ? (test?.pValue ?? null) : reading.pValue;
}

const STATUSES: Record<Aspect["status"], string> = {
  passed: "passed",
  failed: "failed",
  "not-checked": "not checked",
};

/** "Terms: passed", and what that rests on. */
export function aspectsInWords({ aspects = [] }: Reading) {
  return aspects.map(({ name, status, message, modelled }) => ({
    name: `${name[0].toUpperCase()}${name.slice(1)}`,
    status: modelled ? "allowed for" : STATUSES[status],
    message,
  }));
}

export function asSentence(text: string): string {
  return text.replace(/(?<![.?!])$/, ".");
}
