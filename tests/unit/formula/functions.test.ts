import { expect, test } from "vitest";
import { bindModel } from "../../../web/compute/design/bind.js";
import { Frame } from "../../../web/compute/design/frame.js";
import { FUNCTIONS } from "../../../web/compute/design/functions/registry.js";
import { planModel } from "../../../web/compute/design/plan.js";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { denseColumns, fixture } from "../design/support.js";

const [header, ...lines] = fixture("data/functions.csv").trim().split("\n");
const [fitted, others] = await Promise.all(
  [lines.slice(0, 40), lines.slice(40)].map((rows) => readTable([header, ...rows].join("\n"))),
);
const records = JSON.parse(fixture("data/functions.json"));

function expectColumns({ problem, terms, places }, names, digests) {
  const columns = denseColumns(problem.parts.mean, problem.y.length);
  expect(columns).toHaveLength(names.length);
  for (const [j, column] of columns.entries()) {
    const place = places?.[j] ?? j;
    expect(terms.mean[j]).toBe(names[place]);
    const digest = column.reduce((sum, value, i) => sum + value * Math.sqrt(i + 1), 0);
    // The fixture keeps ten significant digits.
    expect(Math.abs(digest - digests[place]), names[place]).toBeLessThanOrEqual(
      1e-9 * (1 + Math.abs(digest)),
    );
  }
}

test.each(records)("$formula has R's columns, in its own rows and in new ones", (expected) => {
  const model = { family: "poisson", formula: expected.formula };
  const { rows, models } = prepareAnalysis(fitted, { models: [model] });
  expect(models[0].error).toBeUndefined();
  expectColumns(models[0], expected.names, expected.digests);
  if (!expected.applied) return;
  const frame = new Frame(fitted, rows).appliedTo(Frame.whole(others).rows, others);
  expectColumns(bindModel(frame, planModel(others, model, "models.0")), expected.names, expected.applied);
});

test("every function in the registry is compared with R", () => {
  const formulas = [...records, ...JSON.parse(fixture("data/designs.json"))]
    .map(({ formula }) => formula)
    .join(" ");
  const called = new Set([...formulas.matchAll(/([\w.]+)\(/g)].map(([, name]) => name));
  // An outcome is no design column: the fits cover cbind(). The others are compared in tests/unit/calls and tests/slow.
  const others = ["interaction", "cbind", "seq_along", "is.na", "complete.cases"];
  expect(Object.keys(FUNCTIONS).filter((name) => !called.has(name))).toEqual(others);
});
