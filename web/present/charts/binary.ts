import { familyNamed } from "../../contract/families.js";
import type { ModelResult } from "../../contract/result/types.js";
import { fitting } from "./text.js";

/** Whether each row has one of two outcomes, as opposed to a number of successes. */
export function isBinary({ family, chiSquare }: ModelResult): boolean {
  return (
    familyNamed(family).outcome === "binomial" && chiSquare.cells.every(({ to }) => to !== null && to <= 1)
  );
}

/** The event, or its absence, in the user's words: "died = yes", or "claims > 0". */
function outcomeInWords({ outcome, chiSquare: { cells } }: ModelResult, event: boolean): string {
  const level = cells.length === 2 ? cells[Number(event)].label : undefined;
  const [, call, inner = outcome] = /^(I|factor)\((.*)\)$/s.exec(outcome) ?? [];
  if (call === "I" && level === "TRUE") return inner;
  if (call === "I" && level === "FALSE") return `not (${inner})`;
  return level === undefined ? `${event ? "" : "no "}event in ${outcome}` : `${inner} = ${level}`;
}

export function axisTitles(model: ModelResult, event: boolean, width: number): { x: string; y: string } {
  if (!isBinary(model)) return { x: "Probability s", y: "QERDF Û(s)" };
  const outcome = outcomeInWords(model, event);
  const predicted = event ? "Predicted risk" : "Predicted probability s";
  return {
    x: fitting([`${predicted} of ${outcome}`, `Predicted P(${outcome})`, `P(${outcome})`], width),
    y: `Observed share of ${outcome}`,
  };
}
