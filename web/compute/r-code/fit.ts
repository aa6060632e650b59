// The call that fits one model in R.
import { setting } from "../../base/settings.js";
import type { Model } from "../../contract/analysis/types.js";
import { FITTERS, type Fitter } from "../../contract/calls/fitters.js";
import type { Parts } from "../../contract/edits/edit-model.js";
import { fixedOf, summandsOf, sumText } from "../../contract/edits/summands.js";
import { barredParts, familyNamed } from "../../contract/families.js";
import { quoteName } from "../../input/formula/format.js";
import { isOfAllRows } from "../../input/formula/functions.js";
import { parseTerms } from "../../input/formula/parse.js";
import { callsIn } from "../../input/formula/syntax.js";
import { expandTerms } from "../../input/formula/terms.js";
import type { PreparedModel } from "../design/types.js";
import type { Draft } from "./draft.js";
import { columnsIn } from "./expression.js";
import { Formulas } from "./formulas.js";
import { clustersInR } from "./rows.js";
import { comment, rCall, rString, rVector } from "./text.js";
import { ZOIP, zoipCall } from "./zoip.js";

export interface Subject {
  model: Model;
  parts: Parts;
  prepared?: PreparedModel;
  /** The variable that is to hold the fit. */
  name: string;
}

interface Choice {
  fitter: Fitter;
  /** Its name for the family. */
  spelling: string;
}

/** The first function of R's that has the model's family, and a place for each of its terms. */
function choiceFor({ model, parts: { terms } }: Subject): Choice | undefined {
  const { random } = expandTerms(terms.mean);
  // Under an identity link, the steps of `glm` often swing about the maximum and never reach it.
  const needsTmb = model.link === "identity" || random.some(({ structure }) => structure);
  for (const fitter of FITTERS) {
    const has = (parameter: string) => fitter.parameters.includes(parameter);
    const spellings = [...Object.entries(fitter.families), ...Object.entries(fitter.withZero ?? {})];
    const [spelling] = spellings.find(([, family]) => family === model.family) ?? [];
    const lacks =
      (random.length > 0 && !fitter.hasRandomTerms) ||
      (needsTmb && fitter.name !== "glmmTMB") ||
      (terms.dispersion && !has("dispformula")) ||
      (terms.nominal && !has("nominal"));
    if (fitter.language === "R" && spelling !== undefined && !lacks) return { fitter, spelling };
  }
  return undefined;
}

function familyArguments({ fitter: { chooser, linker }, spelling }: Choice, { link, family }: Model) {
  const ownLink = link !== familyNamed(family).links[0] && link && `link = ${rString(link)}`;
  if (chooser === "family") return [`family = ${spelling}(${ownLink || ""})`];
  return [chooser && `${chooser} = ${rString(spelling)}`, linker && ownLink];
}

/** From its own start, R may step to a negative mean and stop. This one is the outcome's mean in every row. */
function startOf(
  { data }: Draft,
  { model, parts }: Subject,
  fitter: Fitter,
  formulas: Formulas,
): string | undefined {
  const { mean } = parts.terms;
  if ((model.link !== "identity" && model.link !== "sqrt") || !expandTerms(mean).intercept) return undefined;
  const average = `mean(with(${data}, ${formulas.outcome}), na.rm = TRUE)`;
  const fixed = formulas.terms(parseTerms(sumText(fixedOf(summandsOf(mean), { offsets: false }))));
  const slopes = `numeric(length(coef(lm(${formulas.outcome} ~ ${fixed}, ${data}))) - 1)`;
  const start = `c(${model.link === "sqrt" ? `sqrt(${average})` : average}, ${slopes})`;
  return `start = ${fitter.name === "glmmTMB" ? `list(beta = ${start})` : start}`;
}

function callOf(
  draft: Draft,
  subject: Subject,
  choice: Choice,
  formulas: Formulas,
  weights?: string,
): string {
  const { model, parts } = subject;
  const { fitter } = choice;
  const { mean, zero, dispersion, nominal } = parts.terms;
  const isTurned = fitter.zero === "ziformula" && familyNamed(model.family).isHurdle;
  if (isTurned)
    formulas.remarks.add(
      "glmmTMB's hurdle is about a zero, and qerdf's about a count above zero: their signs are opposite.",
    );
  const sides = [mean, ...(zero && fitter.zero === "bar" ? [zero] : [])].map((part) => formulas.terms(part));
  const formula = `${formulas.outcome} ~ ${sides.join(" | ")}`;
  if (fitter.library !== "stats") draft.packages.add(fitter.library);
  return rCall(
    fitter.name,
    formula,
    zero && fitter.zero === "ziformula" && `ziformula = ~ ${formulas.terms(zero, isTurned ? "-" : "")}`,
    dispersion && `dispformula = ~ ${formulas.terms(dispersion)}`,
    nominal && `nominal = ~ ${formulas.terms(nominal)}`,
    ...familyArguments(choice, model),
    `data = ${draft.data}`,
    weights && `weights = ${quoteName(weights)}`,
    fitter.library === "pscl" && "reltol = 1e-14",
    startOf(draft, subject, fitter, formulas),
  );
}

