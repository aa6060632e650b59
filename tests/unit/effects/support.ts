import { readTable } from "../../../web/input/table/read-table.js";
import { assessed, outcomes } from "../design/assessed.js";
import { fixture } from "../design/support.js";

export const grouped = await readTable(fixture("data/grouped.csv"));
export const recorded = (name) => JSON.parse(fixture(`data/${name}.json`));

/** With the 40 clusters that the fixtures of robust errors use. */
const sites = Float64Array.from(outcomes.lines, (_, row) => (row + 1) % 40);
const clustered = {
  ...outcomes,
  columns: [...outcomes.columns, { type: "number", name: "site", values: sites, missing: 0 }],
};

export const tableFor = ({ formula }) => (formula.includes("| site)") ? grouped : clustered);

export async function effectsIn(data, model, keys = {}) {
  return (await assessed(data, model, { views: ["effects"], ...keys })).effects;
}

export async function termTestsIn(data, model, keys = {}) {
  return (await assessed(data, model, { views: ["term-tests"], ...keys })).termTests;
}

export const effectOf = (effects, column, at = null) =>
  effects.find((effect) => effect.column === column && (effect.by?.at ?? null) === at);

export const poisson = (formula, keys = {}) => ({ family: "poisson", formula, ...keys });
