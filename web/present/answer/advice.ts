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

function hintItem({ code, message, tryFamily }: Hint, { checks }: ModelResult, asked: Model): Item {
  const grouping = code === "left-out-grouping" && checks?.leftOut.find(({ kind }) => kind === "cluster");
  if (grouping) return { ...findingItem(grouping), text: message };
  if (!tryFamily || !asked.formula || asked.coefficients) return { text: message };
  const model = editModel(asked, [{ kind: "family", family: tryFamily }]);
  return { text: message, offers: [{ label: `Try ${labelInSentence(tryFamily)}`, model }] };
}

/** Hints and findings, in the order to act on them. */
export function adviceOf(model: ModelResult, asked: Model): Item[] {
  const hints = (leading: boolean) =>
    model.reading.hints.filter(({ leads }) => leads === leading).map((hint) => hintItem(hint, model, asked));
  return [...hints(true), ...(model.checks?.findings ?? []).map(findingItem), ...hints(false)];
}
