// What a verdict rests on. An aspect passes only by a check that was made, and that could have failed.
import { setting } from "../../base/settings.js";
import { counted, listed } from "../../base/wording.js";
import type { Finding, FindingKind } from "../../contract/result/checks.js";
import type { Aspect } from "../../contract/result/reading.js";
import { quoteName } from "../../input/formula/index.js";
import { kindOf } from "../checks/registry.js";
import type { UnreadModel } from "../results/model.js";
import type { Judged } from "./headline.js";
import { isRefittable } from "./kinds.js";

type Outcome = [status: Aspect["status"], message: string, modelled?: true];

/** What the findings that name no term are about. */
const CONCERNS: Partial<Record<FindingKind, string>> = {
  link: "the link",
  term: "the coefficients",
  family: "the family",
};
const TO_COME: Outcome = ["not-checked", "Being checked."];

function findingsOn({ checks }: UnreadModel, aspect: Aspect["name"]) {
  const all = checks?.findings.filter(({ kind }) => kindOf(kind).aspect === aspect) ?? [];
  return { all, worthwhile: all.filter(({ minor }) => !minor) };
}

const isTested = ({ checks }: UnreadModel, aspect: Aspect["name"]) =>
  checks?.kindsTested.some((kind) => kindOf(kind).aspect === aspect) ?? false;

type Findings = ReturnType<typeof findingsOn>;

const concernsOf = (findings: Findings["all"]) =>
  listed([...new Set(findings.flatMap(({ kind, columns }) => CONCERNS[kind] ?? columns))]);

/** For findings that do not fail their aspect. A swap of families has no p-value, so it cannot, however much it gains. */
function despite({ all, worthwhile }: Findings): string {
  if (worthwhile.length === 0) return `Only a minor finding, on ${concernsOf(all)}.`;
  return worthwhile.every(({ pValue }) => pValue === null)
    ? "No clear misfit, though another family has a lower BIC."
    : "So many tries could give its finding by chance.";
}

function distribution({ model, combined: { test, rejects }, asked }: Judged): Outcome {
  const findings = findingsOn(model, "distribution");
  const simulations = model.test && counted(model.test.replicates - model.test.failed, "simulation");
  if (test === "rejects") return ["failed", `The outcomes are unlike ${simulations} of the model.`];
  if (findings.worthwhile.length > 0 && rejects) return ["failed", "Another distribution fits better."];
  if (asked.testToCome) return TO_COME;
  if (test === "absent")
    return ["not-checked", model.test ? "The test has too few replicates." : "The test was not run."];
  return [
    "passed",
    findings.all.length > 0 ? despite(findings) : `The outcomes are like ${simulations} of the model.`,
  ];
}

function whyNoTerms({ fit, checks }: UnreadModel): string {
  if (!checks) return `Turn on ${setting("checks")} to try curves and interactions.`;
  if (fit.status === "supplied") return "Predictions from elsewhere have no terms.";
  return checks.skipped.length > 0 ? "No change could be tried." : "There was no change to try.";
}

function terms({ model, combined: { rejects }, asked }: Judged): Outcome {
  const findings = findingsOn(model, "terms");
  const firm = findings.worthwhile.filter(({ restsOnSpread }) => !restsOnSpread);
  if (firm.length > 0 && rejects) return ["failed", `A change to ${concernsOf(firm)} fits better.`];
  if (asked.checksToCome) return TO_COME;
  if (!isTested(model, "terms")) return ["not-checked", whyNoTerms(model)];
  if (findings.worthwhile.length > 0 && rejects) return ["not-checked", "Mend the family first."];
  if (findings.all.length > 0) return ["passed", despite(findings)];
  const where = model.heldOut && isRefittable(model) ? " on the rows fitted" : "";
  return ["passed", `No change that was tried fits clearly better${where}.`];
}

