import { expect, test } from "vitest";
import { editModel, isApplicable, isSameModel } from "../../../web/contract/edits/edit-model.js";

const add = (term, part = "mean") => ({ kind: "add", part, term });
const remove = (term, part = "mean") => ({ kind: "remove", part, term });
const replace = (term, by) => ({ kind: "replace", part: "mean", term, by });
const to = (family) => ({ kind: "family", family });

test.each([
  ["poisson", "y ~ 1", add("x"), "y ~ x"],
  ["poisson", "y ~ a * x", add("x:a"), "y ~ a * x"],
  ["poisson", "y ~ x", remove("x"), "y ~ 1"],
  ["poisson", "y ~ -1 + x", add("1"), "y ~ x"],
  ["poisson", "y ~ 0 + a + x", remove("x"), "y ~ 0 + a"],
  ["poisson", "y ~ a * x + z", replace("x", "ns(x, 3)"), "y ~ a + ns(x, 3) + a:x + z"],
  ["poisson", "y ~ x + (x | g)", replace("x", "ns(x, 3)"), "y ~ ns(x, 3) + (x | g)"],
  ["poisson", "y ~ x + (1 | a/b)", replace("(1 | a)", "(x | a)"), "y ~ x + (1 | b:a) + (x | a)"],
  ["poisson", "y ~ a * x", { kind: "transform", variable: "x", by: "log(x)" }, "y ~ a * log(x)"],
  ["poisson", "y ~ . + offset(log(t))", add("log(t)"), "y ~ `my x` + z + offset(log(t)) + log(t)"],
  ["zip", "y ~ x + (1 | g)", replace("x", "ns(x, 3)"), "y ~ ns(x, 3) + (1 | g) | x"],
  ["zip", "y ~ x | 1", add("x", "zero"), "y ~ x | x"],
  ["poisson", "y ~ x", to("zip"), "y ~ x | 1"],
  ["zip", "y ~ x", to("zoip"), "y ~ x | x | 1"],
  ["zip", "y ~ x | z", to("negbin"), "y ~ x"],
  ["zip", "y ~ x | z", to("hurdle-poisson"), "y ~ x | z"],
  [
    "poisson",
    "y ~ x + offset(t) + (1 | g)",
    to("hurdle-poisson"),
    "y ~ x + offset(t) + (1 | g) | x + offset(t)",
  ],
])("%s, %s, with %j", (family, formula, edit, expected) => {
  expect(editModel({ family, formula }, [edit], ["my x", "z"]).formula).toBe(expected);
});

test("another family keeps the keys that it can take, and nothing of the original's own", () => {
  const model = { family: "negbin", formula: "y ~ x", link: "sqrt", dispersion: "~ x", frequency: "w" };
  const own = { label: "Mine", start: { mean: { x: 1 } } };
  expect(editModel({ ...model, ...own }, [to("poisson")])).toEqual({
    ...model,
    family: "poisson",
    dispersion: undefined,
  });
  expect(editModel(model, [to("negbin1")])).toEqual({ ...model, family: "negbin1", link: undefined });
});

test("an edit does not apply where its part or its term is gone", () => {
  const model = { family: "poisson", formula: "y ~ a * x" };
  const edits = [add("x", "zero"), add("x", "dispersion"), replace("z", "log(z)"), remove("x:a"), add("z")];
  expect(edits.map((edit) => isApplicable(model, edit))).toEqual([false, false, false, true, true]);
});

test("a label, the order of keys and a default link make no other model", () => {
  const model = { family: "poisson", formula: "y ~ x" };
  expect(isSameModel(model, { formula: "y ~ x", label: "Mine", link: "log", family: "poisson" })).toBe(true);
  expect(isSameModel(model, { ...model, link: "sqrt" })).toBe(false);
});
