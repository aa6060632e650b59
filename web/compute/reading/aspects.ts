import { counted, listed } from "../../base/wording.js";
import type { FindingKind } from "../../contract/result/checks.js";
import type { Aspect } from "../../contract/result/reading.js";
import type { UnreadModel } from "../results/model.js";
import { findingsOn } from "./findings.js";
import type { Asked, Combined } from "./p-value.js";

type Outcome = [Aspect["status"], string];

/** What the findings that name no term are about. */
const CONCERNS: Partial<Record<FindingKind, string>> = { link: "the link", term: "the coefficients" };
const TO_COME: Outcome = ["not-checked", "Being checked."];
const WITHIN_CHANCE: Outcome = ["passed", "A finding is listed, but so many tries could give it by chance."];

function distribution(model: UnreadModel, { test, rejects }: Combined, asked: Asked): Outcome {
  const found = findingsOn(model, "distribution").length > 0;
  const simulations = model.test && counted(model.test.replicates - model.test.failed, "simulation");
  if (test === "rejects") return ["failed", `The outcomes are unlike ${simulations} of the model.`];
  if (found && rejects) return ["failed", "Another distribution fits better."];
  if (model.clues.saturation) return ["not-checked", "The model matches it by construction."];
  if (asked.testToCome) return TO_COME;
  if (test === "absent")
    return ["not-checked", model.test ? "The test has too few replicates." : "The test was not run."];
  return found ? WITHIN_CHANCE : ["passed", `No clear difference from ${simulations} of the model.`];
}

function terms(model: UnreadModel, { rejects }: Combined, asked: Asked): Outcome {
  const { checks } = model;
  const findings = findingsOn(model, "terms");
  if (findings.length > 0 && rejects) {
    const concerned = new Set(findings.flatMap(({ kind, columns }) => CONCERNS[kind] ?? columns));
    return ["failed", `A change to ${listed([...concerned])} fits better.`];
  }
  if (asked.checksToCome) return TO_COME;
  if (!checks) return ["not-checked", "A missing curve, interaction or other link can pass unseen."];
  if (checks.pValue === null) return ["not-checked", "There was no extension to try."];
  if (findings.length > 0) return WITHIN_CHANCE;
  return [
    "passed",
    `No extension of them fits clearly better${checks.skipped.length > 0 ? ", of those tried" : ""}.`,
  ];
}

function independence(
  model: UnreadModel,
  { rejects }: Combined,
  { cluster, order, checksToCome }: Asked,
): Outcome {
  const { checks, clues } = model;
  const findings = findingsOn(model, "independence");
  if (findings.length > 0 && !rejects) return WITHIN_CHANCE;
  if (findings.length > 0)
    return ["failed", `Rows are related through ${listed(findings.flatMap(({ columns }) => columns))}.`];
  if (checksToCome && (cluster ?? order)) return TO_COME;
  if (typeof checks?.dependencePValue === "number") {
    const ways = [cluster && `within ${cluster}`, order && `along ${order}`].filter(
      (way) => way !== undefined,
    );
    return ["passed", `No clear resemblance ${ways.join(" or ") || "between rows"}.`];
  }
  const suspect = checks?.leftOut.find(({ kind }) => kind === "cluster");
  if (suspect) return ["not-checked", `Assumed, though ${listed(suspect.columns)} puts it in doubt.`];
  const { groups } = clues.formula;
  if (groups.length > 0)
    return [
      "not-checked",
      `Resemblance within ${listed(groups)} is in the model. Beyond that it is assumed.`,
    ];
  return [
    "not-checked",
    (cluster ?? order) ? "Assumed." : "Assumed. Name a cluster or an order to check it.",
  ];
}

const ASPECTS = { distribution, terms, independence };
const NAMES = ["distribution", "terms", "independence"] as const;

export function aspectsOf(model: UnreadModel, combined: Combined, asked: Asked): Aspect[] {
  return NAMES.map((name) => {
    const [status, message] = ASPECTS[name](model, combined, asked);
    return { name, status, message };
  });
}

/** For data that are too thin: a check that could hardly have failed is no pass. */
export function withoutPasses(aspects: Aspect[]): Aspect[] {
  return aspects.map((aspect) =>
    aspect.status === "passed"
      ? { ...aspect, status: "not-checked", message: "The data cannot tell." }
      : aspect,
  );
}

export function uncheckable(): Aspect[] {
  return NAMES.map((name) => ({ name, status: "not-checked", message: "The check does not hold here." }));
}
