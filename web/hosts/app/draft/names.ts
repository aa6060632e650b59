import { familiarName, modelLabels } from "../../../compute/design/labels.js";
import type { Model } from "../../../contract/analysis/types.js";
import type { TableSummary } from "../../table-worker/summary.js";
import { draftOf, SIDES } from "./columns.js";
import type { Part, Term } from "./draft.js";

const MOST_NAMED = 2;

/** A part's pieces as people would say them. */
function spoken({ intercept, terms, offsets, groups, correlated }: Part): string[] {
  const term = ({ text, columns }: Term) =>
    columns.length > 1 && text.includes(":")
      ? columns.join(" × ")
      : /^[nb]s\(/.test(text)
        ? `a spline of ${columns[0]}`
        : text;
  return [
    ...(intercept ? [] : ["no intercept"]),
    ...terms.map(term),
    ...offsets.map(({ columns }) => `an offset of ${columns.join(", ")}`),
    ...groups.map(({ by, slopes }) => `${slopes.length > 0 ? "slopes" : "groups"} by ${by.text}`),
    ...correlated.map(({ text }) =>
      text.startsWith("ar1") ? "correlation in time" : "correlation in space",
    ),
  ];
}

/** What a model is made of, piece by piece, as a name can quote it. */
function makeUp(model: Model, table: TableSummary): string[] {
  if (model.predictions) return Object.values(model.predictions).flat().map(String).filter(Boolean);
  const draft = draftOf(model, table);
  if (!draft) return [];
  const [mean, ...barred] = draft.parts.map(spoken);
  return [
    `outcome ${draft.outcome.text}`,
    ...mean,
    ...barred.flatMap((pieces, index) => {
      const extra = index === 0 ? "zeros" : "ones";
      return pieces.length > 0 ? pieces.map((piece) => `${extra} by ${piece}`) : `constant ${extra}`;
    }),
    ...SIDES.flatMap((key) => (model[key] ? `${key} ${model[key]}` : [])),
  ];
}

function difference(own: string[], first: string[]): string | undefined {
  const added = own.filter((piece) => !first.includes(piece));
  const [word, pieces] =
    added.length > 0 ? ["with", added] : ["without", first.filter((piece) => !own.includes(piece))];
  return pieces.length === 0 || pieces.length > MOST_NAMED ? undefined : `${word} ${pieces.join(" and ")}`;
}

/**
 * The models, each under the name that people would give it. The first of a kind keeps its plain name, and each other
 * says how it differs, if that is soon said: "Logistic", "Logistic with a spline of age", "Logistic, mended".
 */
export function named(models: Model[], mended: number[], table: TableSummary): Model[] {
  const own = models.map((model, index) =>
    mended.includes(index) && !model.label ? { ...model, label: `${familiarName(model)}, mended` } : model,
  );
  const plain = modelLabels(own, familiarName).map((label, index) =>
    own[index].label?.trim() ? undefined : label.replace(/ \d+$/, ""),
  );
  return own.map((model, index) => {
    const name = plain[index];
    if (name === undefined) return model;
    const first = plain.indexOf(name);
    if (first === index) return { ...model, label: name };
    const differs = difference(makeUp(model, table), makeUp(models[first], table));
    const version = plain.slice(0, index + 1).filter((other) => other === name).length;
    return { ...model, label: differs ? `${name} ${differs}` : `${name}, version ${version}` };
  });
}