/** Why no function of R's fits the model. */
function lack({ model, parts: { terms } }: Subject): string {
  const { labelInSentence } = familyNamed(model.family);
  const isCorrelated = expandTerms(terms.mean).random.some(({ structure }) => structure);
  const what = isCorrelated
    ? "correlated effects"
    : terms.nominal
      ? "both nominal and random terms"
      : "random terms";
  const nearest = terms.nominal && !isCorrelated ? " For one random intercept, see ordinal::clmm2." : "";
  return `The packages that qerdf writes code for have no ${labelInSentence} model with ${what}.${nearest} The data are ready.`;
}

function robustLines(draft: Draft, { name }: Subject, fitter?: Fitter): string[] {
  if (!fitter || fitter.hasRandomTerms) {
    return [
      comment(
        `qerdf's errors are robust. The package sandwich has none for this fit, so R's are the model's own.`,
      ),
    ];
  }
  const clusters = clustersInR(draft, draft.data);
  const robust = name.replace("fit", "robust");
  return [
    ...(fitter.name === "glm.nb" || fitter.library === "pscl"
      ? [
          comment(
            "sandwich takes a negative binomial's theta as known, so its errors may differ a little from qerdf's.",
          ),
        ]
      : []),
    `${robust} <- ${rCall("sandwich::vcovCL", name, clusters && `cluster = ${clusters}`, 'type = "HC0"')}`,
    `cbind(Estimate = coef(${name}), \`Robust error\` = sqrt(diag(${robust}))[names(coef(${name}))])`,
  ];
}

/** A row that is left out loses its outcome and stays, since knots and centres come from all rows that have them. */
function leavingOut(draft: Draft, { model, parts }: Subject, needed: string[]): string[] {
  const own = [parts.outcome, ...Object.values(parts.terms)].flatMap((part) => columnsIn(draft, part));
  const isCorrelated = expandTerms(parts.terms.mean).random.some(({ structure }) => structure);
  // R drops a row by its terms, and `x %in% 1:2` has a value where x has none. So known gaps are always named.
  const gappy = needed.filter((name) => draft.column(name)?.missing ?? (isCorrelated || !own.includes(name)));
  const faults = [
    gappy.length > 0 && `!complete.cases(${draft.data}[${rVector(gappy)}])`,
    model.frequency !== undefined && `${draft.cells(model.frequency)} == 0`,
  ].filter(Boolean);
  for (const name of gappy) draft.values.add(name);
  return faults.length > 0
    ? [`${draft.cells(own[0])}[${faults.join(" | ")}] <- NA # These rows are not used.`]
    : [];
}

/** `needed`: the columns that any model of the analysis uses. */
export function fitLines(draft: Draft, subject: Subject, needed: string[]): string[] {
  const { model, parts, prepared, name } = subject;
  const { data, analysis } = draft;
  const { frequency } = model;
  const formulas = new Formulas(draft, model, parts, prepared);
  const lines: string[] = [];
  if (analysis.holdout !== undefined) {
    lines.push(
      `held_out <- ${data}[which(held), , drop = FALSE]`,
      `${data} <- ${data}[which(!held), , drop = FALSE]`,
    );
  }
  if (frequency !== undefined) draft.values.add(frequency);
  const isRobust = analysis.errors === "robust";
  const learns = Object.values(parts.terms)
    .flatMap(callsIn)
    .some((call) => isOfAllRows(call.name));
  const choice = choiceFor(subject);
  // With weights, pscl 1.5 stops short of the maximum for theta.
  const missesMaximum = choice?.fitter.name === "zeroinfl" && choice.spelling === "negbin";
  const repeats = frequency !== undefined && (isRobust || learns || missesMaximum);
  if (repeats) {
    const counts = draft.cells(frequency);
    lines.push(
      comment("Each row as often as it counts, since weights would give other figures here."),
      `${data} <- ${data}[rep(seq_len(nrow(${data})), replace(${counts}, is.na(${counts}), 0)), , drop = FALSE]`,
    );
  }
  const weights = repeats ? undefined : frequency;
  const ready = () => [...leavingOut(draft, subject, needed), ...formulas.lines, ...lines];
  const isWrittenOut =
    barredParts(familyNamed(model.family)).includes("one") &&
    expandTerms(parts.terms.mean).random.length === 0;
  if (!choice && !isWrittenOut) return [...ready(), `stop(${rString(lack(subject))})`];
  if (!choice) draft.helpers.add(ZOIP);
  const write = () =>
    choice
      ? callOf(draft, subject, choice, formulas, weights)
      : zoipCall(formulas, parts.terms, data, weights && draft.cells(weights));
  // A dot must leave out the columns that the first writing adds.
  write();
  const call = write();
  if (model.coefficients) formulas.remarks.add(`qerdf was given ${setting("coefficients")}. R fits its own.`);
  if (model.likelihoodFloor)
    formulas.remarks.add(`R has no ${setting("likelihoodFloor")}, so this is the plain maximum.`);
  return [
    ...ready(),
    ...[...formulas.remarks].map(comment),
    `${name} <- ${call}`,
    `summary(${name})`,
    ...(isRobust ? robustLines(draft, subject, choice?.fitter) : []),
  ];
}
