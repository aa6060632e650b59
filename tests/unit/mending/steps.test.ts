import { expect, test } from "vitest";
import { folded, replay, retreats, stepOf } from "../../../web/compute/mending/steps.js";
import { editModel } from "../../../web/contract/edits/edit-model.js";

const first = { model: { family: "poisson", formula: "y ~ x + z" }, dot: [] };
const gains = { aicGain: 10, bicGain: 5, pValue: 0.001 };
const family = (name, ...terms) => ({
  ...gains,
  id: `family:${name}`,
  family: name,
  edits: [{ kind: "family", family: name }, ...terms.map((term) => ({ kind: "add", part: "zero", term }))],
});
const curve = (term, by) => ({
  ...gains,
  id: "shape:x",
  edits: [{ kind: "replace", part: "mean", term, by }],
});
const spread = { ...gains, id: "dispersion:z", edits: [{ kind: "add", part: "dispersion", term: "z" }] };
const pathOf = (...findings) =>
  findings.reduce(
    ({ steps, model }, finding) => folded(first, replay(first, [...steps, stepOf(finding, model)])),
    replay(first, []),
  );
const modelsWithout = (path) => retreats(first, path).map((retreat) => retreat.path.model);

test("without the extra spread, extra zeros lead to the zero-inflated Poisson, and a dispersion term goes too", () => {
  const [withoutSpread] = retreats(first, pathOf(family("negbin"), spread, family("zinb")));
  expect(withoutSpread.path.model).toEqual({ family: "zip", formula: "y ~ x + z | 1" });
  expect(withoutSpread.path.steps.map(({ finding }) => [finding.id, finding.action])).toEqual([
    ["family:zip", "Use the zero-inflated Poisson family"],
  ]);
});

test("each variable that came with a zero part can be taken back alone", () => {
  expect(modelsWithout(pathOf(family("zip", "x", "z"))).map(({ formula }) => formula)).toEqual([
    "y ~ x + z | z",
    "y ~ x + z | x",
  ]);
});

test("a step that only revises an earlier one is folded into it", () => {
  const swap = { ...family("negbin1"), pValue: null };
  const { steps, model } = pathOf(
    family("negbin"),
    curve("x", "ns(x, 3)"),
    swap,
    curve("ns(x, 3)", "ns(x, 6)"),
  );
  expect(model).toEqual({ family: "negbin1", formula: "y ~ ns(x, 6) + z" });
  expect(steps.map(({ finding }) => [finding.id, finding.bicGain])).toEqual([
    ["family:negbin1", 10],
    ["shape:x", 10],
  ]);
  expect(
    editModel(
      first.model,
      steps.flatMap(({ finding }) => finding.edits),
    ),
  ).toEqual(model);
});
