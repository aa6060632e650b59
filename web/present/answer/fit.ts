import { grouped } from "../../base/wording.js";
import type { Aspect, Reading } from "../../contract/result/reading.js";
import type { ModelResult, Note, NoteCode } from "../../contract/result/types.js";
import { curveChart } from "../charts/curve-chart.js";
import { curveFiguresTable } from "../tables/curve-figures.js";
import { featuresTable } from "../tables/features.js";
import { scoresTable } from "../tables/scores.js";
import { aspectsInWords, asSentence } from "../words/verdict.js";
import { OF_ERRORS } from "./show.js";
import type { Answered, Fold, Item, Part, Tone } from "./types.js";

const USUAL_REPLICATES = 999;

/** Notes that bear on whether the verdict can be believed at all. */
const GRAVE: NoteCode[] = [
  "not-converged",
  "separation",
  "saturated",
  "sampling-weights",
  "impossible-outcomes",
  "codes-as-numbers",
  "successes-as-counts",
];

/** Notes on which rows the answer is of. */
const OF_ROWS: NoteCode[] = ["rows-dropped", "subset"];

const STATUS_TONES: Record<Aspect["status"], Tone> = {
  passed: "good",
  failed: "bad",
  "not-checked": "quiet",
};

export function toneOf({ verdict, size }: Reading): Tone {
  if (verdict === "misfit") return size === "negligible" || size === "small" ? "warn" : "bad";
  return verdict === "no-misfit-found" ? "good" : verdict === "untested" ? "quiet" : "warn";
}

function checkedFold(model: ModelResult): Fold {
  const { reading, checks } = model;
  const aspects = aspectsInWords(reading);
  return {
    id: "checked",
    title: aspects.map(({ name, status }) => `${name} ${status}`).join(" · ") || "What was checked",
    items: [
      ...aspects.map(({ name, status, message }, at) => ({
        lead: `${name}: ${status}.`,
        text: message,
        tone: STATUS_TONES[reading.aspects[at].status],
      })),
      ...(checks?.skipped ?? []).map(({ message }) => ({ lead: "Skipped.", text: message })),
      ...(reading.details.length > 0 ? [{ text: reading.details.join(" ") }] : []),
      { table: featuresTable(model) },
    ],
  };
}

export function verdictItem(model: ModelResult): Item {
  const { label, reading, test, bootstrap } = model;
  const chart = {
    name: "curve",
    key: `${label} ${test?.replicates} ${bootstrap?.replicates}`,
    // The notes and the p-value stand beside the chart.
    build: (options = {}) =>
      curveChart({ ...model, notes: [], reading: { ...reading, pValue: null } }, options),
  };
  return { text: asSentence(reading.headline), tone: toneOf(reading), charts: [chart] };
}

const noteItem = ({ message }: Pick<Note, "message">): Item => ({ lead: "Note:", text: message });

export function fitPart({ analysis, result }: Answered, index: number): Part {
  const model = result.models[index] as ModelResult;
  const { test } = model;
  const { test: asked = 0 } = analysis;
  const scores = scoresTable(model);
  const grave = model.notes.filter(({ code }) => GRAVE.includes(code));
  const ofRows = model.notes.filter(({ code }) => OF_ROWS.includes(code));
  const notes = [
    ...result.data.notes,
    ...model.notes.filter(
      (note) => ![...GRAVE, ...OF_ROWS, ...(model.effects?.length ? OF_ERRORS : [])].includes(note.code),
    ),
  ];
  const shown: Item[] = [
    ...grave.map((note): Item => ({ ...noteItem(note), tone: "warn" })),
    ...ofRows.map((note): Item => ({ ...noteItem(note), tone: "quiet" })),
    ...(scores ? [{ table: scores }] : []),
  ];
  if (test && test.replicates < asked) {
    const text = `Provisional: ${grouped(test.replicates)} of ${grouped(asked)} replicates.`;
    shown.unshift({ text, tone: "quiet" });
  }
  return {
    id: "fit",
    question: "Does it fit?",
    main: {
      ...verdictItem(model),
      offers: asked > 0 ? [] : [{ label: "Test the curve", settings: { test: USUAL_REPLICATES } }],
    },
    shown,
    folds: [
      checkedFold(model),
      { id: "notes", title: `Notes on the data and the fit (${notes.length})`, items: notes.map(noteItem) },
      { id: "paper", title: "For readers of the paper", items: [{ table: curveFiguresTable(result) }] },
    ],
  };
}
