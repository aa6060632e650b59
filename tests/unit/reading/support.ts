import { examineModels } from "../../../web/compute/assess/examine-models.js";
import { readModel } from "../../../web/compute/reading/read-model.js";
import { columnsOf, seededDraws } from "../../../web/compute/scenarios/draws.js";
import { assess } from "../../../web/index.js";
import { toTable } from "../../../web/input/table/to-table.js";

export const POISSON = { family: "poisson" };
export const BINARY = { family: "binomial" };

/** Columns with a standard normal x. */
export function rows(n, row, seed = 1) {
  const draw = seededDraws(seed);
  return columnsOf(n, () => {
    const x = draw.normal();
    return { x, ...row(x, draw) };
  });
}

const whole = (model) => ({ ...(model.predictions ? { outcome: "y" } : { formula: "y ~ x" }), ...model });

/** By the test alone, unless `extra` asks for the directed checks. */
export async function check(data, model, extra = {}) {
  const analysis = { models: [whole(model)], test: 39, checks: false, ...extra };
  return (await assess(data, analysis, { workers: 1 })).models[0];
}

/** A tested model as the reading takes it. */
export async function unread(data, model) {
  const scheduling = { signal: new AbortController().signal, workers: 1 };
  const { examined } = await examineModels(toTable(data), { models: [whole(model)] }, scheduling);
  return { ...(await check(data, model)), clues: examined[0].figures.clues };
}

export const codes = ({ reading }) => reading.hints.map(({ code }) => code);
export const noteCodes = ({ notes }) => notes.map(({ code }) => code);
export const words = ({ headline, details, hints, aspects }) =>
  [headline, ...details, ...[...hints, ...aspects].map(({ message }) => message)].join(" ");
export const readingOf = (model, asked) => readModel(model, asked).reading;
