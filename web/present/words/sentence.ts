import { fixed, verdictPText } from "../../base/numbers.js";
import { counted, grouped, inList } from "../../base/wording.js";
import { familiarName, modelInWords } from "../../compute/design/labels.js";
import type { Analysis } from "../../contract/analysis/types.js";
import { familyNamed } from "../../contract/families.js";
import type { Reading } from "../../contract/result/reading.js";
import type { Estimated } from "../../contract/result/scores.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import { chosenFor, originOf } from "../answer/mended.js";
import type { Answered } from "../answer/types.js";
import { rowsChecked, succeeded } from "../charts/models.js";
import { effectSets, leadingSet, tellingSets } from "./effect-sets.js";
import { effectSentence, errorsInWords, NOT_CAUSAL } from "./effects.js";
import { spoken } from "./names.js";
import { asSentence, verdictP } from "./verdict.js";

const MOST_EFFECTS_TOLD = 3;
const MOST_COVARIATES_NAMED = 8;

function subject(model: ModelResult): string {
  const { label, family, outcome, fit, heldOut } = model;
  const usual = [familyNamed(family).label, familiarName(model), `${familiarName(model)}, mended`];
  const named = usual.includes(label) ? "" : ` "${label}"`;
  const rows = `n = ${grouped(rowsChecked(model))}${heldOut ? " held-out rows" : ""}`;
  return fit.status === "supplied"
    ? `the supplied ${familyNamed(family).labelInSentence} predictions${named} of ${outcome} (${rows})`
    : `the ${modelInWords(model)}${named} of ${outcome} (${rows})`;
}

function tests({ test, checks }: ModelResult): string {
  const replicates = test ? test.replicates - test.failed : 0;
  // `tried` counts the checks of independence too.
  const among = typeof checks?.dependencePValue === "number" ? " (including independence)" : "";
  return inList([
    ...(replicates > 0 ? [`the QERDF test (${counted(replicates, "replicate")})`] : []),
    ...(checks?.tried ? [counted(checks.tried, "directed check") + among] : []),
  ]);
}

function outcomeOf(model: ModelResult, name?: string): string {
  const { verdict, size } = model.reading;
  const p = verdictP(model);
  const by = tests(model) && (name ?? tests(model));
  const withP = p === null ? "" : ` (${verdictPText(p)})`;
  const wordings: Record<Reading["verdict"], string> = {
    misfit: `${by || "the checks"} found a ${size ? `${size} ` : ""}misfit${withP}`,
    "no-misfit-found": `${by || "the checks"} found no misfit${withP}`,
    "too-thin": "the data were too thin to judge the fit",
    untested:
      by && !model.test
        ? `${by} found no misfit${withP}, and the QERDF was not tested`
        : "the fit was not tested",
    unreliable: "the check is not reliable",
  };
  return wordings[verdict];
}

function calibrationSentence({ scores }: ModelResult): string | false {
  if (!scores) return false;
  const estimate = (name: string, { value, se }: Estimated) =>
    value === null ? [] : [`the calibration ${name} was ${fixed(value, 2)} (SE ${fixed(se, 2)})`];
  const parts = [
    ...estimate("intercept", scores.intercept),
    ...estimate("slope", scores.slope),
    ...(scores.auc === null ? [] : [`the AUC was ${fixed(scores.auc, 2)}`]),
  ];
  return parts.length > 0 && `T${inList(parts).slice(1)}.`;
}

function fitSentence(model: ModelResult): string {
  const { reading, checks } = model;
  const why =
    reading.verdict === "unreliable"
      ? reading.headline
      : reading.verdict === "misfit" && checks?.findings[0]?.message;
  return [`For ${subject(model)}, ${outcomeOf(model)}.`, calibrationSentence(model), why && asSentence(why)]
    .filter(Boolean)
    .join(" ");
}

function effectSentences(model: ModelResult): string[] {
  const sets = tellingSets(effectSets(model)).slice(0, MOST_EFFECTS_TOLD);
  if (sets.length === 0) return [];
  return [...sets.map((set) => effectSentence(model, set)), errorsInWords(model) ?? [], NOT_CAUSAL].flat();
}

/**
 * A model's result for a paper: the verdict, what it rests on, the first finding, and its first effects. A model that
 * has been mended is not the one to take effects from.
 */
