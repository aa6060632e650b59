import type { Analysis } from "../../contract/analysis/types.js";
import type { Finding } from "../../contract/result/checks.js";
import type { Mending } from "../../contract/result/mending.js";
import type { ModelResult } from "../../contract/result/types.js";
import { changesChart } from "../charts/changes-chart.js";
import { isFittedHere, isMixed } from "../charts/models.js";
import { changesTable } from "../tables/changes.js";
import { LEFT_OUT, LEFT_OUT_CAUTION, modelInWords } from "../words/findings.js";
import { asSentence } from "../words/verdict.js";
import { adviceOf, findingItem } from "./advice.js";
import { verdictItem } from "./fit.js";
import { chosenFor, originOf } from "./mended.js";
import type { Answered, Fold, Item, Offer, Part, Tone } from "./types.js";

type Content = Pick<Part, "main" | "shown" | "folds">;

const MEND: Offer = { label: "Mend the model", settings: { mend: true } };
const CHECK: Offer = { label: "Only list the findings", settings: { checks: true } };

const counting = (title: string, items: Item[]) => ({ title: `${title} (${items.length})`, items });

function leftOutFold({ checks }: ModelResult): Fold {
  const { title, items } = counting(LEFT_OUT, (checks?.leftOut ?? []).map(findingItem));
  return {
    id: "left-out",
    title,
    items: items.length > 0 ? [{ text: LEFT_OUT_CAUTION, tone: "quiet" }, ...items] : [],
  };
}

/** What is left to do when no model mends a misfit. */
function robustOffer(model: ModelResult, { errors }: Analysis): Offer[] {
  const helps = isFittedHere(model) && !isMixed(model) && errors !== "robust";
  return helps ? [{ label: "Use robust errors", settings: { errors: "robust" } }] : [];
}

function withoutAdvice(model: ModelResult, analysis: Analysis): Item {
  if (!model.checks) {
    const asked = analysis.mend || (analysis.checks ?? !!analysis.test);
    const offers = asked ? [] : [...(isFittedHere(model) ? [MEND] : []), CHECK];
    return { text: "No remedy has been looked for yet.", tone: "quiet", offers };
  }
  return model.reading.verdict === "misfit"
    ? { text: "None of the extensions tried mends it.", offers: robustOffer(model, analysis) }
    : { text: "The checks found nothing to mend.", tone: "quiet" };
}

function beforeMending({ analysis, result }: Answered, index: number): Content {
  const model = result.models[index] as ModelResult;
  const [first = withoutAdvice(model, analysis), ...others] = adviceOf(model, analysis.models[index]);
  const promises = model.checks
    ? model.checks.findings.some(({ remedy, minor }) => remedy && !minor)
    : first.offers?.some((offer) => "model" in offer);
  const search = isFittedHere(model) && !analysis.mend && promises ? [MEND] : [];
  return {
    main: { ...first, offers: [...search, ...(first.offers ?? [])] },
    shown: [],
    folds: [{ id: "findings", ...counting("Further findings", others) }, leftOutFold(model)],
  };
}

function stepItem(step: Finding, at: number, { decline = [] }: Analysis): Item {
  return {
    finding: step,
    step: true,
    lead: `${at + 1}.`,
    text: asSentence(step.action ?? step.message),
    offers: [{ label: "Do without this step", settings: { mend: true, decline: [...decline, step.id] } }],
  };
}

/** The two answers to "Do rows with the same site belong together?" */
function answersTo({ columns: [column] }: Finding, { leave = [] }: Analysis): Offer[] {
  return [
    { label: `Yes, group by ${column}`, settings: { mend: true, cluster: column } },
    { label: `No, leave ${column} out`, settings: { mend: true, leave: [...leave, column] } },
  ];
}

const STOP_TONES: Record<Mending["stop"], Tone> = {
  fits: "good",
  "good-enough": "good",
  "no-remedy": "warn",
  ask: "warn",
};

function afterMending(answered: Answered, origin: number, mending: Mending): Content {
  const { analysis, result } = answered;
  const { steps, stop, ask, left, changes, recommendation, disclosure } = mending;
  const first = result.models[origin] as ModelResult;
  const mended = result.models[chosenFor(answered, origin)] as ModelResult;
  const changed = steps.length > 0 && changes.length > 0;
  const chart = {
    name: "changes",
    key: JSON.stringify(changes),
    build: (options = {}) => changesChart(first, options),
  };
  const verdict = { ...verdictItem(mended), lead: "After mending:" };
  const hints = mended.reading.hints.filter(
    ({ code, message }) => !recommendation.includes(message) && !(ask && code === "left-out-grouping"),
  );
  const way = steps.map((step) => ({ ...findingItem(step), offers: [] }));
  return {
    main: {
      lead: recommendation[0],
      // Under `ask`, the last sentence says what the offers do.
      text: recommendation.slice(1, ask ? -1 : undefined).join(" "),
      tone: STOP_TONES[stop],
      ...(steps.length > 0 && { code: modelInWords(mending.model) }),
      charts: ask ? findingItem(ask).charts : changed ? [chart] : [],
      offers: ask ? answersTo(ask, analysis) : stop === "no-remedy" ? robustOffer(mended, analysis) : [],
    },
    shown: [
      ...steps.map((step, at) => stepItem(step, at, analysis)),
      ...hints.filter(({ leads }) => leads).map(({ message }): Item => ({ text: message, tone: "warn" })),
    ],
    folds: [
      {
        id: "changes",
        title: "Effects before and after",
        items: changed ? [{ table: changesTable(first) }] : [],
      },
      {
        id: "chosen",
        title: "How the model was chosen",
        items: steps.length > 0 ? [{ text: disclosure }, ...way] : [],
      },
      {
        id: "left",
        title: mended === first ? "What is left" : "The mended model's check",
        items: [
          ...(mended === first ? [] : [verdict]),
          ...left.map(findingItem),
          ...hints.flatMap(({ leads, message }) => (leads ? [] : { text: message })),
        ],
      },
      leftOutFold(mended),
    ],
  };
}

export function mendPart(answered: Answered, index: number): Part {
  const origin = originOf(answered, index);
  const { mending } = answered.result.models[origin] as ModelResult;
  const content = mending ? afterMending(answered, origin, mending) : beforeMending(answered, index);
  return { id: "mend", question: "What mends it?", ...content };
}
