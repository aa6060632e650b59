import * as v from "valibot";
import { QerdfError } from "../../base/errors.js";
import { A_SLIP, quotedName, suggestion } from "../../base/suggest.js";
import { grouped, quoted } from "../../base/wording.js";
import { familyAdvice, familyMeant } from "./family-advice.js";
import { analysisSchema, isPlainObject } from "./schema.js";
import { checkSuitsFamily } from "./suits-family.js";
import type { Analysis } from "./types.js";

/** The parts of a valibot schema that lead to the schemas inside it. */
interface SchemaNode {
  type: string;
  entries?: Record<string, SchemaNode>;
  wrapped?: SchemaNode;
  item?: SchemaNode;
}

function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `a list of ${grouped(value.length)}`;
  if (ArrayBuffer.isView(value)) return "a typed array";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "function" || typeof value === "bigint" ? `a ${typeof value}` : String(value);
}

function refusal(path: unknown[], complaint: string, code: "bad-analysis" | "limit" = "bad-analysis") {
  const field = path.join(".");
  return new QerdfError(code, `${field || "The analysis"} ${complaint}`, field ? { field } : {});
}

/** Runs before the schema, because a misspelt key explains the missing one that valibot would report. */
function checkKeys(schema: SchemaNode, input: unknown, path: unknown[]): void {
  const { entries, wrapped, item } = schema;
  if (wrapped && input !== undefined) checkKeys(wrapped, input, path);
  if (item?.entries && Array.isArray(input)) {
    for (const [index, value] of input.entries()) checkKeys(item, value, [...path, index]);
  }
  if (!entries) return;
  if (!isPlainObject(input)) throw refusal(path, `must be an object, not ${described(input)}.`);
  for (const [key, value] of Object.entries(input)) {
    if (!Object.hasOwn(entries, key)) {
      const known = Object.keys(entries).filter((name) => name !== "$schema");
      const within = path.length > 0 ? path.join(".") : "the analysis";
      throw new QerdfError(
        "bad-analysis",
        `Unknown key ${quoted(key)} in ${within}.${suggestion(key, known)}`,
        { field: [...path, key].join(".") },
      );
    }
    checkKeys(entries[key], value, [...path, key]);
  }
}

function fromIssue(issue: v.BaseIssue<unknown>): QerdfError {
  const path = issue.path?.map(({ key }) => key) ?? [];
  if (issue.type === "strict_object") return refusal(path, "is missing.");
  const got = described(issue.input);
  if (issue.type === "picklist") {
    const options = (issue.expected?.match(/"[^"]*"/g) ?? []).map((option) => option.slice(1, -1));
    const typed = typeof issue.input === "string" ? issue.input : "";
    if (path.at(-1) === "family") return refusal(path, `cannot be ${got}.${familyAdvice(typed)}`);
    return refusal(path, `cannot be ${got}.${suggestion(typed, options, quotedName, A_SLIP)}`);
  }
  const isLimit =
    issue.type === "max_length" || (issue.type === "max_value" && /^(bootstrap|test)$/.test(path.join()));
  return refusal(path, `must be ${issue.message}, not ${got}.`, isLimit ? "limit" : "bad-analysis");
}

/**
 * Checks an analysis from any source and returns a copy, with no default filled in.
 * Formulas are read later, model by model, so that a fault in one does not hide the others.
 */
export function parseAnalysis(input: unknown): Analysis {
  return interpretAnalysis(input).analysis;
}

/** `parseAnalysis`, with a remark on each family that has another tool's name, and is given ours. */
export function interpretAnalysis(input: unknown): { analysis: Analysis; remarks: string[] } {
  if (!isPlainObject(input) || !Array.isArray(input.models)) return { analysis: checked(input), remarks: [] };
  const remarks = new Set<string>();
  const models = input.models.map((model: unknown) => {
    if (!isPlainObject(model) || typeof model.family !== "string") return model;
    const meant = familyMeant(model.family);
    if (!meant || meant.family === model.family || (meant.link && (model.link ?? meant.link) !== meant.link))
      return model;
    remarks.add(
      `Read the family ${model.family} as ${meant.family}${meant.link ? `, with the ${meant.link} link` : ""}.`,
    );
    return { ...model, ...meant };
  });
  return { analysis: checked({ ...input, models }), remarks: [...remarks] };
}

function checked(input: unknown): Analysis {
  // A later format may have other keys, so its version is the thing to complain of.
  if (!isPlainObject(input) || (input.version ?? 1) === 1) checkKeys(analysisSchema, input, []);
  const result = v.safeParse(analysisSchema, input, { abortEarly: true });
  if (!result.success) throw fromIssue(result.issues[0]);
  const { $schema: _, ...analysis } = result.output;
  for (const [index, model] of analysis.models.entries()) checkSuitsFamily(model, `models.${index}`);
  return analysis;
}