export function modelSentence(model: ModelResult): string {
  const { mending } = model;
  const rest = mending?.steps.length ? mending.recommendation : effectSentences(model);
  return [fitSentence(model), ...rest].join(" ");
}

const MOST_TOLD_APART = 2;

const SUMMARIES: [Reading["verdict"], string][] = [
  ["misfit", "A misfit was found for"],
  ["no-misfit-found", "No misfit was found for"],
  ["too-thin", "The data were too thin to judge"],
  ["unreliable", "The check is not reliable for"],
  ["untested", "No test was run for"],
];

type Compared = Pick<Result, "models" | "comparison">;

/** The sentence of the model to take away for the one at `index`, and how that was chosen. */
export function chosenSentence(answered: { analysis: Analysis; result: Compared }, index: number): string {
  const [chosen, origin] = [chosenFor(answered, index), originOf(answered, index)];
  const [model, first] = [chosen, origin].map((at) => answered.result.models[at] as ModelResult);
  return [modelSentence(model), ...(model === first ? [] : [first.mending?.disclosure])].join(" ");
}

/** What an effect allows for, besides its own columns. */
function allowances(model: ModelResult, own: (string | undefined)[]): string[] {
  const { random = [], errors } = model.fit;
  const others = new Set(model.effects?.map(({ column }) => column).filter((name) => !own.includes(name)));
  const groups = new Set(random.filter(({ structure }) => !structure).map(({ group }) => group));
  const covariates =
    others.size > MOST_COVARIATES_NAMED
      ? counted(others.size, "other variable")
      : inList([...others].map(spoken));
  const parts = [
    groups.size > 0 && `random effects by ${inList([...groups].map(spoken))}`,
    ...random.map(
      ({ structure }) => structure && `correlation in ${structure.kind === "ar1" ? "time" : "space"}`,
    ),
    errors && `robust errors${errors.cluster === null ? "" : ` clustered by ${spoken(errors.cluster)}`}`,
  ].filter((part) => typeof part === "string");
  return [
    ...(parts.length > 0 ? [`with ${inList(parts)}`] : []),
    ...(others.size > 0 ? [`adjusted for ${covariates}`] : []),
  ];
}

/** Two sentences for a paper: one effect, and the model that it comes from. A model without effects has its verdict. */
export function paperSentence(answered: Answered, index: number, effect?: string): string {
  const model = answered.result.models[index] as ModelResult;
  const set = leadingSet(effectSets(model), effect);
  if (!set) return fitSentence(model);
  const source = [
    `the ${modelInWords(model)} of ${grouped(model.fit.n)} observations`,
    ...allowances(model, [set.column, set.by]),
  ].join(", ");
  const chosen = originOf(answered, index) === index ? "" : "it was chosen on these data, and ";
  return `${effectSentence(model, set)} The estimate is from ${source}; ${chosen}${outcomeOf(model, "checks of its fit")}.`;
}

/**
 * The conclusion of a whole result. Of many models, the best is told in full and the others by their verdicts. With
 * the `analysis`, a mended model that stands beside its original is told in the place of that.
 */
export function resultSentence(result: Compared, analysis: Analysis = { models: [] }): string {
  const answered = { analysis, result };
  const { models } = result;
  const all = [...models.keys()].filter((at) => succeeded(models[at]) && chosenFor(answered, at) === at);
  const best = all.length > 1 ? result.comparison.best : null;
  const leading = best ? [chosenFor(answered, best.model)] : all.length === 1 ? all : [];
  const told = all.length <= MOST_TOLD_APART ? all.filter((at) => !leading.includes(at)) : [];
  const untold = all
    .filter((at) => ![...leading, ...told].includes(at))
    .map((at) => models[at] as ModelResult);
  return [
    ...(best ? [best.reason] : []),
    ...leading.map((at) => chosenSentence(answered, at)),
    ...told.map((at) => fitSentence(models[at] as ModelResult)),
    ...SUMMARIES.flatMap(([verdict, opening]) => {
      const labels = untold.filter(({ reading }) => reading.verdict === verdict).map(({ label }) => label);
      return labels.length > 0 ? [`${opening} ${inList(labels)}.`] : [];
    }),
  ].join(" ");
}
