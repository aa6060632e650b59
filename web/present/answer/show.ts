import { quotedName, suggestion } from "../../base/suggest.js";
import type { Analysis, View } from "../../contract/analysis/types.js";
import type { ModelResult, NoteCode } from "../../contract/result/types.js";
import { effectsChart } from "../charts/effects-chart.js";
import { isFittedHere } from "../charts/models.js";
import { coefficientsTable } from "../tables/coefficients.js";
import { effectsTable, sharesTable } from "../tables/effects.js";
import { randomEffectsTable } from "../tables/random-effects.js";
import type { ShownTable } from "../tables/table.js";
import { termTestsTable } from "../tables/term-tests.js";
import { type EffectSet, effectSets, leadingSet, oneSided } from "../words/effect-sets.js";
import { effectCautions, effectSentence, errorsInWords, NOT_CAUSAL } from "../words/effects.js";
import { originOf } from "./mended.js";
import type { Answered, AnswerOptions, Item, Part } from "./types.js";

/** Notes on the intervals, which stand beside the effects. */
export const OF_ERRORS: NoteCode[] = ["few-clusters", "errors-not-robust"];

const tableItems = (...tables: (ShownTable | undefined)[]): Item[] =>
  tables.flatMap((table) => (table ? [{ table }] : []));

function viewOffer(label: string, view: View, { views = [] }: Analysis): Item["offers"] {
  return views.includes(view) ? [] : [{ label, settings: { views: [...views, view] } }];
}

function effectItem(model: ModelResult, set: EffectSet): Item {
  // The cautions stand beside the chart.
  const drawn = { ...model, effects: set.effects.map(({ caution: _caution, ...effect }) => effect) };
  const chart = {
    name: "effects",
    key: JSON.stringify(set.effects),
    build: (options = {}) => effectsChart(drawn, { title: false, ...options, column: set.key }),
  };
  return { text: effectSentence(model, set), charts: set.effects[0].means.length > 0 ? [chart] : [] };
}

function withoutEffects(model: ModelResult, analysis: Analysis): Item {
  if (model.fit.status === "supplied")
    return { text: "Predictions from elsewhere have no effects to show.", tone: "quiet" };
  if (model.effects) return { text: "The model has no column whose effect could be shown.", tone: "quiet" };
  const offers = viewOffer("Show the effects", "effects", analysis);
  return { text: "The effects have not been computed.", tone: "quiet", offers };
}

function misfitCaution({ reading, mending, checks }: ModelResult): Item[] {
  if (mending?.steps.length)
    return [{ text: "These are of the first model, and not of the mended one.", tone: "warn" }];
  const matters = reading.verdict === "misfit" && reading.size !== "negligible";
  const canBeMended = !mending && checks?.findings.some(({ remedy, minor }) => remedy && !minor);
  if (!matters) return [];
  return [
    {
      text: `The model has a misfit, so this may mislead${canBeMended ? ": mend it first" : ""}.`,
      tone: "warn",
    },
  ];
}

function termTestItems(model: ModelResult, analysis: Analysis): Item[] {
  if (model.termTests || !isFittedHere(model)) return tableItems(termTestsTable(model));
  return [{ offers: viewOffer("Test each term", "term-tests", analysis) }];
}

/** A search that has stopped to ask has not reached its model yet. */
function openQuestion(answered: Answered, index: number): Item[] {
  const ask = (answered.result.models[originOf(answered, index)] as ModelResult).mending?.ask;
  if (!ask) return [];
  return [
    {
      text: `The intervals may be too narrow if rows with the same ${ask.columns[0]} belong together.`,
      tone: "warn",
    },
  ];
}

function unknownEffect(sets: EffectSet[], effect: string | undefined): Item[] {
  const keys = sets.map(({ key }) => key);
  if (effect === undefined || keys.includes(effect)) return [];
  return [{ text: `There is no effect of ${quotedName(effect)}.${suggestion(effect, keys)}`, tone: "warn" }];
}

export function showPart(answered: Answered, index: number, { effect }: AnswerOptions): Part {
  const { analysis, result } = answered;
  const model = result.models[index] as ModelResult;
  const sets = effectSets(model);
  const leading = leadingSet(sets, effect);
  const tabled = oneSided(sets, leading?.key);
  const others = tabled.filter((set) => set !== leading);
  const errors = errorsInWords(model) ?? "Standard errors are the model's own.";
  const shown: Item[] = leading
    ? [
        ...unknownEffect(sets, effect),
        ...[...openQuestion(answered, index), ...misfitCaution(model)].slice(0, 1),
        ...model.notes.flatMap(({ code, message }): Item[] =>
          OF_ERRORS.includes(code) ? [{ text: message, tone: "warn" }] : [],
        ),
        ...effectCautions(leading).map((text): Item => ({ text, tone: "warn" })),
        { text: `${NOT_CAUSAL} ${errors}`, tone: "quiet" },
      ]
    : [];
  return {
    id: "show",
    question: "What does it show?",
    main: leading ? effectItem(model, leading) : withoutEffects(model, analysis),
    shown,
    folds: [
      {
        id: "effects",
        title: "All effects",
        items: [
          ...tableItems(effectsTable(model, tabled), sharesTable(model, tabled)),
          ...others.map((set) => ({ text: effectSentence(model, set) })),
        ],
      },
      { id: "term-tests", title: "A test of each term", items: termTestItems(model, analysis) },
      {
        id: "coefficients",
        title: "Coefficients",
        items:
          model.fit.coefficients.length > 0
            ? tableItems(coefficientsTable(model), randomEffectsTable(model))
            : [],
      },
    ],
  };
}
