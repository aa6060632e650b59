// Past 256 kB a column goes to the core ahead of its call. Repeated rows take that road, and their counts do not.
import { expect, test } from "vitest";
import { simulateScenario } from "../../../web/compute/scenarios/simulate.js";
import { assess } from "../../../web/index.js";

const COPIES = 700;
const { data } = simulateScenario("overdispersion", { n: 100 });
const few = {
  y: Array.from(data.y),
  x: Array.from(data.x),
  g: Array.from(data.y, (_, row) => "abc"[row % 3]),
  days: Array.from(data.y, (_, row) => 1 + (row % 7)),
};
const many = Object.fromEntries(
  Object.entries(few).map(([name, cells]) => [name, Array(COPIES).fill(cells).flat()]),
);

test.each([
  ["zip", "y ~ x * g"],
  ["poisson", "y ~ x + g + offset(days)"],
])("large columns give what small ones do: %s, %s", async (family, formula) => {
  const run = async (table, keys) => {
    const analysis = { models: [{ family, formula, ...keys }], test: 3, checks: false, views: ["residuals"] };
    const [{ fit, curve, test, residuals }] = (await assess(table, analysis, { workers: 1 })).models;
    return { fit, curve, test, last: residuals.fitted.at(-1) };
  };
  const counted = await run({ ...few, w: Array(100).fill(COPIES) }, { frequency: "w" });
  expect(await run(many, {})).toEqual(counted);
});
