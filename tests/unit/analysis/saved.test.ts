import fc from "fast-check";
import { expect, test } from "vitest";
import { QerdfError } from "../../../web/base/errors.js";
import { prepareAnalysis } from "../../../web/compute/design/prepare.js";
import {
  fromFragment,
  openAnalysis,
  saveAnalysis,
  toFragment,
} from "../../../web/contract/analysis/saved.js";
import { assess } from "../../../web/index.js";
import { readTable } from "../../../web/input/table/read-table.js";
import { fixture } from "../design/support.js";

// The files in that folder stand for what users have saved. They must never be edited to make a test pass.
const saved = fixture("saved/analysis-v1.json");
const link = fixture("saved/link-v1.txt").trim();

test("a version 1 file and link open unchanged, and their models suit their data", async () => {
  const analysis = openAnalysis(saved);
  expect(analysis).toEqual(JSON.parse(saved));
  expect(fromFragment(link)).toEqual(analysis);
  const table = await readTable(fixture("data/outcomes.csv"), analysis.read);
  expect(prepareAnalysis(table, analysis).models.map((model) => model.error)).toEqual(
    Array(5).fill(undefined),
  );
});

test("a file and a link with groups, checks and a holdout open unchanged, and run", async () => {
  const text = fixture("saved/analysis-v1-checks.json");
  const analysis = openAnalysis(text);
  expect(analysis).toEqual(JSON.parse(text));
  expect(fromFragment(fixture("saved/link-v1-checks.txt").trim())).toEqual(analysis);
  const { models } = await assess(await readTable(fixture("data/outcomes.csv")), analysis);
  expect(models.map(({ error }) => error)).toEqual(Array(3).fill(undefined));
  for (const model of models) {
    expect(model).toMatchObject({ heldOut: true, actualExpected: [{ column: "x" }] });
    expect(model.checks.dependencePValue).toBeGreaterThan(0);
  }
});

test("a file and a link that mend, with a subset, places and effects, open unchanged, and run", async () => {
  const text = fixture("saved/analysis-v1-mend.json");
  const analysis = openAnalysis(text);
  expect(analysis).toEqual(JSON.parse(text));
  expect(fromFragment(fixture("saved/link-v1-mend.txt").trim())).toEqual(analysis);
  const { models, data } = await assess(await readTable(fixture("data/outcomes.csv")), analysis);
  expect(data.rowsUsed).toBe(222);
  for (const { mending, effects } of models) {
    expect(mending.model.family).toBe("negbin");
    expect(effects[0]).toMatchObject({ column: "x", contrasts: [{ from: 0, to: 1 }] });
  }
});

test("saving writes the version first", () => {
  const text = saveAnalysis({ models: [{ family: "poisson", formula: "y ~ x" }], version: undefined });
  expect(Object.entries(JSON.parse(text))[0]).toEqual(["version", 1]);
  expect(openAnalysis(`\uFEFF${text}`).version).toBe(1);
});

test("any text survives a link and a file", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("__proto__", "\ud800", "a&b=#%"));
  const property = fc.property(text, text, (label, name) => {
    const analysis = {
      version: 1,
      models: [{ family: "zip", formula: "y ~ x", label, levels: { [name]: [label] } }],
    };
    const fragment = toFragment(analysis);
    expect(fragment).toMatch(/^analysis=[\w-]+$/);
    expect(fromFragment(`#example=x&${fragment}`)).toEqual(analysis);
    expect(openAnalysis(saveAnalysis(analysis))).toEqual(analysis);
  });
  fc.assert(property, { seed: 1 });
});

test("a link without an analysis gives null, and a damaged one an error", () => {
  expect(fromFragment("")).toBeNull();
  expect(fromFragment("index.html#lab")).toBeNull();
  for (let length = 20; length < link.length; length += 37) {
    expect(() => fromFragment(link.slice(0, length))).toThrow(/whole link/);
  }
  expect(() => openAnalysis("{ models: [] }")).toThrow(QerdfError);
});
