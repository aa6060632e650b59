import type { Model } from "../../contract/analysis/types.js";
import { editModel } from "../../contract/edits/edit-model.js";
import { labelInSentence } from "../../contract/families.js";
import type { Finding } from "../../contract/result/checks.js";
import type { Hint } from "../../contract/result/reading.js";
import type { ModelResult } from "../../contract/result/types.js";
import { evidenceOf } from "../charts/evidence.js";
import { modelInWords } from "../words/findings.js";
import type { Item } from "./types.js";

export function findingItem(finding: Finding): Item {
  const { message, remedy, action, minor } = finding;
  return {
    finding,
    text: message,
    ...(minor && { lead: "Minor:", tone: "quiet" }),
    charts: evidenceOf(finding).map(({ data, build }) => ({
      name: "evidence",
      key: JSON.stringify(data),
      build,
    })),
    ...(remedy && {
      code: modelInWords(remedy),
      offers: [{ label: action ?? "Try this model", model: remedy }],
    }),
  };
}

function hintItem({ message, tryFamily }: Hint, asked: Model): Item {
  if (!tryFamily || !asked.formula || asked.coefficients) return { text: message };
  const model = editModel(asked, [{ kind: "family", family: tryFamily }]);
  return { text: message, offers: [{ label: `Try ${labelInSentence(tryFamily)}`, model }] };
}

/** Hints and findings in one order: faults of the data, findings that matter, other families, and minor findings. */
export function adviceOf({ reading, checks }: ModelResult, asked: Model): Item[] {
  const findings = checks?.findings ?? [];
  const hints = reading.hints.filter(({ message }) => !findings.some((one) => one.message === message));
  const firstFamily = hints.findIndex(({ tryFamily }) => tryFamily);
  const items = hints.map((hint) => hintItem(hint, asked));
  const before = firstFamily < 0 ? items.length : firstFamily;
  return [
    ...items.slice(0, before),
    ...findings.filter(({ minor }) => !minor).map(findingItem),
    ...items.slice(before),
    ...findings.filter(({ minor }) => minor).map(findingItem),
  ];
}