/** What the model has an effect for: a random one, or a fixed one that left the checks nothing to try. */
function modelledIn({ model: { clues, checks }, asked: { cluster } }: Judged): string[] {
  const { groups, correlatedIn, columns } = clues.formula;
  const isFixed =
    cluster && checks && !checks.kindsTested.includes("cluster") && columns.mean?.includes(cluster);
  return [...new Set([...groups, ...(isFixed ? [quoteName(cluster)] : []), ...correlatedIn])];
}

/** The ways for rows to be related that the analysis names, as "along week": those tested, and those still open. */
function waysOf(judged: Judged): Record<"seen" | "unseen", string[]> {
  const { cluster, order, coordinates } = judged.asked;
  const { checks, clues } = judged.model;
  const ways = { seen: [] as string[], unseen: [] as string[] };
  const add = (kind: FindingKind, way: string, isModelled: boolean) => {
    if (checks?.kindsTested.includes(kind)) ways.seen.push(way);
    else if (!isModelled) ways.unseen.push(way);
  };
  const isGrouped = (name: string) =>
    modelledIn(judged).some((own) => own === name || own === quoteName(name));
  if (cluster !== undefined && !isGrouped(cluster)) add("cluster", `within ${cluster}`, false);
  if (order !== undefined) add("serial", `along ${order}`, clues.formula.correlatedIn.includes("time"));
  if (coordinates) add("spatial", "between nearby places", clues.formula.correlatedIn.includes("place"));
  return ways;
}

/** A finding on a slope or a group's mean names the variable first, and then the grouping. */
const byGroups = (finding: Finding): Finding =>
  finding.kind === "slope" || finding.kind === "between"
    ? { ...finding, columns: finding.columns.slice(1) }
    : finding;

function independence(judged: Judged): Outcome {
  const { model, combined, asked } = judged;
  const { checks } = model;
  const findings = findingsOn(model, "independence");
  if (findings.worthwhile.length > 0 && combined.rejects)
    return ["failed", `Rows are related through ${concernsOf(findings.worthwhile.map(byGroups))}.`];
  const { seen, unseen } = waysOf(judged);
  if (asked.checksToCome && unseen.length > 0) return TO_COME;
  const suspect = checks?.leftOut.find(({ kind, minor }) => kind === "cluster" && !minor);
  if (suspect) return ["not-checked", `Assumed, though ${listed(suspect.columns)} puts it in doubt.`];

  if (unseen.length > 0)
    return ["not-checked", checks ? `It could not be checked ${unseen.join(" or ")}.` : "Assumed."];
  const modelled = listed(modelledIn(judged));
  const allows = modelled && `The model allows for ${modelled}. `;
  // The checks of a model's own groups cannot see rows that are related in time or space, so they alone are no pass.
  if (seen.length > 0)
    return [
      "passed",
      findings.all.length > 0 ? despite(findings) : `${allows}No clear resemblance ${seen.join(" or ")}.`,
    ];
  if (modelled && findings.all.length > 0) return ["not-checked", `${allows}${despite(findings)}`, true];
  const more = asked.order ? "" : `Name an ${setting("order")} to check more.`;
  if (modelled) return ["not-checked", `${allows}${more}`.trim(), true];
  return ["not-checked", `Assumed. Name a ${setting("cluster")} or an ${setting("order")} to check it.`];
}

const ASPECTS = { distribution, terms, independence };

export function aspectsOf(judged: Judged): Aspect[] {
  const { verdict, shape, model } = judged;
  return (["distribution", "terms", "independence"] as const).map((name) => {
    if (verdict === "unreliable")
      return { name, status: "not-checked", message: "The check does not hold here." };
    const [status, message, modelled] = ASPECTS[name](judged);
    const isBlind = status !== "failed" && (model.clues.saturation || (!shape && status === "passed"));
    return isBlind
      ? { name, status: "not-checked", message: "The data cannot tell." }
      : { name, status, message, ...(modelled && { modelled }) };
  });
}
